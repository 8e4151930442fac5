package org.isoline.ecg.beat;

/** Weighs the signs that a beat began in the ventricles. */
final class Ventricularity {
    private Ventricularity() {}

    /** The log odds. */
    static float of(Contrast beat, Contrast kin, Family family, Family normal, Intervals intervals, float noise) {
        float odds = -5;
        odds += 6 * (float) Math.sqrt(Math.min(0.6f, Math.max(0, beat.levelDistance() - noise)));
        odds += 3 * Math.max(-0.5f, Math.min(0.6f, kin.bluntness()));
        odds += 2 * Math.max(-0.5f, Math.min(0.6f, kin.widening()));
        odds += 6 * Math.max(0, Math.min(0.3f, intervals.earliness()));
        odds += 1.5f * Math.min(1, kin.repolarisation());
        odds += 2 * Math.max(0, Math.min(0.5f, family.pause));
        odds -= 3 * Math.max(0, kin.sharedP() - 0.3f) * normal.pSteadiness;
        return odds;
    }
}
