package org.isoline.ecg.reference;

import org.isoline.ecg.state.StateCodec;

/** The level that one lead's ST segment or T wave is held against. It follows slow drift while the level is near. */
public final class Reference {
    private static final int LEARNING_AVERAGES = 3;
    private static final float DRIFT_MICROVOLTS_PER_AVERAGE = 0.4f;

    private int averages;
    private float level;

    public boolean learnt() {
        return averages >= LEARNING_AVERAGES;
    }

    /** Takes a measurement and returns its deviation, which is NaN while learning. */
    public float accept(float measured, boolean frozen) {
        if (!learnt()) {
            level += (measured - level) / ++averages;
            return learnt() ? measured - level : Float.NaN;
        }
        if (!frozen) {
            level += Math.max(-DRIFT_MICROVOLTS_PER_AVERAGE, Math.min(measured - level, DRIFT_MICROVOLTS_PER_AVERAGE));
        }
        return measured - level;
    }

    public void clear() {
        averages = 0;
        level = 0;
    }

    public void transfer(StateCodec codec) {
        averages = codec.transfer(averages);
        level = codec.transfer(level);
    }
}
