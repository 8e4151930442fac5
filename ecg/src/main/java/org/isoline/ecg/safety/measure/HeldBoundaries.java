package org.isoline.ecg.safety.measure;

import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.snapshot.Fields;

/**
 * Steadies the QRS onset and the J point from one average to the next. On a sloping ST segment a J point that wavers
 * by 10 ms reads as a shift of the level, and a true elevation blurs the J point just when it matters.
 *
 * <p>The numbers were set by inspection of MIT-BIH with recorded noise.
 */
public final class HeldBoundaries {
    private static final int SETTLING_AVERAGES = 3;
    private static final float CREEP_MILLIS = 0.5f;
    private static final float JUMP_MILLIS = 20;
    private static final int JUMP_AVERAGES = 6;

    private Boundaries held = Boundaries.NONE;
    private int averages;
    private int farAverages;

    /** {@link Boundaries#NONE} until a beat has been delineated. */
    public Boundaries current() {
        return held;
    }

    /** Whether a whole average has been delineated. */
    public boolean settled() {
        return averages > 0;
    }

    /** Takes the boundaries of the first few beats, for want of better. */
    public void start(Boundaries found) {
        held = Float.isNaN(found.jMillis()) ? held : found;
    }

    /** Moves towards a new average's boundaries; while {@code frozen}, only the T wave's do. */
    public void follow(Boundaries found, boolean frozen) {
        if (Float.isNaN(found.jMillis())) {
            return;
        }
        float onsetChange = found.qrsOnsetMillis() - held.qrsOnsetMillis();
        float jChange = found.jMillis() - held.jMillis();
        boolean far = !frozen && Math.max(Math.abs(onsetChange), Math.abs(jChange)) > JUMP_MILLIS;
        farAverages = far ? farAverages + 1 : 0;
        if (averages == 0 || farAverages >= JUMP_AVERAGES) {
            held = found;
            averages = 1;
            farAverages = 0;
            return;
        }
        float onset = held.qrsOnsetMillis() + move(onsetChange, frozen);
        float j = held.jMillis() + move(jChange, frozen);
        held = new Boundaries(
                onset - Delineator.ISOELECTRIC_LEAD_MILLIS, onset, j, found.tPeakMillis(), found.tEndMillis());
        averages = Math.min(averages + 1, SETTLING_AVERAGES);
    }

    public void clear() {
        held = Boundaries.NONE;
        averages = 0;
        farAverages = 0;
    }

    void transfer(Fields fields) {
        averages = fields.transfer("averages", averages);
        farAverages = fields.transfer("farAverages", farAverages);
        held = new Boundaries(
                fields.transfer("isoelectricMillis", held.isoelectricMillis()),
                fields.transfer("qrsOnsetMillis", held.qrsOnsetMillis()),
                fields.transfer("jMillis", held.jMillis()),
                fields.transfer("tPeakMillis", held.tPeakMillis()),
                fields.transfer("tEndMillis", held.tEndMillis()));
    }

    private float move(float change, boolean frozen) {
        if (averages < SETTLING_AVERAGES) {
            return change / (averages + 1);
        }
        return frozen ? 0 : Math.max(-CREEP_MILLIS, Math.min(change, CREEP_MILLIS));
    }
}
