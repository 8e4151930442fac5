package org.isoline.ecg.safety.st.reference;

import org.isoline.ecg.snapshot.Fields;

/**
 * The part of an ST or T change that follows from a change of the QRS complex, and so says nothing of ischemia.
 *
 * <p>When the heart turns or conducts otherwise, ST and T move against the area of the QRS complex. An injury current
 * moves them with it. The usual area follows slow change, so the loss of R in an evolving infarction excuses nothing.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 */
final class SecondaryChange {
    /** Breathing and noise move the area by this much. */
    private static final float STEADY_MICROVOLT_SECONDS = 6;
    /** A change that the usual area has fallen this far behind was sudden, and is not followed. */
    private static final float SUDDEN_MICROVOLT_SECONDS = 15;

    private static final float ST_PER_SECOND = 6;
    private static final float T_PER_SECOND = 12;
    /** Beside a negative QRS complex, elevation of a quarter of its depth or more suggests an occlusion (Smith). */
    private static final float MOST_ELEVATION_SHARE = 0.25f;

    private static final float OWN_GAIN = 0.1f;
    private static final float LAPSE_SHARE = 0.1f;

    private final ReferenceLevel usualArea = new ReferenceLevel(DriftLimits.QRS_AREA);
    private final StepWindow recentArea = new StepWindow();
    private float excess;
    /** The recent ST change that was not excused. A change of the QRS complex cannot explain what was there before it. */
    private float ownRise;

    /**
     * Notes a reading.
     *
     * @param free false during an episode, when what is excused may shrink but not grow
     */
    void observe(LeadLevels reading, boolean free) {
        recentArea.add(reading.qrsArea());
        float change = usualArea.learnt() ? reading.qrsArea() - usualArea.level() : 0;
        float beyond = Math.copySign(Math.max(0, Math.abs(change) - STEADY_MICROVOLT_SECONDS), change);
        excess = free ? beyond : Math.max(Math.min(excess, 0), Math.min(beyond, Math.max(excess, 0)));
    }

    /** Call before {@link #observe}. An infarction can have run its course unseen, so no elevation is excused. */
    void afterGap(LeadLevels reading) {
        if (usualArea.learnt()) {
            usualArea.step(Math.min(0, reading.qrsArea() - Math.min(recentArea.latest(), usualArea.level())));
        }
    }

    /** How much of this ST change is secondary. */
    float ofSt(float change, LeadLevels reading) {
        float sudden = change > 0 ? Math.max(0, change - Math.max(0, ownRise)) : change;
        float secondary = within(sudden, -excess * ST_PER_SECOND);
        return Math.min(secondary, MOST_ELEVATION_SHARE * (reading.top() - reading.bottom()));
    }

    /** How much of this T change is secondary. */
    float ofT(float change) {
        return within(change, -excess * T_PER_SECOND);
    }

    /** Takes the reading's ST change, before anything is excused. */
    void drift(LeadLevels reading, float stChange) {
        float excused = ofSt(stChange, reading);
        ownRise += OWN_GAIN * (stChange - excused - ownRise);
        // A fall of the area that brought no elevation must not excuse a later one.
        usualArea.step(LAPSE_SHARE * Math.min(0, excess + Math.max(0, excused) / ST_PER_SECOND));
        if (!usualArea.learnt() || Math.abs(reading.qrsArea() - usualArea.level()) < SUDDEN_MICROVOLT_SECONDS) {
            usualArea.follow(reading.qrsArea(), 1);
        }
    }

    /** The ST reference has stepped, so the change is not to be excused a second time. */
    void step() {
        usualArea.step(recentArea.after() - usualArea.level());
        excess = 0;
    }

    void transfer(Fields fields) {
        fields.group("usualArea", usualArea::transfer);
        fields.group("recentArea", recentArea::transfer);
        excess = fields.transfer("excess", excess);
        ownRise = fields.transfer("ownRise", ownRise);
    }

    private static float within(float change, float limit) {
        return Math.max(Math.min(limit, 0), Math.min(change, Math.max(limit, 0)));
    }
}
