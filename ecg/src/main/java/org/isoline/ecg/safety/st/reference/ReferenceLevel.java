package org.isoline.ecg.safety.st.reference;

import org.isoline.ecg.snapshot.Fields;

/**
 * The resting level of one measurement: the mean of the first few, and from then on a slow follower within limits.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 */
final class ReferenceLevel {
    private static final int LEARNING_AVERAGES = 3;
    /** After an hour without measurements, the level is only as sure as if it came from this many. */
    private static final float AVERAGES_AFTER_AN_HOUR = 60;

    private static final float FEWEST_AVERAGES_AFTER_A_GAP = 10;

    private final DriftLimits drift;
    private float averages;
    private float learnt;
    private float drifted;

    ReferenceLevel(DriftLimits drift) {
        this.drift = drift;
    }

    boolean learnt() {
        return averages >= LEARNING_AVERAGES;
    }

    float level() {
        return learnt + drifted;
    }

    /** How far the level has drifted since it was learnt. */
    float drifted() {
        return drifted;
    }

    /** Moves towards a measurement; once learnt, {@code freedom} scales the move, from 0 to 1. */
    void follow(float measured, float freedom) {
        follow(measured, freedom, 0);
    }

    /** The same, when the level may rise by {@code headroom} beyond its usual limit. */
    void follow(float measured, float freedom, float headroom) {
        if (!learnt()) {
            learnt += (measured - learnt) / ++averages;
            return;
        }
        averages += freedom;
        float pull = Math.max(-drift.widestPull(), Math.min(measured - level(), drift.widestPull()));
        float share = Math.max(1 / averages, pull > 0 ? drift.upShare() : drift.downShare());
        float highest = Math.max(drifted, drift.mostRise() + headroom);
        drifted = Math.max(-drift.mostFall(), Math.min(drifted + freedom * share * pull, highest));
    }

    /** Keeps the level, but lets it move faster for a while. */
    void afterGap(float hours) {
        averages = Math.min(averages, Math.max(FEWEST_AVERAGES_AFTER_A_GAP, AVERAGES_AFTER_AN_HOUR / hours));
    }

    /** Moves the level, and its limits with it. */
    void step(float amount) {
        learnt += amount;
    }

    void transfer(Fields fields) {
        averages = fields.transfer("averages", averages);
        learnt = fields.transfer("learnt", learnt);
        drifted = fields.transfer("drifted", drifted);
    }
}
