package org.isoline.recording.ishne;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.Crc16;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.SignalFile;
import org.jspecify.annotations.Nullable;

/** The ISHNE Holter format 1.0 (Badilini 1998): a fixed header, free text, then frames of one 16-bit count a lead. */
public final class IshneFile implements SignalFile {
    private static final int CHECKSUM = 8;
    private static final int TEXT_BYTES = 10;
    private static final int SAMPLE_COUNT = 14;
    private static final int SAMPLES_OFFSET = 22;
    private static final int SEX = 128;
    private static final int BIRTH_DATE = 132;
    private static final int RECORDING_DATE = 138;
    private static final int START_TIME = 150;
    private static final int LEAD_COUNT = 156;
    private static final int LEAD_CODES = 158;
    private static final int NANOVOLTS = 206;
    private static final int RATE = 272;
    private static final int HEADER_BYTES = 522;
    private static final int MOST_CHECKED_BYTES = 1 << 20;
    private static final int MOST_LEADS = 12;

    /** From the code 2; 0 is unknown, and 1 any bipolar lead. */
    private static final List<String> LEADS = List.of(
            "X", "Y", "Z", "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "ES", "AS", "AI");

    private final Path file;
    private final ByteBuffer header;
    private final int leads;
    private final int rateHz;
    private final long offset;
    private final long frames;

    public IshneFile(Path file, ReadNotes notes) throws IOException {
        this.file = file;
        try (InputStream in = Files.newInputStream(file)) {
            header = ByteBuffer.wrap(in.readNBytes(MOST_CHECKED_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        }
        if (header.limit() < HEADER_BYTES) {
            throw new BadInputException("it ends inside its ISHNE header");
        }
        leads = header.getShort(LEAD_COUNT);
        rateHz = header.getShort(RATE);
        if (leads < 1 || leads > MOST_LEADS || rateHz < 1) {
            throw new BadInputException("its ISHNE header must give 1 to " + MOST_LEADS
                    + " leads and a sample rate, but gives " + leads + " leads at " + rateHz + " Hz");
        }
        int stated = header.getInt(SAMPLES_OFFSET);
        offset = stated >= HEADER_BYTES ? stated : HEADER_BYTES + (long) Math.max(0, header.getInt(TEXT_BYTES));
        frames = Math.max(0, Files.size(file) - offset) / Short.BYTES / leads;
        long announced = Integer.toUnsignedLong(header.getInt(SAMPLE_COUNT));
        // Writers count the samples of one lead, those of all, or their bytes.
        if (announced != frames && announced != frames * leads && announced != frames * leads * Short.BYTES) {
            notes.add((announced > frames ? "the file may be cut short: its" : "its") + " header announces " + announced
                    + " samples, and it holds " + frames + " a lead; those are used");
        }
        if (header.getChar(CHECKSUM) != 0 && offset <= header.limit() && !passesChecksum()) {
            notes.add("the checksum of its header is wrong");
        }
    }

    private boolean passesChecksum() {
        char crc = (char) Crc16.of(header, CHECKSUM + 2, (int) offset);
        return header.getChar(CHECKSUM) == crc || header.getChar(CHECKSUM) == Character.reverseBytes(crc);
    }

    private int field(int start, int index) {
        return header.getShort(start + Short.BYTES * index);
    }

    @Override
    public List<SignalChannel> channels() {
        return IntStream.range(0, leads).mapToObj(this::channel).toList();
    }

    private SignalChannel channel(int lead) {
        int code = field(LEAD_CODES, lead) - 2;
        return new SignalChannel(
                code >= 0 && code < LEADS.size() ? LEADS.get(code) : "ECG " + (lead + 1),
                field(NANOVOLTS, lead) > 0 ? "nV" : "",
                rateHz,
                step(lead),
                step(lead) * Short.MAX_VALUE);
    }

    private double step(int lead) {
        return Math.max(1, field(NANOVOLTS, lead));
    }

    @Override
    public double seconds() {
        return (double) frames / rateHz;
    }

    @Override
    public Acquisition acquisition() {
        return Acquisition.of(
                null,
                date(BIRTH_DATE),
                Acquisition.sex("" + field(SEX, 0)),
                date(RECORDING_DATE),
                Acquisition.time(field(START_TIME, 0), field(START_TIME, 1), Math.max(0, field(START_TIME, 2))));
    }

    private @Nullable LocalDate date(int start) {
        return Acquisition.date(field(start, 2), field(start, 1), field(start, 0));
    }

    @Override
    public Pass read(int[] channels) throws IOException {
        InputStream in = Files.newInputStream(file);
        return new Pass() {
            private long position;

            @Override
            public @Nullable SampleRun next() throws IOException {
                int length = (int) Math.min(STRETCH_SAMPLES, frames - position);
                if (length == 0) {
                    return null;
                }
                in.skipNBytes(position == 0 ? offset : 0);
                byte[] bytes = in.readNBytes(length * leads * Short.BYTES);
                if (bytes.length < length * leads * Short.BYTES) {
                    throw new BadInputException("it became shorter while it was read");
                }
                position += length;
                return new SampleRun((double) (position - length) / rateHz, decode(bytes, channels, length));
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    private double[][] decode(byte[] bytes, int[] channels, int length) {
        ByteBuffer counts = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        double[][] values = new double[channels.length][length];
        for (int lead = 0; lead < channels.length; lead++) {
            double step = step(channels[lead]);
            for (int i = 0; i < length; i++) {
                short count = counts.getShort(Short.BYTES * (i * leads + channels[lead]));
                // The lowest count marks a lead fault.
                values[lead][i] = count == Short.MIN_VALUE ? Double.NaN : count * step;
            }
        }
        return values;
    }
}
