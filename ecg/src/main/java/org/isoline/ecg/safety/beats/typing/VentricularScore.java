package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.safety.beats.detection.Logarithm;
import org.isoline.ecg.safety.beats.detection.Ramp;

/**
 * Weighs the signs that a beat began in the ventricles. The weights are those of a logistic regression in which each
 * sign could only count in its textbook direction, rounded. It was fitted on the MIT-BIH Arrhythmia and European ST-T
 * databases, also with single leads and added noise, and on model-labelled beats from folds 1 to 4 of PTB-XL.
 *
 * @param own how the beat differs from the normal one
 * @param averaged how the average of its template does, which has less noise
 * @param shapeNoise how far the last few conducted beats lay from the normal shape
 */
record VentricularScore(
        AlignedBeat beat,
        TemplateDistance own,
        TemplateDistance averaged,
        BeatTemplate template,
        RrIntervals intervals,
        float shapeNoise) {
    private static final float PRIOR = -13.1f;

    // How far the shape is from the normal one. The ranges of distances are logarithms.
    private static final Sign OWN_NEAREST_CHANNEL = new Sign(0.8f, -4, -2);
    private static final Sign TEMPLATE_NEAREST_CHANNEL = new Sign(1.2f, -4, -2);
    private static final Sign TEMPLATE_NEAREST_CHANNEL_FAR = new Sign(0.45f, -4, 0);
    private static final Sign OWN_LEVELS = new Sign(0.5f, -3, 0);
    private static final Sign TEMPLATE_LEVELS = new Sign(0.65f, -2.5f, 0);
    private static final Sign UNLIKE_USUAL_BEAT = new Sign(0.85f, -3.3f, -0.3f);
    private static final Sign OTHER_SIZE = new Sign(0.7f, 0, 0.7f);
    private static final Sign RARE_SHAPE = new Sign(1.2f, 0.7f, 0.2f);

    // Slow conduction, and the T wave that goes with it.
    private static final Sign BLUNT = new Sign(2.2f, -0.3f, 0.5f);
    private static final Sign BLUNTER = new Sign(0.3f, -0.4f, 0);
    private static final Sign WIDER = new Sign(0.65f, 0, 0.4f);
    private static final Sign DISCORDANT_T = new Sign(1.0f, -0.2f, 1);
    private static final Sign OTHER_T = new Sign(1.25f, -1.5f, 1);

    // Timing, in relative differences of intervals; the short interval is in ticks.
    private static final Sign EARLY_TEMPLATE = new Sign(1.4f, 0, 0.1f);
    private static final Sign VERY_EARLY_TEMPLATE = new Sign(0.75f, 0, 0.25f);
    private static final Sign PAUSE_AFTER_TEMPLATE = new Sign(0.95f, 0, 0.2f);
    private static final Sign NEXT_DELAYED = new Sign(1.05f, 0, 0.3f);
    private static final Sign SHORT_INTERVAL = new Sign(1.05f, 90, 50);
    private static final Sign REGULAR_RHYTHM = new Sign(1.05f, 0.2f, 0.05f);
    private static final Sign NO_P_WAVE = new Sign(0.55f, 0.9f, 0.3f);

    // How far the shape can be trusted.
    private static final Sign ABOVE_SHAPE_NOISE = new Sign(1.15f, 0, 1.8f);
    private static final Sign LOW_SHAPE_NOISE = new Sign(0.8f, -1.5f, -4);
    private static final Sign CLOSE_TO_TEMPLATE = new Sign(0.4f, -1.5f, -4);
    private static final Sign PLAIN_DETECTION = new Sign(1.05f, 0, 8);

    // These were added by inspection, for runs and for shapes that are known to be conducted.
    private static final Sign VENTRICULAR_TEMPLATE = new Sign(1.5f, 0.2f, 0.7f);
    private static final Sign REPEATED = new Sign(1.0f, 1, 4);
    private static final Sign ONCE_DOMINANT = new Sign(5f, 20, BeatTemplate.PROVEN_BEATS);
    private static final Sign NARROWER = new Sign(1.5f, -0.1f, -0.5f);
    private static final Sign DISTINCT = new Sign(1, 0.05f, 0.2f);
    private static final Sign CLEARLY_DISTINCT = new Sign(1, 0.1f, 0.2f);
    private static final Sign SHARP = new Sign(1, 0.2f, 0);

    private static final float LEAST_SHAPE_NOISE = 0.01f;

    /** Log odds that grow from 0 to {@code weight} as a measure goes from {@code from} to {@code to}. */
    private record Sign(float weight, float from, float to) {
        private static final float LEAST_MEASURE = 1e-3f;

        float of(float measure) {
            return weight * Ramp.of(measure, from, to);
        }

        float ofLog(float measure) {
            return of(Logarithm.of(Math.max(measure, LEAST_MEASURE)));
        }
    }

    float logOdds() {
        return PRIOR + distanceFromNormal() + slowConduction() + timing() + trust() + precedent() - signsOfConduction();
    }

    private float distanceFromNormal() {
        return OWN_NEAREST_CHANNEL.ofLog(own.nearestChannel())
                + TEMPLATE_NEAREST_CHANNEL.ofLog(averaged.nearestChannel())
                + TEMPLATE_NEAREST_CHANNEL_FAR.ofLog(averaged.nearestChannel())
                + OWN_LEVELS.ofLog(own.levelDistance())
                + TEMPLATE_LEVELS.ofLog(averaged.levelDistance())
                + UNLIKE_USUAL_BEAT.ofLog(1 - beat.likeness)
                + OTHER_SIZE.of(Math.abs(own.growth()))
                + RARE_SHAPE.of(template.longShare);
    }

    private float slowConduction() {
        return BLUNT.of(own.bluntness())
                + BLUNTER.of(averaged.blunting())
                + WIDER.of(averaged.widening())
                + DISCORDANT_T.of(own.discordance())
                + OTHER_T.ofLog(averaged.repolarisation());
    }

    private float timing() {
        return EARLY_TEMPLATE.of(template.earliness)
                + VERY_EARLY_TEMPLATE.of(template.earliness)
                + PAUSE_AFTER_TEMPLATE.of(template.pause)
                + NEXT_DELAYED.of(intervals.delayOfNext())
                + SHORT_INTERVAL.of(intervals.before())
                + REGULAR_RHYTHM.of(intervals.irregularity())
                + NO_P_WAVE.of(averaged.sharedP());
    }

    /** A strange shape means little while noise makes every beat strange. */
    private float trust() {
        return ABOVE_SHAPE_NOISE.ofLog(own.slopeDistance() / (shapeNoise + LEAST_SHAPE_NOISE))
                + LOW_SHAPE_NOISE.ofLog(shapeNoise)
                + CLOSE_TO_TEMPLATE.ofLog(beat.distance)
                + PLAIN_DETECTION.of(beat.evidence);
    }

    /** Inside a run no beat is early or followed by a pause, so what its template has shown so far must speak for it. */
    private float precedent() {
        boolean fast =
                intervals.before() < RrIntervals.TACHYCARDIA_TICKS && intervals.after() < RrIntervals.TACHYCARDIA_TICKS;
        return fast
                ? VENTRICULAR_TEMPLATE.of(template.ventricularShare)
                        + REPEATED.of(template.beats) * DISTINCT.of(averaged.slopeDistance())
                : 0;
    }

    /** A shape that once was the normal one, or is both sharper and narrower than it, is most likely conducted. */
    private float signsOfConduction() {
        return ONCE_DOMINANT.of(template.dominantBeats) * CLEARLY_DISTINCT.of(averaged.slopeDistance())
                + NARROWER.of(averaged.widening()) * SHARP.of(averaged.bluntness());
    }
}
