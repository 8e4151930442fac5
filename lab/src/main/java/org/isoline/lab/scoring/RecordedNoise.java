package org.isoline.lab.scoring;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.statistics.Bootstrap;

/** A record of the Noise Stress Test Database, with its mean taken out and a size of 1 in each channel. */
public final class RecordedNoise {
    private static final double HALF_QRS_SECONDS = 0.05;
    private static final int BEATS_SIZED = 300;

    /** WFDB's nst takes a beat's power as its span squared over 8; 6 dB is half of that amplitude. */
    private static final double NOISE_PER_QRS_SPAN = 1 / Math.sqrt(8) / 2;

    private final float[][] channels;
    private final double rateHz;

    /** @param windowSeconds the size is the mean RMS of windows this long, each about its own mean */
    public RecordedNoise(Path header, double windowSeconds) {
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
    public void addTo(float[][] leads, double leadRateHz, int lead, double phase, DoubleUnaryOperator microvolts) {
        float[] noise = channels[lead % channels.length];
        float[] values = leads[lead];
        long cycle = 2L * noise.length;
        for (int i = 0; i < values.length; i++) {
            double seconds = i / leadRateHz;
            long at = Math.round(phase * cycle + seconds * rateHz) % cycle;
            values[i] += (float) (microvolts.applyAsDouble(seconds) * noise[(int) Math.min(at, cycle - 1 - at)]);
        }
    }

    /** Adds it to every lead in every other minute from {@code fromSeconds} on, 6 dB under the beats at these times. */
    public void addBursts(float[][] leads, double leadRateHz, double phase, double[] beatSeconds, double fromSeconds) {
        for (int lead = 0; lead < leads.length; lead++) {
            double size = NOISE_PER_QRS_SPAN * qrsSpan(leads[lead], leadRateHz, beatSeconds);
            addTo(leads, leadRateHz, lead, phase, seconds -> size * gate(seconds - fromSeconds));
        }
    }

    /** On for a minute and off for a minute, with edges of 2 s. */
    private static double gate(double seconds) {
        double inCycle = seconds % 120;
        return Math.max(0, Math.min(1, Math.min(inCycle, 60 - inCycle) / 2));
    }

    private static double qrsSpan(float[] values, double leadRateHz, double[] beatSeconds) {
        int reach = (int) (HALF_QRS_SECONDS * leadRateHz);
        double[] spans = Arrays.stream(beatSeconds)
                .limit(BEATS_SIZED)
                .mapToInt(seconds -> (int) (seconds * leadRateHz))
                .filter(at -> at >= reach && at < values.length - reach)
                .mapToObj(at -> IntStream.range(at - reach, at + reach)
                        .mapToDouble(i -> values[i])
                        .summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .sorted()
                .toArray();
        return Bootstrap.percentile(spans, 50);
    }
}
