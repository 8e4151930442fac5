package org.isoline.ecg.safety.st.shape;

import java.util.Arrays;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.snapshot.Fields;

/**
 * One lead of a beat from before its P wave to the end of a narrow QRS complex, on a grid that suits any rate. Numbers
 * that name no source are design choices, from no standard and no fit.
 */
public final class BeatOutline {
    private static final int FIRST_MILLIS = -184;
    private static final int STEP_MILLIS = 8;
    private static final int POINTS = pointAt(64) + 1;
    private static final int QRS_FROM = pointAt(-64);
    private static final int QRS_POINTS = POINTS - QRS_FROM;

    /** Shapes are compared from here on, which takes in a delta wave. */
    private static final int COMPARED_FROM = pointAt(-96);

    /** An injury current lifts the QRS complex from about here on. */
    private static final int INJURY_FROM = pointAt(-16);

    /** The QRS complex is measured for its size only up to here, before the J point. */
    private static final int GAIN_TO = pointAt(40);

    /** Keeps the gain of a nearly flat lead near zero. Set by inspection. */
    private static final float FLAT_MICROVOLTS = 100;

    /** A kept outline is rounded to this, as whole numbers take less room in a snapshot. */
    private static final float STEPS_PER_MICROVOLT = 4;

    private final float[] levels = new float[POINTS];
    private float st;

    /** Levels are counted from {@code zero}, as {@code st} already is. */
    public static BeatOutline of(Complex beat, int lead, float zero, float st) {
        BeatOutline outline = new BeatOutline();
        beat.sample(lead, FIRST_MILLIS, STEP_MILLIS, outline.levels);
        for (int i = 0; i < POINTS; i++) {
            outline.levels[i] -= zero;
        }
        outline.st = st;
        return outline;
    }

    private static int pointAt(int millis) {
        return (millis - FIRST_MILLIS) / STEP_MILLIS;
    }

    float st() {
        return st;
    }

    /** Moves towards another by a share from 0 to 1. */
    void follow(BeatOutline other, float share) {
        for (int i = 0; i < POINTS; i++) {
            levels[i] = Math.round(STEPS_PER_MICROVOLT * (levels[i] + share * (other.levels[i] - levels[i])))
                    / STEPS_PER_MICROVOLT;
        }
        st += share * (other.st - st);
    }

    /** The mean square of the QRS complex. */
    float qrsPower() {
        float sum = 0;
        for (int i = QRS_FROM; i < POINTS; i++) {
            sum += levels[i] * levels[i];
        }
        return sum / QRS_POINTS;
    }

    /** The mean square of the QRS change, less what the change of ST would have carried the complex along by. */
    float qrsChangePower(BeatOutline before) {
        float carried = st - before.st;
        float sum = 0;
        for (int i = COMPARED_FROM; i < POINTS; i++) {
            float change = levels[i] - before.levels[i];
            float own = i < INJURY_FROM ? change : change - Shifts.shared(change, carried);
            sum += own * own;
        }
        // A delta wave under the zero shows as an offset of all that comes before it.
        float offset = atrialChange(before).offset();
        return sum / QRS_POINTS + offset * offset;
    }

    /** By what share the QRS complex has grown; negative if it has shrunk. */
    float qrsGain(BeatOutline before) {
        float sum = 0;
        for (int i = QRS_FROM; i <= GAIN_TO; i++) {
            sum += (levels[i] - before.levels[i]) * before.levels[i];
        }
        return sum / QRS_POINTS / (before.qrsPower() + FLAT_MICROVOLTS * FLAT_MICROVOLTS);
    }

    /** How the 120 ms before the QRS complex have changed, which ischemia leaves alone. */
    AtrialChange atrialChange(BeatOutline before) {
        float[] changes = new float[QRS_FROM + 1];
        for (int i = 0; i < changes.length; i++) {
            changes[i] = levels[i] - before.levels[i];
        }
        Arrays.sort(changes);
        int middle = changes.length / 2;
        int eighth = changes.length / 8;
        return new AtrialChange(
                (changes[middle - 1] + changes[middle]) / 2, changes[changes.length - 1 - eighth] - changes[eighth]);
    }

    /**
     * In microvolts.
     *
     * @param offset the median change: if the whole stretch has moved, it is the zero that has
     * @param spread the range of the middle three quarters: other P waves, flutter waves or an earlier T wave
     */
    record AtrialChange(float offset, float spread) {}

    void transfer(Fields fields) {
        float[] steps = new float[POINTS];
        for (int i = 0; i < POINTS; i++) {
            steps[i] = levels[i] * STEPS_PER_MICROVOLT;
        }
        fields.transfer("quarterMicrovolts", steps);
        for (int i = 0; i < POINTS; i++) {
            levels[i] = steps[i] / STEPS_PER_MICROVOLT;
        }
        st = fields.transfer("st", st);
    }
}
