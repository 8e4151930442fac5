package org.isoline.recording.edf;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;

/** Makes EDF and BDF files with data records of one second, in which a count is one unit. */
public final class EdfBuilder {
    private static final int ANNOTATION_SAMPLES = 16;

    private record Signal(String label, String unit, int rateHz, IntUnaryOperator count) {}

    private final List<Signal> signals = new ArrayList<>();
    private final int sampleBytes;
    private String announced = "";
    private double[] onsets = {};

    public EdfBuilder(int sampleBytes) {
        this.sampleBytes = sampleBytes;
    }

    /** @param count of each sample, by its index in the file */
    public EdfBuilder signal(String label, String unit, int rateHz, IntUnaryOperator count) {
        signals.add(new Signal(label, unit, rateHz, count));
        return this;
    }

    EdfBuilder announcing(int records) {
        announced = String.valueOf(records);
        return this;
    }

    /** Makes it discontinuous, with a data record at each of these seconds. */
    public byte[] at(double... seconds) {
        onsets = seconds;
        return signal("EDF Annotations", "", ANNOTATION_SAMPLES, sample -> 0).records(seconds.length);
    }

    public byte[] records(int records) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header(records).getBytes(StandardCharsets.ISO_8859_1));
        for (int record = 0; record < records; record++) {
            for (Signal signal : signals) {
                byte[] bytes = new byte[signal.rateHz() * sampleBytes];
                for (int i = 0; i < bytes.length; i++) {
                    int count = signal.count().applyAsInt(record * signal.rateHz() + i / sampleBytes);
                    bytes[i] = (byte) (count >> (Byte.SIZE * (i % sampleBytes)));
                }
                if (signal.label().equals("EDF Annotations")) {
                    bytes = Arrays.copyOf(
                            ("+" + onsets[record] + "\024\024").getBytes(StandardCharsets.US_ASCII), bytes.length);
                }
                out.writeBytes(bytes);
            }
        }
        return out.toByteArray();
    }

    private String header(int records) {
        String largest = sampleBytes == 2 ? "32767" : "8388607";
        return String.format(
                        Locale.ROOT,
                        "%-168s01.01.2612.00.00%-8d%-44s%-8s%-8d%-4d",
                        sampleBytes == 2 ? "0" : "\u00ffBIOSEMI",
                        256 * (signals.size() + 1),
                        onsets.length > 0 ? "EDF+D" : "",
                        announced.isEmpty() ? records : announced,
                        1,
                        signals.size())
                + each(16, Signal::label)
                + each(80, signal -> "")
                + each(8, Signal::unit)
                + (each(8, signal -> "-" + largest) + each(8, signal -> largest)).repeat(2)
                + each(80, signal -> "")
                + each(8, Signal::rateHz)
                + each(32, signal -> "");
    }

    private String each(int width, Function<Signal, Object> field) {
        return signals.stream()
                .map(signal -> ("%-" + width + "s").formatted(field.apply(signal)))
                .collect(Collectors.joining());
    }
}
