package org.isoline.recording.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, whatever its encoding and line ends, with a limit on their length. */
public final class Lines implements Closeable {
    static final int LONGEST_LINE = 32 * 1024;
    private static final int MOST_LINES_A_CELL = 4;
    private static final char DOS_END_OF_FILE = 0x1a;

    private final Reader in;
    private final char[] buffer = new char[LONGEST_LINE + 1];
    private int start;
    private int end;
    private long number;
    private boolean afterCarriageReturn;
    private boolean terminated = true;

    public Lines(Path file) throws IOException {
        in = Text.open(file);
    }

    /** The number of the line last read, counted from 1. */
    public long number() {
        return number;
    }

    /** False if the file ended in the line last read, which may then have been cut short. */
    public boolean terminated() {
        return terminated;
    }

    /** Null at the end. */
    public @Nullable String next() throws IOException {
        int length = 0;
        while (start + length < end || fill()) {
            char c = buffer[start + length];
            if (c != '\n' && c != '\r') {
                length++;
            } else if (length == 0 && c == '\n' && afterCarriageReturn) {
                afterCarriageReturn = false;
                start++;
            } else {
                afterCarriageReturn = c == '\r';
                return take(length, 1);
            }
        }
        terminated = length == 0;
        return length == 0 ? null : take(length, 0);
    }

    /** The next line, joined with those after it while a quoted cell goes on. */
    @Nullable
    public String nextRow() throws IOException {
        String row = next();
        for (int joined = 0; row != null && joined < MOST_LINES_A_CELL && endsInsideQuotes(row); joined++) {
            String more = next();
            row = more == null ? row : row + " " + more;
        }
        return row;
    }

    private static boolean endsInsideQuotes(String row) {
        int last = row.lastIndexOf('"');
        return last >= 0
                && (last == 0 || ",;\t|".indexOf(row.charAt(last - 1)) >= 0)
                && row.chars().filter(c -> c == '"').count() % 2 == 1;
    }

    private String take(int length, int terminator) {
        // Files joined end to end have byte-order marks in the middle.
        int skip = length > 0 && (buffer[start] == '\ufeff' || buffer[start] == DOS_END_OF_FILE) ? 1 : 0;
        String line = new String(buffer, start + skip, length - skip);
        start += length + terminator;
        number++;
        return line;
    }

    private boolean fill() throws IOException {
        System.arraycopy(buffer, start, buffer, 0, end - start);
        end -= start;
        start = 0;
        if (end == buffer.length) {
            throw new BadInputException(
                    "line " + (number + 1) + " is longer than " + LONGEST_LINE
                            + " characters; a text recording has one sample of each lead on a line, not a recording or a lead in each row");
        }
        int read = in.read(buffer, end, buffer.length - end);
        end += Math.max(read, 0);
        return read > 0;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
