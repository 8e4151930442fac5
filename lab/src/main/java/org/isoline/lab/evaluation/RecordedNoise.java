package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.ingest.recording.Recording;

/** A record of the Noise Stress Test Database, with its mean taken out and a size of 1 in each channel. */
final class RecordedNoise {
    private final float[][] channels;
    private final double rateHz;

    /** @param windowSeconds the size is the mean RMS of windows this long, each about its own mean */
    RecordedNoise(Path header, double windowSeconds) {
        try (Recording recording = Recording.open(header, new ReadOptions(null, null, List.of("1", "2")))) {
            rateHz = recording.layout().sampleRateHz();
            channels = recording.readMicrovolts();
        }
        for (float[] channel : channels) {
            int window = (int) Math.min(channel.length, windowSeconds * rateHz);
            double size = IntStream.range(0, channel.length / window)
                    .mapToDouble(i -> spread(channel, i * window, (i + 1) * window))
                    .average()
                    .orElseThrow();
            double mean = mean(channel, 0, channel.length);
            for (int i = 0; i < channel.length; i++) {
                channel[i] = (float) ((channel[i] - mean) / size);
            }
        }
    }

    private static double mean(float[] values, int from, int to) {
        return IntStream.range(from, to).mapToDouble(i -> values[i]).average().orElseThrow();
    }

    private static double spread(float[] values, int from, int to) {
        double mean = mean(values, from, to);
        return Math.sqrt(IntStream.range(from, to)
                .mapToDouble(i -> (values[i] - mean) * (values[i] - mean))
                .average()
                .orElseThrow());
    }

    /**
     * Adds the noise to a lead, played forwards and backwards in turn so that it has no jump.
     *
     * @param phase from 0 to 1: where in that cycle to begin
     * @param microvolts the size at each second
     */
    void addTo(AlteredSignal signal, int lead, double phase, DoubleUnaryOperator microvolts) {
        float[] noise = channels[lead % channels.length];
        float[] values = signal.lead(lead);
        long cycle = 2L * noise.length;
        for (int i = 0; i < values.length; i++) {
            double seconds = i / signal.rateHz();
            long at = Math.round(phase * cycle + seconds * rateHz) % cycle;
            values[i] += (float) (microvolts.applyAsDouble(seconds) * noise[(int) Math.min(at, cycle - 1 - at)]);
        }
    }
}
