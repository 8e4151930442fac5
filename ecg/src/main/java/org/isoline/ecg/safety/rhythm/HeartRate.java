package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** The mean rate over the last 12 intervals, or over as few as span 6 s, so that a step shows within 10 s. */
final class HeartRate {
    private static final int INTERVALS = 12;
    private static final long SPAN_MICROS = 6_000_000;
    private static final long STALE_MICROS = 5_000_000;

    /** The newest first. */
    private final int[] intervals = new int[INTERVALS];

    private int known;
    private long lastBeatMicros;
    private boolean unbroken;

    void addBeat(long atMicros) {
        long interval = atMicros - lastBeatMicros;
        if (interval > STALE_MICROS) {
            known = 0;
        } else if (unbroken) {
            System.arraycopy(intervals, 0, intervals, 1, INTERVALS - 1);
            intervals[0] = (int) interval;
            known = Math.min(known + 1, INTERVALS);
        }
        lastBeatMicros = atMicros;
        unbroken = true;
    }

    /** A beat may have gone unseen, so the next interval does not count. */
    void interrupt() {
        unbroken = false;
    }

    @Nullable
    Float at(long nowMicros) {
        if (known < 2 || nowMicros - lastBeatMicros > STALE_MICROS) {
            return null;
        }
        long span = 0;
        int count = 0;
        while (count < known && span < SPAN_MICROS) {
            span += intervals[count++];
        }
        return count * 60e6f / (float) span;
    }

    void transfer(StateCodec codec) {
        codec.transfer(intervals);
        known = codec.transfer(known);
        lastBeatMicros = codec.transfer(lastBeatMicros);
        unbroken = codec.transfer(unbroken);
    }
}
