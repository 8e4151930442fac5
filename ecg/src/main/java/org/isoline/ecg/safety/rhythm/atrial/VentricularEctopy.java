package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.snapshot.Fields;

/**
 * Counts the ventricular beats of the last minute, and knows when every other beat is one. The numbers are design
 * choices, from no standard and no fit.
 */
final class VentricularEctopy {
    private static final int SECONDS = 60;

    /** Bigeminy is three ventricular beats, each after one that is not, and lasts until the pattern has missed twice. */
    private static final int BIGEMINY_PATTERN = 0b010101;

    private static final int BIGEMINY_BEATS = 6;
    private static final int LAPSE_BEATS = 4;

    /** Without beats for this long, a pattern is over. */
    private static final long STALE_SECONDS = 10;

    /** The count in each second, at that second's place in the minute. */
    private final int[] counts = new int[SECONDS];

    private long newestSecond;
    private long lastBeatSecond;

    /** One bit for each recent beat, the newest lowest, that is set if it was ventricular. */
    private int pattern;

    private int bigeminyBeatsLeft;

    /** @param clear whether it stood well above the noise, which otherwise passes for ventricular beats */
    void add(long atMicros, BeatType type, boolean clear) {
        waitUntil(atMicros);
        lastBeatSecond = newestSecond;
        int ventricular = type == BeatType.V && clear ? 1 : 0;
        counts[Math.floorMod(newestSecond, SECONDS)] += ventricular;
        pattern = (pattern << 1 | ventricular) & ((1 << BIGEMINY_BEATS) - 1);
        bigeminyBeatsLeft = pattern == BIGEMINY_PATTERN ? LAPSE_BEATS : Math.max(0, bigeminyBeatsLeft - 1);
    }

    void waitUntil(long micros) {
        long second = Math.floorDiv(micros, 1_000_000);
        for (long stale = Math.max(newestSecond, second - SECONDS) + 1; stale <= second; stale++) {
            counts[Math.floorMod(stale, SECONDS)] = 0;
        }
        newestSecond = second < newestSecond - SECONDS ? second : Math.max(newestSecond, second);
        if (newestSecond - lastBeatSecond > STALE_SECONDS) {
            pattern = 0;
            bigeminyBeatsLeft = 0;
        }
    }

    int beatsPerMinute() {
        int sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }

    boolean bigeminy() {
        return bigeminyBeatsLeft > 0;
    }

    void transfer(Fields fields) {
        fields.transfer("counts", counts);
        newestSecond = fields.transfer("newestSecond", newestSecond);
        lastBeatSecond = fields.transfer("lastBeatSecond", lastBeatSecond);
        pattern = fields.transfer("pattern", pattern);
        bigeminyBeatsLeft = fields.transfer("bigeminyBeatsLeft", bigeminyBeatsLeft);
    }
}
