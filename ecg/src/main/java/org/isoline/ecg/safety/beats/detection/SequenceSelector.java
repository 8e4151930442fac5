package org.isoline.ecg.safety.beats.detection;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.snapshot.Fields;

/**
 * Chooses the likeliest sequence of beats: each candidate brings its own evidence, and each interval costs by how
 * unlike the recent rhythm it is. The cost is bounded, so a clear beat is taken whenever it comes, and the rhythm only
 * settles doubtful ones.
 */
final class SequenceSelector implements BeatSelector {
    private static final int INTERVALS = 9;
    private static final int LONGEST_TICKS = 375;
    private static final int SILENCE_TICKS = 250;
    private static final long NEVER = Long.MIN_VALUE / 2;

    private static final float LEAST_SPREAD = 0.1f;
    private static final float PER_IRREGULARITY = 1.5f;
    /** An interval this many spreads from the expected one is as unlikely as any. */
    private static final float MOST_SURPRISING = 2;

    private final int[] intervals = new int[INTERVALS];
    private final int[] sorted = new int[INTERVALS];
    private int known;
    private float expected = 100;
    private float irregularity = 0.2f;
    private long lastTick = NEVER;
    private float lastSize;

    @Override
    public void decide(List<QrsCandidate> waiting, long until, long horizon, Consumer<QrsCandidate> beats) {
        if (waiting.isEmpty() || waiting.get(0).tick >= until) {
            return;
        }
        boolean[] chosen = likeliest(waiting, horizon);
        for (int i = 0; !waiting.isEmpty() && waiting.get(0).tick < until; i++) {
            QrsCandidate candidate = waiting.remove(0);
            if (chosen[i]) {
                follow(candidate);
                beats.accept(candidate);
            }
        }
    }

    private boolean[] likeliest(List<QrsCandidate> waiting, long horizon) {
        float[] scores = new float[waiting.size()];
        int[] before = new int[waiting.size()];
        int last = -1;
        float best = -waitingCost(horizon - lastTick);
        for (int i = 0; i < scores.length; i++) {
            QrsCandidate next = waiting.get(i);
            scores[i] = -cost(lastTick, lastSize, next);
            before[i] = -1;
            for (int k = 0; k < i; k++) {
                float score = scores[k] - cost(waiting.get(k).tick, waiting.get(k).size, next);
                if (score > scores[i]) {
                    scores[i] = score;
                    before[i] = k;
                }
            }
            scores[i] += next.evidence + next.leeway;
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

    private float cost(long fromTick, float fromSize, QrsCandidate next) {
        long interval = next.tick - fromTick;
        if (interval < REFRACTORY_TICKS) {
            return Float.POSITIVE_INFINITY;
        }
        float ticks = (float) interval;
        float shrinking = fromSize - next.size;
        // A smaller wave just after a beat is its T wave, and one just before it is its P wave.
        float tWave = Ramp.of(ticks - 64 * (float) Math.sqrt(Math.max(0.6f, expected / 125)), 0, -20);
        float pWave = Ramp.of(ticks, 48, 36);

        // After a long silence there is no rhythm left to break, and an escape beat must get in.
        float silence = Math.min(SILENCE_TICKS, 2.2f * expected);
        float late = waitingCost(interval) * (1 - 0.75f * Ramp.of(ticks, silence, 1.4f * silence));
        return (ticks < expected ? 3.1f * surprise(interval) : late)
                + 2.5f * Ramp.of(ticks, 50, REFRACTORY_TICKS)
                + 4.0f * Ramp.of(ticks, 33, REFRACTORY_TICKS)
                + 1.5f * tWave * Ramp.of(shrinking, 0, 1.2f)
                + 1.8f * pWave * Ramp.of(shrinking, 0, -1.2f)
                + 1.0f * Ramp.of(Math.abs(shrinking), 0, 1.5f)
                - 3.3f * (ticks < 60 ? Ramp.of(next.echo, 0.6f, 0.9f) : 0);
    }

    private float waitingCost(long interval) {
        if (interval <= expected || lastTick == NEVER) {
            return 0;
        }

        return 4.8f * surprise(interval) + 0.9f * Ramp.of((float) interval / expected, 1.5f, 4);
    }

    /** From 0 to 1. */
    private float surprise(long interval) {
        float share = deviation(interval) / (LEAST_SPREAD + PER_IRREGULARITY * irregularity) / MOST_SURPRISING;
        return Math.min(1, share * share);
    }

    /** Close to the logarithm of its ratio to the expected interval. */
    private float deviation(long interval) {
        return 2 * Math.abs((float) interval - expected) / ((float) interval + expected);
    }

    private void follow(QrsCandidate beat) {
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
    public void transfer(Fields fields) {
        fields.transfer("intervals", intervals);
        known = fields.transfer("known", known);
        expected = fields.transfer("expected", expected);
        irregularity = fields.transfer("irregularity", irregularity);
        lastTick = fields.transfer("lastTick", lastTick);
        lastSize = fields.transfer("lastSize", lastSize);
    }
}
