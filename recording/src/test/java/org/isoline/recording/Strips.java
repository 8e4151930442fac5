package org.isoline.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Made-up leads, in counts, for tests that write a format and read it back. */
public final class Strips {
    public static final int RATE_HZ = 500;
    public static final int BEAT_SAMPLES = 400;
    public static final int QRS_SAMPLE = 100;

    private Strips() {}

    /** A QRS and a T wave every 0.8 s, on a slow wave. Each number gives another lead. */
    public static int[] lead(int number, int samples) {
        return IntStream.range(0, samples)
                .map(i -> beat(number, i % BEAT_SAMPLES) + (int) Math.round(20 * Math.sin(i / 300.0 + number)))
                .toArray();
    }

    public static int beat(int number, int sample) {
        return (int) Math.round((number % 2 == 0 ? 1 : -1) * (200 + 30 * number) * bump(sample - QRS_SAMPLE, 4)
                + 60 * bump(sample - 230, 25));
    }

    private static double bump(double distance, double width) {
        return Math.exp(-distance * distance / (2 * width * width));
    }

    public static byte[] words(ByteOrder order, int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * values.length).order(order);
        Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
        return bytes.array();
    }

    public static int[] interleaved(int[]... leads) {
        return IntStream.range(0, leads.length * leads[0].length)
                .map(i -> leads[i % leads.length][i / leads.length])
                .toArray();
    }

    public static void assertHolds(float[] microvolts, int[] counts, double microvoltsPerCount) {
        assertHolds(microvolts, counts, microvoltsPerCount, 0.01);
    }

    public static void assertHolds(float[] microvolts, int[] counts, double microvoltsPerCount, double tolerance) {
        float[] expected = new float[counts.length];
        IntStream.range(0, counts.length).forEach(i -> expected[i] = (float) (counts[i] * microvoltsPerCount));
        assertThat(microvolts).containsExactly(expected, within((float) tolerance));
    }
}
