package org.isoline.ecg.safety.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpikeSearchTest {
    private static final int FRAMES = 1500;

    @ParameterizedTest
    @ValueSource(doubles = {125, 200, 250, 310, 360, 500, 1000})
    void keepingToTheStretchThatMovesFindsAllThatASearchOfTheWholeFrameDoes(double rateHz) {
        Random random = new Random(1);
        SpikeSearch search = new SpikeSearch(rateHz);
        int length = (int) (0.2 * rateHz);
        int start = Math.max(search.behind(), 2 * search.unsettled());
        int spikes = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            float[] narrow = signal(start + length + search.unsettled(), rateHz, random);
            float[] whole = narrow.clone();

            int found = search.run(narrow, start, length, Float.MAX_VALUE);

            assertThat(found).isEqualTo(searchWhole(whole, start, length, rateHz));
            assertThat(narrow).isEqualTo(whole);
            spikes += found >= 0 ? 1 : 0;
        }
        assertThat(spikes).isBetween(FRAMES / 20, FRAMES - FRAMES / 20);
    }

    private static int searchWhole(float[] x, int start, int length, double rateHz) {
        SpikeRemover sharp = new SpikeRemover(rateHz);
        RingingSpikeRemover ringing = new RingingSpikeRemover(rateHz);
        int found = sharp.remove(x, start - sharp.reach(), start - sharp.reach() + length);
        if (ringing.ahead() == 0) {
            return found;
        }
        int from = start - ringing.ahead();
        int spread = ringing.remove(x, from, from + length);
        return Math.max(found, spread >= 0 ? spread : sharp.findBlurred(x, from, from + length));
    }

    /** Up to three sharp, ringing or blurred spikes, of sizes on both sides of their limits. */
    private static float[] signal(int length, double rateHz, Random random) {
        float[] x = new float[length];
        for (int spike = random.nextInt(3); spike >= 0; spike--) {
            int at = random.nextInt(length);
            int kind = random.nextInt(3);
            double size = 60 * Math.pow(30, random.nextDouble()) * (random.nextBoolean() ? 1 : -1);
            for (int i = 0; i < length; i++) {
                double millis = (i - at) * 1000 / rateHz;
                x[i] += (float) (random.nextGaussian() + size * shape(kind, millis));
            }
        }
        return x;
    }

    private static double shape(int kind, double millis) {
        return switch (kind) {
            case 0 -> millis >= 0 && millis < 3 ? 1 : 0;
            case 1 -> Math.cos(2 * Math.PI * millis / 16) * Math.exp(-Math.abs(millis) / 16);
            default -> Math.max(0, 1 - Math.abs(millis) / 10) + Math.max(0, Math.min(millis - 36, 50)) / 100;
        };
    }
}
