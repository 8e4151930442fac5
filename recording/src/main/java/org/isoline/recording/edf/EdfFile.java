package org.isoline.recording.edf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.edf.EdfHeader.Scale;
import org.isoline.recording.edf.EdfHeader.Signal;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SampleRun;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.SignalFile;
import org.jspecify.annotations.Nullable;

/** An EDF, EDF+ or BDF file: a header, then data records that each hold the same span of every signal. */
public final class EdfFile implements SignalFile {
    private static final int MOST_BYTES_A_STRETCH = 1 << 20;
    private static final int LONGEST_ONSET = 64;
    private static final Pattern ONSET = Pattern.compile("([-+]\\d{1,15}(?:\\.\\d*)?)[\\x14\\x15]");

    private final Path file;
    private final EdfHeader header;
    private final List<Signal> signals;
    private final int recordBytes;
    private final long records;

    /** The signal whose first annotation in each data record says when that record starts; null if they all join up. */
    private final @Nullable Signal clock;

    private final double firstOnsetSeconds;
    private final double seconds;

    public EdfFile(Path file, ReadNotes notes) throws IOException {
        this.file = file;
        header = EdfHeader.read(file);
        signals = header.signals().stream()
                .filter(signal -> !signal.isAnnotations() && signal.samples() > 0)
                .toList();
        recordBytes = header.recordBytes();
        records = countRecords(notes);
        clock = header.discontinuous()
                ? header.signals().stream()
                        .filter(Signal::isAnnotations)
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(
                                "it is marked as discontinuous, but has no annotations to say where the gaps are"))
                : null;
        try (FileChannel in = FileChannel.open(file)) {
            firstOnsetSeconds = records == 0 ? 0 : onsetSeconds(in, 0);
            seconds = records == 0 ? 0 : onsetSeconds(in, records - 1) - firstOnsetSeconds + header.recordSeconds();
        }
        if (seconds < (records - 0.5) * header.recordSeconds()) {
            throw new BadInputException("its data records overlap, or are not in order of time");
        }
    }

    private long countRecords(ReadNotes notes) throws IOException {
        long held = (Files.size(file) - header.bytes()) / recordBytes;
        if (header.records() <= 0) {
            notes.add("the header gives no number of data records, so it is taken from the size of the file");
            return held;
        }
        if (held < header.records()) {
            notes.add("the file is cut short: it holds " + held + " of the " + header.records()
                    + " data records that its header announces; those are used");
        } else if (held > header.records()) {
            notes.add("the file holds " + held + " data records; only the " + header.records()
                    + " that its header announces are read");
        }
        return Math.min(held, header.records());
    }

    private double onsetSeconds(FileChannel in, long record) throws IOException {
        if (clock == null) {
            return record * header.recordSeconds();
        }
        int length = Math.min(LONGEST_ONSET, clock.samples() * header.sampleBytes());
        byte[] text = bytes(in, header.bytes() + record * recordBytes + clock.offset(), length);
        Matcher onset = ONSET.matcher(new String(text, StandardCharsets.ISO_8859_1));
        if (!onset.lookingAt()) {
            throw new BadInputException("data record " + (record + 1) + " does not say when it starts");
        }
        return Double.parseDouble(onset.group(1));
    }

    private static byte[] bytes(FileChannel in, long position, int length) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length);
        while (buffer.hasRemaining()) {
            if (in.read(buffer, position + buffer.position()) < 0) {
                throw new BadInputException("it became shorter while it was read");
            }
        }
        return buffer.array();
    }

    @Override
    public List<SignalChannel> channels() {
        return signals.stream().map(this::channel).toList();
    }

    private SignalChannel channel(Signal signal) {
        double rateHz = signal.samples() / header.recordSeconds();
        try {
            Scale scale = signal.scale();
            return new SignalChannel(signal.label(), signal.unit(), rateHz, Math.abs(scale.gain()), scale.largest());
        } catch (BadInputException refusedOnlyIfItIsRead) {
            return new SignalChannel(
                    signal.label(), signal.unit(), rateHz, 0, 0, String.valueOf(refusedOnlyIfItIsRead.getMessage()));
        }
    }

    @Override
    public double seconds() {
        return seconds;
    }

    @Override
    public Acquisition acquisition() {
        return header.acquisition();
    }

    @Override
    public Pass read(int[] channels) throws IOException {
        return new Reading(Arrays.stream(channels).mapToObj(signals::get).toList());
    }

    private final class Reading implements Pass {
        private final List<Signal> wanted;
        private final List<Scale> scales;
        private final int fastest;
        private final FileChannel in;
        private long position;
        private double endSeconds;

        Reading(List<Signal> wanted) throws IOException {
            this.wanted = wanted;
            scales = wanted.stream().map(Signal::scale).toList();
            fastest = wanted.stream().mapToInt(Signal::samples).max().orElse(1);
            in = FileChannel.open(file);
        }

        @Override
        public @Nullable SampleRun next() throws IOException {
            if (position == records) {
                return null;
            }
            double duration = header.recordSeconds();
            double start = onsetSeconds(in, position) - firstOnsetSeconds;
            if (start < endSeconds - duration / 2 || start > seconds) {
                throw new BadInputException("data record " + (position + 1) + " is not in order of time");
            }
            long most = Math.min(
                    records - position, Math.min(STRETCH_SAMPLES / fastest, MOST_BYTES_A_STRETCH / recordBytes));
            int count = 1;
            while (count < most
                    && Math.abs(onsetSeconds(in, position + count) - firstOnsetSeconds - start - count * duration)
                            < duration / fastest / 2) {
                count++;
            }
            byte[] bytes = bytes(in, header.bytes() + position * recordBytes, count * recordBytes);
            double[][] values = new double[wanted.size()][];
            Arrays.setAll(values, i -> decode(bytes, wanted.get(i), scales.get(i)));
            position += count;
            endSeconds = start + count * duration;
            return new SampleRun(start, values);
        }

        private double[] decode(byte[] bytes, Signal signal, Scale scale) {
            int width = header.sampleBytes();
            // The format has no mark for a missing sample, but writers use the lowest count when it is out of range.
            int lowest = -1 << (Byte.SIZE * width - 1);
            int missing = scale.lowestCount() > lowest ? lowest : Integer.MIN_VALUE;
            double[] values = new double[bytes.length / recordBytes * signal.samples()];
            for (int i = 0, record = signal.offset(); i < values.length; record += recordBytes) {
                for (int at = record; at < record + signal.samples() * width; at += width) {
                    int count = width == 2
                            ? (bytes[at] & 0xff) | (bytes[at + 1] << 8)
                            : (bytes[at] & 0xff) | ((bytes[at + 1] & 0xff) << 8) | (bytes[at + 2] << 16);
                    values[i++] = count == missing ? Double.NaN : scale.gain() * count + scale.offset();
                }
            }
            return values;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }
}
