package org.isoline.recording.wfdb;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Lines;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .hea} file; see header(5) in the WFDB manual. It lists either signals or segments.
 *
 * @param frameRateHz 0 if not given
 * @param frames 0 if not given
 */
record WfdbHeader(
        double frameRateHz, long frames, List<WfdbSignal> signals, List<Segment> segments, List<String> comments) {

    static final Pattern BLANKS = Pattern.compile("[\\s\\u00a0]+");

    private static final int MOST_SIGNALS = 1024;
    private static final int MOST_SEGMENTS = 50_000;
    private static final int MOST_CHARACTERS = 4 << 20;
    private static final long MOST_FRAMES = 1_000_000_000_000L;
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,30}[.,]?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

    /** A record that is part of a longer one, or a gap if it is named {@code ~}. */
    record Segment(String name, long frames) {}

    static WfdbHeader read(Path file) throws IOException {
        Parser parser = new Parser();
        try (Lines lines = new Lines(file)) {
            long characters = 0;
            for (String line = lines.next(); line != null; line = lines.next()) {
                characters += line.length() + 1;
                if (characters > MOST_CHARACTERS) {
                    throw new BadInputException("a WFDB header may hold at most 4 MiB");
                }
                try {
                    parser.accept(Text.printable(line).replace('\u00a0', ' ').strip(), lines.number());
                } catch (BadInputException mistake) {
                    throw new BadInputException("line " + lines.number() + ": " + mistake.getMessage(), mistake);
                }
            }
        }
        return parser.finish();
    }

    static double decimal(String field, String what) {
        if (!DECIMAL.matcher(field).matches() || field.matches("[1-9]\\d{0,2},\\d{3}")) {
            throw new BadInputException(what + " must be a plain number, but is " + Text.quote(field));
        }
        return Double.parseDouble(field.replace(',', '.'));
    }

    private static long count(String field, String what, long most) {
        double value = decimal(field, what);
        if (value < 0 || value > most || value != Math.rint(value)) {
            throw new BadInputException(
                    what + " must be a whole number from 0 to " + most + ", but is " + Text.quote(field));
        }
        return (long) value;
    }

    private static final class Parser {
        private final List<WfdbSignal> signals = new ArrayList<>();
        private final List<Segment> segments = new ArrayList<>();
        private final List<String> comments = new ArrayList<>();
        private @Nullable String listed;
        private long recordLine;
        private long announced;
        private double frameRateHz;
        private long frames;

        void accept(String line, long number) {
            if (line.startsWith("#")) {
                comments.add(line.substring(1).strip());
            } else if (!line.isEmpty() && listed == null) {
                recordLine = number;
                readRecordLine(BLANKS.split(line, -1));
            } else if (line.chars().anyMatch(c -> c > ' ' && c <= '~')) {
                readItem(line);
            }
        }

        private void readRecordLine(String[] fields) {
            if (fields.length < 2) {
                throw new BadInputException("expected a record name, a number of signals and a rate");
            }
            int slash = fields[0].lastIndexOf('/');
            boolean segmented = slash >= 0 && fields[0].substring(slash + 1).matches("\\d+");
            listed = segmented ? "segments" : "signals";
            announced = segmented
                    ? count(fields[0].substring(slash + 1), "the number of segments", MOST_SEGMENTS)
                    : count(fields[1], "the number of signals", MOST_SIGNALS);
            if (fields.length > 2) {
                frameRateHz = decimal(fields[2].split("[/(]", -1)[0], "the sample rate");
                if (frameRateHz <= 0) {
                    throw new BadInputException("the sample rate must be above 0, but is " + Text.quote(fields[2]));
                }
            }
            frames = fields.length > 3 ? count(fields[3], "the number of samples", MOST_FRAMES) : 0;
        }

        private void readItem(String line) {
            if (signals.size() + segments.size() == announced) {
                throw new BadInputException("more than the " + announced + " " + listed + " that line " + recordLine
                        + " announces; a comment must start with #");
            }
            if ("signals".equals(listed)) {
                signals.add(WfdbSignal.parse(line));
                return;
            }
            String[] fields = BLANKS.split(line, -1);
            segments.add(new Segment(
                    fields[0], count(fields.length > 1 ? fields[1] : "", "a segment's length", MOST_FRAMES)));
        }

        WfdbHeader finish() {
            if (listed == null) {
                throw new BadInputException("the header has no record line");
            }
            int found = signals.size() + segments.size();
            if (found < announced) {
                throw new BadInputException("line " + recordLine + " announces " + announced + " " + listed
                        + ", but the header lists " + found);
            }
            if (found == 0) {
                throw new BadInputException("line " + recordLine + ": the record has no signals");
            }
            return new WfdbHeader(frameRateHz, frames, signals, segments, comments);
        }
    }
}
