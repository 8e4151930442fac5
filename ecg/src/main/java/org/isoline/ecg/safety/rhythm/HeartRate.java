package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** The heart rate as it is shown, and the quicker means that the rate alarms go by. Rates are beats a minute. */
final class HeartRate {
    /** With 13 beats, a fast rate is known within the 17 that the PhysioNet Challenge 2015 allows a monitor. */
    private static final int INTERVALS = 12;
    /** The same Challenge's 5 slow beats. */
    private static final int SLOW_INTERVALS = 4;
    /** The shown rate spans no more than this, so that a step shows within the 10 s of IEC 60601-2-27. */
    private static final long SPAN_MICROS = 6_000_000;

    // Set by inspection of the Challenge's recordings.
    private static final long STALE_MICROS = 5_000_000;
    /** One pause, or one missed beat, is no slow rate: the longest interval counts as at most this times the next. */
    private static final float LONGEST_OVER_NEXT = 1.3f;
    /** Noise adds doubtful beats, so a fast rate needs this many convincing ones. */
    private static final int FEWEST_CONVINCING = 8;

    private static final float MICROS_PER_MINUTE = 60e6f;

    /** The newest first. */
    private final int[] intervals = new int[INTERVALS];

    private int known;
    /** How many of them the alarms may use. */
    private int usable;
    /** A bit for each interval whose beat was convincing. */
    private int convincingBits;

    private long lastBeatMicros;
    private boolean unbroken;
    private float fastest = Float.NaN;
    private float slowest = Float.NaN;
    private float slowestBeat = Float.NaN;

    void addBeat(long atMicros, boolean convincing) {
        long interval = atMicros - lastBeatMicros;
        if (interval > STALE_MICROS) {
            known = 0;
            usable = 0;
        } else if (unbroken) {
            System.arraycopy(intervals, 0, intervals, 1, INTERVALS - 1);
            intervals[0] = (int) interval;
            known = Math.min(known + 1, INTERVALS);
            usable = Math.min(usable + 1, INTERVALS);
            convincingBits = (convincingBits << 1 | (convincing ? 1 : 0)) & ((1 << INTERVALS) - 1);
        }
        lastBeatMicros = atMicros;
        unbroken = true;
        noteExtremes(0);
    }

    /** A beat may have gone unseen, so the next interval does not count. */
    void interrupt() {
        unbroken = false;
    }

    /** The beats so far were those of a ventricular rhythm that is over, and must not raise a rate alarm after it. */
    void excuse() {
        usable = 0;
        forgetExtremes();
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
        return count * MICROS_PER_MINUTE / (float) span;
    }

    /** No beat came up to this time, so the interval that is running is at least this long. */
    void waitUntil(long micros) {
        long running = micros - lastBeatMicros;
        if (running <= STALE_MICROS) {
            noteExtremes(0);
            if (unbroken && running > intervals[SLOW_INTERVALS - 1]) {
                noteExtremes((int) running);
            }
        }
    }

    private void noteExtremes(int running) {
        if (usable >= SLOW_INTERVALS) {
            noteSlowest(running);
        }
        if (usable == INTERVALS && Integer.bitCount(convincingBits) >= FEWEST_CONVINCING) {
            long span = 0;
            for (int interval : intervals) {
                span += interval;
            }
            float rate = INTERVALS * MICROS_PER_MINUTE / (float) span;
            fastest = fastest > rate ? fastest : rate;
        }
    }

    private void noteSlowest(int running) {
        float span = running;
        float longest = running;
        float next = 0;
        for (int i = 0; i < SLOW_INTERVALS - (running > 0 ? 1 : 0); i++) {
            span += intervals[i];
            next = Math.max(next, Math.min(longest, intervals[i]));
            longest = Math.max(longest, intervals[i]);
        }
        float counted = Math.min(longest, LONGEST_OVER_NEXT * next);
        float rate = SLOW_INTERVALS * MICROS_PER_MINUTE / (span - longest + counted);
        if (Float.isNaN(slowest) || rate < slowest) {
            slowest = rate;
            slowestBeat = MICROS_PER_MINUTE / longest;
        }
    }

    /** Since {@link #forgetExtremes}, as are the next two; NaN if it could not be told. */
    float fastest() {
        return fastest;
    }

    float slowest() {
        return slowest;
    }

    float slowestBeat() {
        return slowestBeat;
    }

    void forgetExtremes() {
        fastest = Float.NaN;
        slowest = Float.NaN;
        slowestBeat = Float.NaN;
    }

    void transfer(StateCodec codec) {
        codec.transfer(intervals);
        known = codec.transfer(known);
        usable = codec.transfer(usable);
        convincingBits = codec.transfer(convincingBits);
        lastBeatMicros = codec.transfer(lastBeatMicros);
        unbroken = codec.transfer(unbroken);
        fastest = codec.transfer(fastest);
        slowest = codec.transfer(slowest);
        slowestBeat = codec.transfer(slowestBeat);
    }
}
