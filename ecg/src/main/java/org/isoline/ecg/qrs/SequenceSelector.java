package org.isoline.ecg.qrs;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.state.StateCodec;

/**
 * Chooses the likeliest sequence of beats: each candidate brings its own evidence, and each interval costs by how
 * unlike the recent rhythm it is. The cost is bounded, so a clear beat is taken whenever it comes, and the rhythm only
 * settles doubtful ones.
 */
final class SequenceSelector implements Selector {
    private static final int INTERVALS = 9;
    private static final int LONGEST_TICKS = 300;
    private static final long NEVER = Long.MIN_VALUE / 2;

    private static final float LEAST_SPREAD = 0.1f;
    private static final float PER_IRREGULARITY = 1.5f;
    private static final float MOST_FOR_EARLY = 2.0f;
    private static final float MOST_FOR_LATE = 2.0f;
    private static final float PER_MISSED_BEAT = 1.0f;
    private static final float FAST_TICKS = 45;
    private static final float PER_FASTNESS = 4f;
    private static final float T_WAVE_TICKS = 56;
    private static final float P_WAVE_TICKS = 42;
    private static final float PER_T_WAVE = 5f;
    private static final float PER_P_WAVE = 5f;
    private static final float WAVE_SHARE = 0.7f;

    private final int[] intervals = new int[INTERVALS];
    private final int[] sorted = new int[INTERVALS];
    private int known;
    private float expected = 100;
    private float irregularity = 0.2f;
    private long lastTick = NEVER;
    private float lastSize;

    @Override
    public void decide(List<Candidate> waiting, long until, long horizon, Consumer<Candidate> beats) {
        if (waiting.isEmpty() || waiting.get(0).tick >= until) {
            return;
        }
        boolean[] chosen = likeliest(waiting, horizon);
        for (int i = 0; !waiting.isEmpty() && waiting.get(0).tick < until; i++) {
            Candidate candidate = waiting.remove(0);
            if (chosen[i]) {
                follow(candidate);
                beats.accept(candidate);
            }
        }
    }

    private boolean[] likeliest(List<Candidate> waiting, long horizon) {
        float[] scores = new float[waiting.size()];
        int[] before = new int[waiting.size()];
        int last = -1;
        float best = -waitingCost(horizon - lastTick);
        for (int i = 0; i < scores.length; i++) {
            Candidate next = waiting.get(i);
            scores[i] = -cost(lastTick, lastSize, next);
            before[i] = -1;
            for (int k = 0; k < i; k++) {
                // No interval earns anything, so a start that is already behind cannot win.
                float score = scores[k] <= scores[i]
                        ? scores[k]
                        : scores[k] - cost(waiting.get(k).tick, waiting.get(k).size, next);
                if (score > scores[i]) {
                    scores[i] = score;
                    before[i] = k;
                }
            }
            scores[i] += next.evidence;
            float whole = scores[i] - waitingCost(horizon - next.tick);
            if (whole > best) {
                best = whole;
                last = i;
            }
        }
        boolean[] chosen = new boolean[scores.length];
        for (int i = last; i >= 0; i = before[i]) {
            chosen[i] = true;
        }
        return chosen;
    }

    private float cost(long fromTick, float fromSize, Candidate next) {
        long interval = next.tick - fromTick;
        if (interval < REFRACTORY_TICKS) {
            return Float.POSITIVE_INFINITY;
        }
        float cost = interval >= expected ? waitingCost(interval) : Math.min(MOST_FOR_EARLY, surprise(interval));
        cost += PER_FASTNESS * Math.max(0, FAST_TICKS - (float) interval) / (FAST_TICKS - REFRACTORY_TICKS);
        // A much smaller wave just after a beat is its T wave, and one just before it is its P wave.
        if (interval < T_WAVE_TICKS * Math.sqrt(Math.max(1, expected / 125)) && next.size < WAVE_SHARE * fromSize) {
            cost += PER_T_WAVE * (1 - next.size / (WAVE_SHARE * fromSize));
        }
        if (interval < P_WAVE_TICKS && fromSize < WAVE_SHARE * next.size) {
            cost += PER_P_WAVE * (1 - fromSize / (WAVE_SHARE * next.size));
        }
        return cost;
    }

    private float waitingCost(long interval) {
        if (interval <= expected || lastTick == NEVER) {
            return 0;
        }
        return Math.min(MOST_FOR_LATE, surprise(interval))
                + PER_MISSED_BEAT * Math.max(0, Math.min((float) interval / expected, 4) - 1.5f);
    }

    private float surprise(long interval) {
        float spreads = deviation(interval) / (LEAST_SPREAD + PER_IRREGULARITY * irregularity);
        return 0.5f * spreads * spreads;
    }

    /** Close to the logarithm of its ratio to the expected interval. */
    private float deviation(long interval) {
        return 2 * Math.abs((float) interval - expected) / ((float) interval + expected);
    }

    private void follow(Candidate beat) {
        long interval = beat.tick - lastTick;
        if (interval <= LONGEST_TICKS) {
            irregularity += 0.08f * (Math.min(0.4f, deviation(interval)) - irregularity);
            System.arraycopy(intervals, 0, intervals, 1, INTERVALS - 1);
            intervals[0] = (int) interval;
            known = Math.min(known + 1, INTERVALS);
            System.arraycopy(intervals, 0, sorted, 0, known);
            Arrays.sort(sorted, 0, known);
            expected = sorted[known / 2];
        }
        lastTick = beat.tick;
        lastSize = beat.size;
    }

    @Override
    public void restart() {
        lastTick = NEVER;
    }

    @Override
    public void transfer(StateCodec codec) {
        codec.transfer(intervals);
        known = codec.transfer(known);
        expected = codec.transfer(expected);
        irregularity = codec.transfer(irregularity);
        lastTick = codec.transfer(lastTick);
        lastSize = codec.transfer(lastSize);
    }
}
