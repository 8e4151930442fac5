package org.isoline.ecg.advice.aihad;

import java.util.Arrays;
import java.util.Locale;

/** Which of AIHAD's seven features are used: three of nerve activity, then four of the ECG. */
public enum FeatureSubset {
    HYBRID(0, 7),
    ECG_ONLY(3, 7),
    NERVE_ONLY(0, 3);

    private final int from;
    private final int to;

    FeatureSubset(int from, int to) {
        this.from = from;
        this.to = to;
    }

    public int width() {
        return to - from;
    }

    public double[] select(double[] features) {
        return Arrays.copyOfRange(features, from, to);
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
