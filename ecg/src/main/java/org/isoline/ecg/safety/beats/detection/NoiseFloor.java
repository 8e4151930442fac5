package org.isoline.ecg.safety.beats.detection;

import org.isoline.ecg.snapshot.Fields;

/**
 * How high the envelope stands between beats, be it from P waves, T waves or noise. A beat must clear it. The numbers
 * were tuned with {@link QrsDetector}'s.
 */
final class NoiseFloor {
    private static final float LEAST = 0.01f;
    private static final float FIRST = 0.1f;

    /** A wide beat's own energy reaches this far after and before its peak. */
    private static final int TAIL_TICKS = 22;

    private static final int LEAD_IN_TICKS = 16;
    private static final int T_WAVE_TICKS = 30;
    private static final int P_WAVE_TICKS = 20;
    private static final int LONGEST_GAP_TICKS = 250;
    private static final float CALM_RISE = 1.02f;

    /** Anything higher is no P or T wave, but the beats of a tachycardia that were passed over. */
    private static final float MOST_CALM = 0.6f;

    private final Envelope envelope;
    private float recent = FIRST;

    /** The same, but too slow to rise with a burst of noise or fibrillation. */
    private float calm = FIRST;

    NoiseFloor(Envelope envelope) {
        this.envelope = envelope;
    }

    /**
     * The height that a candidate must clear. Only beats teach it, so once they are overdue it gives way to what is
     * really there: or else the memory of a disturbance would hide every beat after it.
     */
    float around(long tick, float patience) {
        if (patience == 0) {
            return recent;
        }
        float present = Math.max(calm, envelope.highest(tick - LEAD_IN_TICKS - P_WAVE_TICKS, tick - LEAD_IN_TICKS));
        return recent - patience * Math.max(0, recent - present);
    }

    /** Looks only where T and P waves lie, or small beats that were missed would go on hiding each other. */
    void learnBetween(long beatTick, long nextTick) {
        long from = Math.max(beatTick + TAIL_TICKS, nextTick - LONGEST_GAP_TICKS);
        long to = nextTick - LEAD_IN_TICKS;
        if (from < to) {
            float tWave = envelope.highest(from, Math.min(to, from + T_WAVE_TICKS));
            float pWave = envelope.highest(Math.max(from, to - P_WAVE_TICKS), to);
            recent = Math.max(LEAST, ChannelLevels.follow(recent, Math.max(tWave, pWave)));
            calm = Math.min(Math.min(recent, MOST_CALM), CALM_RISE * calm);
        }
    }

    void transfer(Fields fields) {
        recent = fields.transfer("recent", recent);
        calm = fields.transfer("calm", calm);
    }
}
