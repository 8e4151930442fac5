package org.isoline.ecg.safety.beats.detection;

/**
 * The building block of the log odds that decide on beats: each sign counts only over the range where it tells. It is 0
 * up to {@code from}, {@code weight} from {@code to} on, and straight between. It falls if {@code to} is the smaller.
 */
public record Ramp(float from, float to, float weight) {
    /** One that rises to 1. */
    public Ramp(float from, float to) {
        this(from, to, 1);
    }

    public float at(float value) {
        return weight * of(value, from, to);
    }

    /** The same, for ends that are not fixed. */
    public static float of(float value, float from, float to) {
        float share = (value - from) / (to - from);
        return share > 1 ? 1 : share > 0 ? share : 0;
    }
}
