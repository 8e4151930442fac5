package org.isoline.ecg.advice.aihad;

import java.util.Arrays;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.state.StateCodec;

/**
 * The one source behind every lead's nerve activity (equation 3), and its power in six overlapping bands.
 *
 * <p>The paper takes each lead's gain as known. Here a segment's gains are the leads' correlations with the estimate
 * of the segment before. Delays are zero, as a potential crosses the chest in far less than a sample.
 */
final class NerveSource {
    static final int BANDS = 6;

    private static final int FIRST_HZ = 150;
    private static final int STEP_HZ = 50;
    private static final int WIDTH_HZ = 100;

    private final BandPass[] bands = new BandPass[BANDS];
    private final double[] gains;
    private final double[] correlations;
    private final double[] energies = new double[BANDS];
    private int samples;

    NerveSource(int leads, double rateHz) {
        Arrays.setAll(
                bands, band -> new BandPass(FIRST_HZ + band * STEP_HZ, FIRST_HZ + band * STEP_HZ + WIDTH_HZ, rateHz));
        gains = new double[leads];
        Arrays.fill(gains, 1);
        correlations = new double[leads];
    }

    static String bandName(int band) {
        return (FIRST_HZ + band * STEP_HZ) + "To" + (FIRST_HZ + band * STEP_HZ + WIDTH_HZ) + "Hz";
    }

    void accept(double[] activities) {
        double source = Vectors.dot(gains, activities) / Vectors.dot(gains, gains);
        Vectors.addScaled(correlations, source, activities);
        for (int band = 0; band < BANDS; band++) {
            double inBand = bands[band].filter(source);
            energies[band] += inBand * inBand;
        }
        samples++;
    }

    /** In square microvolts. */
    double[] powers() {
        return Arrays.stream(energies)
                .map(energy -> energy / Math.max(1, samples))
                .toArray();
    }

    void startSegment() {
        double strongest = Arrays.stream(correlations).map(Math::abs).max().orElse(0);
        if (strongest > 0) {
            Arrays.setAll(gains, lead -> correlations[lead] / strongest);
        }
        Arrays.fill(correlations, 0);
        Arrays.fill(energies, 0);
        samples = 0;
    }

    void transfer(StateCodec codec) {
        Arrays.stream(bands).forEach(band -> band.transfer(codec));
        codec.transfer(gains);
        codec.transfer(correlations);
        codec.transfer(energies);
        samples = codec.transfer(samples);
    }
}
