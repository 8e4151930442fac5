package org.isoline.ingest.annotation;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.isoline.platform.input.BadInputException;

/**
 * A WFDB annotation file in MIT format: little-endian words with 6 bits of code and 10 bits of time step.
 *
 * @param cutShort whether the file ended before its end mark; the annotations before that point are whole
 */
public record AnnotationFile(List<Annotation> annotations, boolean cutShort) {
    private static final long MOST_BYTES = 256L << 20;
    private static final int VALUE_BITS = 10;
    private static final int LARGEST_VALUE = (1 << VALUE_BITS) - 1;
    private static final int LONGEST_TEXT = 255;
    private static final int LONG_STEP = 59;
    private static final int NUMBER = 60;
    private static final int SUBTYPE = 61;
    private static final int CHANNEL = 62;
    private static final int TEXT = 63;

    public static AnnotationFile read(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new BadInputException(file + ": an annotation file may hold at most 256 MiB");
            }
            return decode(ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN));
        } catch (NoSuchFileException absent) {
            throw new BadInputException(file + ": no such file", absent);
        } catch (IOException failure) {
            throw new BadInputException(file + ": cannot be read: " + failure.getMessage(), failure);
        }
    }

    private static AnnotationFile decode(ByteBuffer in) {
        List<Annotation> marks = new ArrayList<>();
        long sample = 0;
        int channel = 0;
        try {
            for (int word = in.getChar(); word != 0; word = in.getChar()) {
                int code = word >> VALUE_BITS;
                int value = word & LARGEST_VALUE;
                if (code == LONG_STEP) {
                    sample += (in.getShort() << 16) | in.getChar();
                } else if (code < LONG_STEP) {
                    sample += value;
                    marks.add(new Annotation(sample, code, 0, channel, ""));
                } else if (code != NUMBER) {
                    channel = code == CHANNEL ? value & 0xff : channel;
                    amendLast(marks, code, value, in);
                }
            }
            return new AnnotationFile(marks, false);
        } catch (BufferUnderflowException cut) {
            return new AnnotationFile(marks, true);
        }
    }

    private static void amendLast(List<Annotation> marks, int field, int value, ByteBuffer in) {
        byte[] bytes = new byte[field == TEXT ? value + value % 2 : 0];
        // Taken out first, so that a mark whose text is cut off is not kept without it.
        Annotation last = marks.isEmpty() ? null : marks.remove(marks.size() - 1);
        in.get(bytes);
        if (last != null) {
            marks.add(new Annotation(
                    last.sample(),
                    last.code(),
                    field == SUBTYPE ? (byte) value : last.subtype(),
                    field == CHANNEL ? value & 0xff : last.channel(),
                    field == TEXT
                            ? new String(bytes, 0, value, StandardCharsets.ISO_8859_1).replace("\0", "")
                            : last.text()));
        }
    }

    /** Writes annotations as they come, so they should be in order of time. */
    public static void write(Path file, Iterator<Annotation> annotations) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            Annotation before = new Annotation(0, 0, "");
            while (annotations.hasNext()) {
                Annotation mark = annotations.next();
                write(out, mark, before);
                before = mark;
            }
            word(out, 0);
        }
    }

    private static void write(OutputStream out, Annotation mark, Annotation before) throws IOException {
        long step = mark.sample() - before.sample();
        while (step < 0 || step > LARGEST_VALUE) {
            int part = (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, step));
            word(out, LONG_STEP << VALUE_BITS);
            word(out, part >> 16);
            word(out, part);
            step -= part;
        }
        word(out, (mark.code() << VALUE_BITS) | (int) step);
        if (mark.subtype() != 0) {
            word(out, (SUBTYPE << VALUE_BITS) | (mark.subtype() & LARGEST_VALUE));
        }
        if (mark.channel() != before.channel()) {
            word(out, (CHANNEL << VALUE_BITS) | (mark.channel() & 0xff));
        }
        if (!mark.text().isEmpty()) {
            byte[] text = mark.text().getBytes(StandardCharsets.ISO_8859_1);
            int length = Math.min(text.length, LONGEST_TEXT);
            word(out, (TEXT << VALUE_BITS) | length);
            out.write(text, 0, length);
            out.write(new byte[length % 2]);
        }
    }

    private static void word(OutputStream out, int word) throws IOException {
        out.write(word);
        out.write(word >> 8);
    }
}
