package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.safety.beats.detection.Logarithm;
import org.isoline.ecg.safety.beats.detection.Ramp;

/**
 * Weighs the signs that a beat began in the ventricles. The weights are those of a logistic regression in which each
 * sign could only count in its textbook direction.
 *
 * @param own how the beat differs from the normal one
 * @param kin how the average of its family does, which has less noise
 * @param restlessness how far the last few conducted beats lay from the normal shape
 */
record VentricularScore(
        AlignedBeat beat,
        TemplateDistance own,
        TemplateDistance kin,
        BeatTemplate family,
        RrIntervals intervals,
        float restlessness) {
    private static final float PRIOR = -13.1f;

    float logOdds() {
        return PRIOR + strangeness() + slowConduction() + timing() + trust() + precedent() - credentials();
    }

    private float strangeness() {
        return 0.8f * logRamp(own.nearestChannel(), -4, -2)
                + 1.2f * logRamp(kin.nearestChannel(), -4, -2)
                + 0.45f * logRamp(kin.nearestChannel(), -4, 0)
                + 0.5f * logRamp(own.levelDistance(), -3, 0)
                + 0.65f * logRamp(kin.levelDistance(), -2.5f, 0)
                + 0.85f * logRamp(1 - beat.likeness, -3.3f, -0.3f)
                + 0.7f * Ramp.of(Math.abs(own.growth()), 0, 0.7f)
                + 1.2f * Ramp.of(family.longShare, 0.7f, 0.2f);
    }

    private float slowConduction() {
        return 2.2f * Ramp.of(own.bluntness(), -0.3f, 0.5f)
                + 0.3f * Ramp.of(kin.blunting(), -0.4f, 0)
                + 0.65f * Ramp.of(kin.widening(), 0, 0.4f)
                + 1.0f * Ramp.of(own.discordance(), -0.2f, 1)
                + 1.25f * logRamp(kin.repolarisation(), -1.5f, 1);
    }

    private float timing() {
        return 1.4f * Ramp.of(family.earliness, 0, 0.1f)
                + 0.75f * Ramp.of(family.earliness, 0, 0.25f)
                + 0.95f * Ramp.of(family.pause, 0, 0.2f)
                + 1.05f * Ramp.of(intervals.delayOfNext(), 0, 0.3f)
                + 1.05f * Ramp.of(intervals.before(), 90, 50)
                + 1.05f * Ramp.of(intervals.irregularity(), 0.2f, 0.05f)
                + 0.55f * Ramp.of(kin.sharedP(), 0.9f, 0.3f);
    }

    /** A strange shape means little while noise makes every beat strange. */
    private float trust() {
        return 1.15f * logRamp(own.slopeDistance() / (restlessness + 0.01f), 0, 1.8f)
                + 0.8f * logRamp(restlessness, -1.5f, -4)
                + 0.4f * logRamp(beat.distance, -1.5f, -4)
                + 1.05f * Ramp.of(beat.evidence, 0, 8);
    }

    /** Inside a run no beat is early or followed by a pause, so what its family has shown so far must speak for it. */
    private float precedent() {
        boolean fast =
                intervals.before() < RrIntervals.TACHYCARDIA_TICKS && intervals.after() < RrIntervals.TACHYCARDIA_TICKS;
        return fast
                ? 1.5f * Ramp.of(family.ventricularShare, 0.2f, 0.7f)
                        + 1.0f * Ramp.of(family.beats, 1, 4) * Ramp.of(kin.slopeDistance(), 0.05f, 0.2f)
                : 0;
    }

    /** A shape that once was the normal one, or is both sharper and narrower than it, is most likely conducted. */
    private float credentials() {
        return 5f * Ramp.of(family.reign, 20, BeatTemplate.LONG_REIGN) * Ramp.of(kin.slopeDistance(), 0.1f, 0.2f)
                + 1.5f * Ramp.of(kin.widening(), -0.1f, -0.5f) * Ramp.of(kin.bluntness(), 0.2f, 0);
    }

    private static float logRamp(float value, float from, float to) {
        return Ramp.of(Logarithm.of(Math.max(value, 1e-3f)), from, to);
    }
}
