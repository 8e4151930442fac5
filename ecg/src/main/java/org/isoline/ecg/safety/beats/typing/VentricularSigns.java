package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.safety.beats.detection.Logarithm;
import org.isoline.ecg.safety.beats.detection.Ramp;

/**
 * The signs that a beat began in the ventricles, for a {@link VentricularModel} to weigh. Each runs from 0 to 1 in its
 * textbook direction, or to -1 if it speaks for conduction. The ranges over which they do so were set by inspection of
 * the MIT-BIH Arrhythmia and European ST-T databases.
 *
 * @param own how the beat differs from the normal one
 * @param averaged how the average of its template does, which has less noise
 * @param shapeNoise how far the last few conducted beats lay from the normal shape
 */
record VentricularSigns(
        AlignedBeat beat,
        TemplateDistance own,
        TemplateDistance averaged,
        BeatTemplate template,
        RrIntervals intervals,
        float shapeNoise) {
    // How far the shape is from the normal one, in logarithms of distances and of the ratio of sizes.
    private static final Ramp NEAREST_CHANNEL = new Ramp(-4, -2);
    private static final Ramp NEAREST_CHANNEL_FAR = new Ramp(-4, 0);
    private static final Ramp OWN_LEVELS = new Ramp(-3, 0);
    private static final Ramp TEMPLATE_LEVELS = new Ramp(-2.5f, 0);
    private static final Ramp UNLIKE_USUAL_BEAT = new Ramp(-3.3f, -0.3f);
    private static final Ramp OTHER_SIZE = new Ramp(0, 0.7f);
    /** In shares of the recent beats. */
    private static final Ramp RARE_SHAPE = new Ramp(0.7f, 0.2f);

    // Slow conduction, and the T wave that goes with it, in the measures of TemplateDistance.
    private static final Ramp BLUNT = new Ramp(-0.3f, 0.5f);
    private static final Ramp BLUNTER = new Ramp(-0.4f, 0);
    private static final Ramp WIDER = new Ramp(0, 0.4f);
    private static final Ramp DISCORDANT_T = new Ramp(-0.2f, 1);
    private static final Ramp OTHER_T = new Ramp(-1.5f, 1);
    private static final Ramp NO_P_WAVE = new Ramp(0.9f, 0.3f);

    // Timing, in relative differences of intervals.
    private static final Ramp EARLY_TEMPLATE = new Ramp(0, 0.1f);
    private static final Ramp VERY_EARLY_TEMPLATE = new Ramp(0, 0.25f);
    private static final Ramp PAUSE_AFTER_TEMPLATE = new Ramp(0, 0.2f);
    private static final Ramp NEXT_DELAYED = new Ramp(0, 0.3f);
    private static final Ramp REGULAR_RHYTHM = new Ramp(0.2f, 0.05f);
    private static final Ramp SHORT_INTERVAL_TICKS = new Ramp(90, 50);

    // A strange shape means little while noise makes every beat strange. In logarithms of distances, and in log odds.
    private static final Ramp ABOVE_SHAPE_NOISE = new Ramp(0, 1.8f);
    private static final Ramp SMALL_DISTANCE = new Ramp(-1.5f, -4);
    private static final Ramp PLAIN_DETECTION = new Ramp(0, 8);

    // What the template has shown so far, in shares and counts of its beats, and how it differs from the normal one.
    private static final Ramp VENTRICULAR_TEMPLATE = new Ramp(0.2f, 0.7f);
    private static final Ramp REPEATED_BEATS = new Ramp(1, 4);
    private static final Ramp ONCE_DOMINANT_BEATS = new Ramp(20, BeatTemplate.PROVEN_BEATS);
    private static final Ramp DISTINCT = new Ramp(0.05f, 0.2f);
    private static final Ramp CLEARLY_DISTINCT = new Ramp(0.1f, 0.2f);
    private static final Ramp NARROWER = new Ramp(-0.1f, -0.5f);
    private static final Ramp SHARP = new Ramp(0.2f, 0);

    // These keep a ratio and a logarithm finite.
    private static final float LEAST_SHAPE_NOISE = 0.01f;
    private static final float LEAST_MEASURE = 1e-3f;

    /** In the order of the model's weights. */
    double[] values() {
        // Inside a run no beat is early or followed by a pause, so its template's past must speak for it.
        boolean inRun =
                intervals.before() < RrIntervals.TACHYCARDIA_TICKS && intervals.after() < RrIntervals.TACHYCARDIA_TICKS;
        float templateNearest = log(averaged.nearestChannel());
        return new double[] {
            NEAREST_CHANNEL.at(log(own.nearestChannel())),
            NEAREST_CHANNEL.at(templateNearest),
            NEAREST_CHANNEL_FAR.at(templateNearest),
            OWN_LEVELS.at(log(own.levelDistance())),
            TEMPLATE_LEVELS.at(log(averaged.levelDistance())),
            UNLIKE_USUAL_BEAT.at(log(1 - beat.likeness)),
            OTHER_SIZE.at(Math.abs(own.growth())),
            RARE_SHAPE.at(template.longShare),
            BLUNT.at(own.bluntness()),
            BLUNTER.at(averaged.blunting()),
            WIDER.at(averaged.widening()),
            DISCORDANT_T.at(own.discordance()),
            OTHER_T.at(log(averaged.repolarisation())),
            EARLY_TEMPLATE.at(template.earliness),
            VERY_EARLY_TEMPLATE.at(template.earliness),
            PAUSE_AFTER_TEMPLATE.at(template.pause),
            NEXT_DELAYED.at(intervals.delayOfNext()),
            SHORT_INTERVAL_TICKS.at(intervals.before()),
            REGULAR_RHYTHM.at(intervals.irregularity()),
            NO_P_WAVE.at(averaged.sharedP()),
            ABOVE_SHAPE_NOISE.at(log(own.slopeDistance() / (shapeNoise + LEAST_SHAPE_NOISE))),
            SMALL_DISTANCE.at(log(shapeNoise)),
            SMALL_DISTANCE.at(log(beat.distance)),
            PLAIN_DETECTION.at(beat.evidence),
            inRun ? VENTRICULAR_TEMPLATE.at(template.ventricularShare) : 0,
            inRun ? REPEATED_BEATS.at(template.beats) * DISTINCT.at(averaged.slopeDistance()) : 0,
            -ONCE_DOMINANT_BEATS.at(template.dominantBeats) * CLEARLY_DISTINCT.at(averaged.slopeDistance()),
            -NARROWER.at(averaged.widening()) * SHARP.at(averaged.bluntness())
        };
    }

    private static float log(float measure) {
        return Logarithm.of(Math.max(measure, LEAST_MEASURE));
    }
}
