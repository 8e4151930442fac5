package org.isoline.ecg.safety.st.shape;

import org.isoline.ecg.snapshot.Fields;

/**
 * Looks at the rest of one lead's beat for other causes of its ST change. The numbers were set by inspection of the
 * pages on MIT-BIH, its supraventricular set and the 2015 Challenge, beside the Long-Term ST Database's episodes.
 */
public final class ChangeReview {
    /** The two zeros may differ by this much before the change is cut down. */
    private static final float ZERO_TOLERANCE_MICROVOLTS = 20;

    /** At a faster rate the stretch before the QRS complex holds the T wave before, which ischemia does move. */
    private static final float MOST_RATE_FOR_SECOND_ZERO_PER_MINUTE = 115;

    /** A depressed segment that rises counts for this share until it reaches the baseline, and at most for so much. */
    private static final float RECOVERY_SHARE = 0.5f;

    private static final float MOST_RECOVERY_MICROVOLTS = 150;

    /** An elevated segment that falls counts less by however far it stays above this. */
    private static final float STILL_ELEVATED_MICROVOLTS = 50;

    /** Nor does this share of its way down to the baseline count. It is small, as ischemia lowers such leads too. */
    private static final float FALL_SHARE = 0.25f;

    /** The share by which a resting elevation varies. */
    private static final float RESTING_ELEVATION_SHARE = 0.15f;

    /** In nine of ten ischemic episodes the waves before the QRS complex change by less. */
    private static final float USUAL_ATRIAL_SPREAD_MICROVOLTS = 50;

    /** The mean difference between one average and the next on a clean signal is under this. */
    private static final float USUAL_JITTER_MICROVOLTS = 15;

    private static final float JITTER_FACTOR = 2;
    private static final float JITTER_SHARE = 0.1f;

    /** A larger difference is a step, and counts as no more jitter than this. */
    private static final float MOST_JITTER_MICROVOLTS = 60;

    /** The levels of a shape are less sure for some minutes after the beat has taken it. */
    private static final float NEW_SHAPE_MICROVOLTS = 50;

    private static final int NEW_SHAPE_AVERAGES = 30;

    /** Within an episode's bound the beat is at rest. */
    private static final float RESTING_MICROVOLTS = 50;

    private float latestChange;
    private float jitter;
    private int newShapeAverages;

    /** The beat has taken another shape. */
    public void changeShape() {
        newShapeAverages = NEW_SHAPE_AVERAGES;
    }

    /**
     * Cuts a change down to what a second zero confirms: the whole stretch before the QRS complex. A Q wave, a delta
     * wave or a P wave that slides under the first zero moves that alone.
     */
    public static float againstSecondZero(float change, LeadReading reading, ShapeMemory shapes, int lead) {
        LeadShape shape = shapes.present(lead);
        if (!shape.seen() || reading.levels().heartRate() > MOST_RATE_FOR_SECOND_ZERO_PER_MINUTE) {
            return change;
        }
        float second = change - reading.outline().atrialChange(shape.resting()).offset();
        return Shifts.shared(change, second + Math.copySign(ZERO_TOLERANCE_MICROVOLTS, change));
    }

    /** Takes the lead's next change from its reference. */
    public StConfirmation accept(float change, LeadReading reading, ShapeMemory shapes, int lead, boolean inEpisode) {
        jitter += JITTER_SHARE * (Math.min(Math.abs(change - latestChange), MOST_JITTER_MICROVOLTS) - jitter);
        latestChange = change;
        boolean newShape = newShapeAverages > 0 || !shapes.matched();
        newShapeAverages = Math.max(0, newShapeAverages - 1);
        LeadShape shape = shapes.present(lead);
        BeatOutline now = reading.outline();
        BeatOutline resting = shape.seen() ? shape.resting() : now;
        StConfirmation confirmation = ofLevel(change, now, resting, !shapes.unsettled())
                .allowing(StDoubt.ATRIAL_WAVES, now.atrialChange(resting).spread() - USUAL_ATRIAL_SPREAD_MICROVOLTS)
                .allowing(StDoubt.UNSTEADY, JITTER_FACTOR * (jitter - USUAL_JITTER_MICROVOLTS))
                .allowing(StDoubt.QRS_SHAPE, newShape ? NEW_SHAPE_MICROVOLTS : 0);
        if (!inEpisode && shapes.matched() && Math.abs(change) < RESTING_MICROVOLTS) {
            shape.rest(now);
        }
        return confirmation;
    }

    /** These three are views of one thing, a resting level away from the baseline, so only the largest is allowed. */
    private static StConfirmation ofLevel(float change, BeatOutline now, BeatOutline resting, boolean settled) {
        float level = now.st();
        float before = level - change;
        float returned;
        if (change > 0) {
            float below = Shifts.shared(change, -before);
            returned = below - Math.min(RECOVERY_SHARE * below, MOST_RECOVERY_MICROVOLTS);
        } else {
            returned = Math.max(
                    Shifts.shared(-change, level - STILL_ELEVATED_MICROVOLTS),
                    FALL_SHARE * Shifts.shared(-change, before));
        }
        float scaled = Math.signum(change) * now.qrsGain(resting) * resting.st();
        float varying = change > 0 ? RESTING_ELEVATION_SHARE * before : 0;
        StConfirmation undoubted = StConfirmation.undoubted(level, settled);
        if (returned >= Math.max(scaled, varying)) {
            return undoubted.allowing(StDoubt.TOWARDS_BASELINE, returned);
        }
        return undoubted.allowing(
                scaled >= varying ? StDoubt.QRS_SIZE : StDoubt.ELEVATED_AT_REST, Math.max(scaled, varying));
    }

    public void transfer(Fields fields) {
        latestChange = fields.transfer("latestChange", latestChange);
        jitter = fields.transfer("jitter", jitter);
        newShapeAverages = fields.transfer("newShapeAverages", newShapeAverages);
    }
}
