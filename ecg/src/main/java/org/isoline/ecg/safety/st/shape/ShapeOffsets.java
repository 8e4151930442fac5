package org.isoline.ecg.safety.st.shape;

import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.safety.st.reference.LeadReference;
import org.isoline.ecg.snapshot.Fields;

/**
 * Decides how much of one lead's change belongs to a new shape of beat. It keeps the levels from just before. Numbers
 * that name no source are design choices, from no standard and no fit.
 */
final class ShapeOffsets {
    /** Beside a negative QRS complex, elevation of a quarter of its depth or more suggests an occlusion (Smith). */
    private static final float MOST_DISCORDANT_SHARE = 0.25f;

    /** Elevation that goes with the QRS complex suggests one from about here (Sgarbossa: 100 µV at J itself). */
    private static final float MOST_CONCORDANT_MICROVOLTS = 120;

    /** A segment that was up by an episode's bound is rising by itself, and the injury may be what changed the QRS. */
    private static final float RISING_MICROVOLTS = 50;

    private boolean known;
    private LeadLevels latest = LeadLevels.ZERO;

    /** The average before the latest, which may already hold beats of the new shape. */
    private float earlierSt;

    /** Takes the levels of an average whose shape is known, less that shape's offsets. */
    void follow(LeadLevels corrected) {
        earlierSt = known ? latest.st() : corrected.st();
        latest = corrected;
        known = true;
    }

    /**
     * The new shape's offsets. A deviation from before is kept, and a step back to the reference needs no offset.
     *
     * @param old the offsets of the shape before
     * @param seenRise the ST offset that this shape had when it was last seen, which it may always have again
     * @param watched false after a gap or a ventricular rhythm, in which an infarction can have begun
     */
    LeadLevels of(LeadLevels reading, LeadLevels old, float seenRise, LeadReference reference, boolean watched) {
        if (!known || !reference.learnt()) {
            return old;
        }
        LeadLevels now = reading.less(old);
        float rest = reference.stLevel();
        float keptSt = Shifts.shared(Shifts.shared(latest.st() - rest, earlierSt - rest), now.st() - rest);
        float keptT = Shifts.shared(latest.t() - reference.tLevel(), now.t() - reference.tLevel());
        float areaStep = now.qrsArea() - latest.qrsArea();
        float mostRise = Math.max(0, -rest);
        if (watched && keptSt < RISING_MICROVOLTS) {
            float discordant = MOST_DISCORDANT_SHARE * (reading.top() - reading.bottom());
            boolean concordant = areaStep > 0 && reading.qrsArea() > 0;
            mostRise += concordant ? Math.min(discordant, MOST_CONCORDANT_MICROVOLTS) : discordant;
        }
        return new LeadLevels(
                Math.min(reading.st() - rest - keptSt, Math.max(mostRise, Math.max(old.st(), seenRise))),
                0,
                reading.t() - reference.tLevel() - keptT,
                old.qrsArea() + areaStep,
                reading.top() - latest.top(),
                reading.bottom() - latest.bottom(),
                0);
    }

    void transfer(Fields fields) {
        known = fields.transfer("known", known);
        latest = fields.value("latest", latest, LeadLevels::transfer);
        earlierSt = fields.transfer("earlierSt", earlierSt);
    }
}
