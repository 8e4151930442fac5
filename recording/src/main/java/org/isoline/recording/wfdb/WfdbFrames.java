package org.isoline.recording.wfdb;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Decodes one signal file, in which the signals take turns frame by frame. */
final class WfdbFrames implements Closeable {
    private final InputStream in;
    private final WfdbFormat format;
    private final List<WfdbSignal> signals;
    private final int width;
    private final int[] lastValues;
    private final int[] sums;
    private byte[] bytes = new byte[0];
    private int[] samples = new int[0];
    private int framesHeld;
    private long framesRead;

    /** @param signals all that share the file, in order */
    WfdbFrames(Path file, List<WfdbSignal> signals) throws IOException {
        this.signals = signals;
        format = signals.get(0).encoding();
        width = width(signals);
        lastValues = signals.stream().mapToInt(WfdbSignal::firstValue).toArray();
        sums = new int[signals.size()];
        in = Files.newInputStream(file);
        in.skipNBytes(Math.min(signals.get(0).byteOffset(), Files.size(file)));
    }

    static int width(List<WfdbSignal> signals) {
        return signals.stream().mapToInt(WfdbSignal::samplesPerFrame).sum();
    }

    /** Decodes the next frames. Only the last call may ask for a number that is not a multiple of six. */
    void advance(int frames) throws IOException {
        int groups = (frames * width + format.groupSamples - 1) / format.groupSamples;
        if (bytes.length < groups * format.groupBytes) {
            bytes = new byte[groups * format.groupBytes];
            samples = new int[groups * format.groupSamples];
        }
        int read = in.readNBytes(bytes, 0, groups * format.groupBytes);
        format.decode(bytes, groups, samples);
        framesHeld = (int) Math.min(frames, format.samplesIn(read) / width);
        framesRead += framesHeld;
        int column = 0;
        for (int signal = 0; signal < signals.size(); signal++) {
            if (format == WfdbFormat.DIFFERENCES_8) {
                integrate(signal, column);
            }
            sums[signal] += sum(column, signals.get(signal).samplesPerFrame());
            column += signals.get(signal).samplesPerFrame();
        }
    }

    private void integrate(int signal, int column) {
        int perFrame = signals.get(signal).samplesPerFrame();
        for (int frame = 0; frame < framesHeld; frame++) {
            for (int at = frame * width + column; at < frame * width + column + perFrame; at++) {
                lastValues[signal] += samples[at];
                samples[at] = lastValues[signal];
            }
        }
    }

    private int sum(int column, int perFrame) {
        int sum = 0;
        for (int first = column; first < column + perFrame; first++) {
            for (int frame = 0; frame < framesHeld; frame++) {
                sum += samples[first + frame * width];
            }
        }
        return sum;
    }

    /**
     * Copies one signal, in its unit, from the frames last decoded. Those past the end of the file are missing.
     *
     * @param to where in {@code values} to put frame {@code from}, counted in frames
     */
    void copy(int signal, int from, int frames, double[] values, int to) {
        WfdbSignal described = signals.get(signal);
        int perFrame = described.samplesPerFrame();
        int first = from * width + width(signals.subList(0, signal));
        int present = Math.max(0, Math.min(frames, framesHeld - from));
        int missing = format.missing();
        double baseline = described.baseline();
        double scale = described.unitsPerCount();
        for (int part = 0; part < perFrame; part++) {
            for (int frame = 0; frame < present; frame++) {
                int count = samples[first + part + frame * width];
                values[(to + frame) * perFrame + part] = count == missing ? Double.NaN : (count - baseline) * scale;
            }
        }
        Arrays.fill(values, (to + present) * perFrame, (to + frames) * perFrame, Double.NaN);
    }

    /** Whether exactly this many frames were read and their sum is not the header's. Many writers leave it at 0. */
    boolean failsChecksum(int signal, long frames) {
        Integer expected = signals.get(signal).checksum();
        return framesRead == frames && expected != null && expected != 0 && (short) (sums[signal] - expected) != 0;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
