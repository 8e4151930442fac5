package org.isoline.recording.edf;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/**
 * Writes EDF+ (Kemp and Olivan, 2003), block by block. The counts are stored as they are. A missing sample is -32768,
 * one below the digital minimum, and a gap of over {@link #LONGEST_FILLED_SECONDS} makes the file discontinuous.
 */
public final class EdfWriter implements Closeable {
    /** Few programs read discontinuous files, so shorter gaps are filled with missing samples. */
    public static final int LONGEST_FILLED_SECONDS = 600;

    private static final int BLOCK_BYTES = 256;
    private static final int ANNOTATION_SAMPLES = 16;
    private static final int FIELD = 8;

    private final RandomAccessFile file;
    private final SignalLayout layout;
    private final Instant start;
    private final Subject subject;
    private final short[][] record;
    private final String recordSeconds;
    private long recordStart;
    private long written;
    private long records;
    private boolean discontinuous;

    /** Who was recorded; an empty part is unknown. {@code sex} is F or M. */
    public record Subject(String recordNumber, String sex, String name) {}

    /** @param start the time of sample 0, which the header gives in UTC */
    public EdfWriter(Path target, SignalLayout layout, Instant start, Subject subject) throws IOException {
        this.layout = layout;
        this.start = start;
        this.subject = subject;
        int samples = (int) Math.round(layout.sampleRateHz());
        recordSeconds = number(samples / layout.sampleRateHz());
        record = new short[layout.leads().size()][samples];
        blank();
        file = new RandomAccessFile(target.toFile(), "rw");
        file.setLength(0);
        file.write(header());
    }

    /** What overlaps the blocks before is dropped. */
    public void write(SampleBlock block) throws IOException {
        int samples = record[0].length;
        if (block.firstSample() - written > LONGEST_FILLED_SECONDS * layout.sampleRateHz()) {
            finishRecord();
            recordStart = block.firstSample();
            discontinuous = true;
        }
        for (long at = Math.max(written, block.firstSample()); at < block.endSample(); at = written) {
            while (at >= recordStart + samples) {
                writeRecord();
            }
            int count = (int) (Math.min(block.endSample(), recordStart + samples) - at);
            for (int lead = 0; lead < record.length; lead++) {
                System.arraycopy(
                        block.counts()[lead],
                        (int) (at - block.firstSample()),
                        record[lead],
                        (int) (at - recordStart),
                        count);
            }
            written = at + count;
        }
    }

    /** Fills the last data record up with missing samples, and completes the header. */
    @Override
    public void close() throws IOException {
        try (file) {
            finishRecord();
            file.seek(0);
            file.write(header());
        }
    }

    private void finishRecord() throws IOException {
        if (written > recordStart) {
            writeRecord();
        }
    }

    private void writeRecord() throws IOException {
        int samples = record[0].length;
        ByteBuffer bytes = ByteBuffer.allocate((record.length * samples + ANNOTATION_SAMPLES) * Short.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN);
        ShortBuffer counts = bytes.asShortBuffer();
        Arrays.stream(record).forEach(counts::put);
        // In the header's own duration, so that a continuous file's records meet exactly.
        BigDecimal onset = new BigDecimal(recordSeconds)
                .multiply(BigDecimal.valueOf(recordStart))
                .divide(BigDecimal.valueOf(samples), 6, RoundingMode.HALF_UP)
                .add(BigDecimal.valueOf(start.get(ChronoField.MICRO_OF_SECOND), 6));
        bytes.position(counts.position() * Short.BYTES)
                .put(("+" + onset.stripTrailingZeros().toPlainString() + "\024\024")
                        .getBytes(StandardCharsets.US_ASCII));
        file.write(bytes.array());
        recordStart += samples;
        records++;
        blank();
    }

    private void blank() {
        Arrays.stream(record).forEach(lead -> Arrays.fill(lead, SampleBlock.MISSING));
    }

    private byte[] header() {
        OffsetDateTime utc = start.atOffset(ZoneOffset.UTC);
        String day = DateTimeFormatter.ofPattern("dd-MMM-yyyy", Locale.US)
                .format(utc)
                .toUpperCase(Locale.ROOT);
        StringBuilder text = new StringBuilder()
                .append(field("0", FIELD))
                .append(field(
                        String.join(" ", word(subject.recordNumber()), word(subject.sex()), "X", word(subject.name())),
                        80))
                .append(field("Startdate " + day + " X X Isoline UTC", 80))
                .append(DateTimeFormatter.ofPattern("dd.MM.yyHH.mm.ss", Locale.US)
                        .format(utc))
                .append(field(Integer.toString(BLOCK_BYTES * (record.length + 2)), FIELD))
                .append(field(discontinuous ? "EDF+D" : "EDF+C", 44))
                .append(field(Long.toString(records), FIELD))
                .append(field(recordSeconds, FIELD))
                .append(field(Integer.toString(record.length + 1), 4));
        column(text, 16, lead -> "ECG " + layout.leads().get(lead), "EDF Annotations");
        column(text, 80, lead -> "", "");
        column(text, FIELD, lead -> inMillivolts(lead) ? "mV" : "uV", "");
        column(text, FIELD, lead -> "-" + largest(lead), "-1");
        column(text, FIELD, this::largest, "1");
        column(text, FIELD, lead -> "-32767", "-32768");
        column(text, FIELD, lead -> "32767", "32767");
        column(text, 80, lead -> "", "");
        column(text, FIELD, lead -> Integer.toString(record[lead].length), Integer.toString(ANNOTATION_SAMPLES));
        column(text, 32, lead -> "", "");
        return text.toString().getBytes(StandardCharsets.US_ASCII);
    }

    /** Each field is given for all signals before the next field begins. */
    private void column(StringBuilder text, int width, IntFunction<String> ofLead, String ofAnnotations) {
        for (int lead = 0; lead < record.length; lead++) {
            text.append(field(ofLead.apply(lead), width));
        }
        text.append(field(ofAnnotations, width));
    }

    private boolean inMillivolts(int lead) {
        return layout.microvoltsPerUnit().get(lead) * Short.MAX_VALUE >= 9_999_999;
    }

    /** Seven characters at most, which leaves room for a minus. */
    private String largest(int lead) {
        double value = layout.microvoltsPerUnit().get(lead) * Short.MAX_VALUE / (inMillivolts(lead) ? 1000 : 1);
        return rounded(value, FIELD - 1);
    }

    private static String number(double value) {
        return rounded(value, FIELD);
    }

    private static String rounded(double value, int width) {
        int decimals = Math.max(0, width - 1 - Long.toString((long) value).length());
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A part of the patient field, where a space ends it and X is unknown. */
    private static String word(String text) {
        return text.isBlank() ? "X" : field(text, 35).strip().replace(' ', '_');
    }

    /** The header holds printable ASCII only. */
    private static String field(String text, int width) {
        String ascii = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^ -~]", "?");
        return (ascii + " ".repeat(width)).substring(0, width);
    }
}
