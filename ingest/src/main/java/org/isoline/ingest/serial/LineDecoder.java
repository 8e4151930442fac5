package org.isoline.ingest.serial;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.waveform.SampleScale;
import org.isoline.platform.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a board's bytes into chunks: one line for each sample, with a number for each column. For one thread. */
final class LineDecoder {
    static final int MAX_LINE_BYTES = 1024;

    private static final Logger LOG = LoggerFactory.getLogger(LineDecoder.class);
    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,;]\\s*|\\s+");
    /** The Arduino plotter's form: {@code ch1:512}. */
    private static final Pattern LABEL = Pattern.compile(">?\\b[A-Za-z]\\w*+\\s*[:=]\\s*");
    /** What the usual AD8232 sketch prints while an electrode is off. */
    private static final String LEADS_OFF = "!";

    private static final double CHUNK_SECONDS = 0.5;
    private static final int LONGEST_GREETING_LINES = 500;
    /** Boards have no time stamps, so after a pause the count of samples no longer tells the time. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);

    private static final Duration RATE_CHECK_AFTER = Duration.ofSeconds(30);
    private static final double RATE_TOLERANCE = 0.05;

    private final BoardSettings board;
    private final SignalLayout layout;
    private final SampleScale scale;
    private final int[] columns;
    private final Clock clock;
    private final StringBuilder line = new StringBuilder();
    private final double[] zero;
    private final short[][] counts;
    private int filled;
    private long firstSample;
    private int unreadableInARow;
    private boolean understood;
    private boolean rateChecked;
    private String stream = "";
    private Instant start = Instant.EPOCH;
    private Instant heardAt = Instant.EPOCH;

    LineDecoder(BoardSettings board, Clock clock) {
        this.board = board;
        this.clock = clock;
        layout = board.layout();
        scale = new SampleScale(board.microvoltsPerUnit());
        columns = board.leadColumns();
        zero = new double[columns.length];
        counts = new short[columns.length][(int) (CHUNK_SECONDS * board.rateHz())];
    }

    /** Returns the chunks that these bytes complete. */
    List<SignalMessage> accept(byte[] bytes, int length) {
        List<SignalMessage> chunks = new ArrayList<>();
        if (clock.instant().isAfter(heardAt.plus(LONGEST_PAUSE))) {
            flush(false).ifPresent(chunks::add);
            stream = "";
        }
        for (int i = 0; i < length; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                endLine();
                if (filled == counts[0].length) {
                    flush(false).ifPresent(chunks::add);
                }
            } else if (bytes[i] > 0 && line.length() <= MAX_LINE_BYTES) {
                // Leaving out the other bytes drops a byte-order mark and the zeros of UTF-16.
                line.append((char) bytes[i]);
            }
        }
        heardAt = clock.instant();
        checkRate();
        return chunks;
    }

    /** The samples in hand. Throws if not one line could be read. */
    Optional<SignalMessage> finish(boolean endOfStream) {
        endLine();
        if (!understood) {
            throw notUnderstood("the input ended before one came");
        }
        return flush(endOfStream);
    }

    private void endLine() {
        String text =
                line.length() > MAX_LINE_BYTES ? "(overlong)" : line.toString().strip();
        line.setLength(0);
        if (text.isEmpty()) {
            return;
        }
        double[] values = text.equals(LEADS_OFF) ? missing() : numbersIn(text);
        if (values.length > 0) {
            unreadableInARow = 0;
            understood = true;
            add(values);
            return;
        }
        if (++unreadableInARow == LONGEST_GREETING_LINES) {
            BadInputException problem = notUnderstood("lines read " + Identifiers.quote(text));
            if (!understood) {
                throw problem;
            }
            LOG.warn(problem.getMessage());
        }
        // A garbled line still stands for a sample, or every later one would be early.
        if (!stream.isEmpty()) {
            add(missing());
        }
    }

    private double[] numbersIn(String text) {
        String[] words =
                SEPARATOR.splitAsStream(LABEL.matcher(text).replaceAll("")).toArray(String[]::new);
        if (words.length != board.columns().size()) {
            return new double[0];
        }
        double[] values = Arrays.stream(columns)
                .mapToDouble(column -> Numbers.parse(words[column]))
                .toArray();
        return Arrays.stream(values).allMatch(Double::isNaN) ? new double[0] : values;
    }

    private double[] missing() {
        double[] values = new double[columns.length];
        Arrays.fill(values, Double.NaN);
        return values;
    }

    private void add(double[] values) {
        if (stream.isEmpty()) {
            stream = UUID.randomUUID().toString();
            start = clock.instant().truncatedTo(ChronoUnit.MILLIS);
            firstSample = 0;
            Arrays.fill(zero, Double.NaN);
        }
        for (int lead = 0; lead < columns.length; lead++) {
            counts[lead][filled] = countOf(lead, values[lead]);
        }
        filled++;
    }

    /** An electrode's offset can be hundreds of millivolts, so counts start from the first value and follow a drift. */
    private short countOf(int lead, double value) {
        if (!(value > board.lowRail() && value < board.highRail())) {
            return SampleBlock.MISSING;
        }
        if (Double.isNaN(zero[lead])) {
            zero[lead] = value;
        }
        short count = scale.count(value - zero[lead]);
        if (Math.abs(count) >= Short.MAX_VALUE) {
            zero[lead] = value;
            return SampleBlock.MISSING;
        }
        return count;
    }

    private Optional<SignalMessage> flush(boolean endOfStream) {
        if (stream.isEmpty() || (filled == 0 && !endOfStream)) {
            return Optional.empty();
        }
        SampleBlock block = new SampleBlock(firstSample, counts).slice(0, filled);
        firstSample += filled;
        filled = 0;
        return Optional.of(new SignalMessage(board.bed(), "", "", stream, start, layout, block, endOfStream));
    }

    /** A wrong rate scales every heart rate. Input that comes many times too fast is a file, not a board. */
    private void checkRate() {
        Duration elapsed = Duration.between(start, heardAt);
        if (!rateChecked && !stream.isEmpty() && elapsed.compareTo(RATE_CHECK_AFTER) >= 0) {
            rateChecked = true;
            double measuredHz = (firstSample + filled) * 1000.0 / (double) elapsed.toMillis();
            if (Math.abs(measuredHz / board.rateHz() - 1) > RATE_TOLERANCE
                    && measuredHz <= 2 * SignalLayout.MAX_RATE_HZ) {
                LOG.warn(
                        "The board sends {} lines a second, but --rate is {}: heart rates will be wrong",
                        Math.round(measuredHz),
                        board.rateHz());
            }
        }
    }

    private BadInputException notUnderstood(String detail) {
        return new BadInputException("expected lines of %d number(s), as --leads says, but %s; check --leads and --baud"
                .formatted(board.columns().size(), detail));
    }
}
