package org.isoline.ecg.safety.beats.detection;

/** The building block of the log odds that decide on beats: each sign counts only over the range where it tells. */
public final class Ramp {
    private Ramp() {}

    /** 0 up to {@code from}, 1 from {@code to} on, and straight between. It falls if {@code to} is the smaller. */
    public static float of(float value, float from, float to) {
        float share = (value - from) / (to - from);
        return share > 1 ? 1 : share > 0 ? share : 0;
    }
}
