package org.isoline.ecg.safety.beats.detection;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.safety.filter.DetectionSignal;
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

    // Costs are log odds. They and their ranges were tuned with those of QrsFeatures.
    private static final float EARLY_COST = 3.1f;
    private static final float LATE_COST = 4.8f;
    /** By the interval over the expected one. */
    private static final Ramp OVERDUE_COST = new Ramp(1.5f, 4, 0.9f);

    // By the interval in ticks.
    private static final Ramp FAST_COST = new Ramp(50, REFRACTORY_TICKS, 2.5f);
    private static final Ramp VERY_FAST_COST = new Ramp(33, REFRACTORY_TICKS, 4);
    private static final Ramp WITHIN_PR = new Ramp(48, 36);
    private static final int LONGEST_REPEAT_TICKS = 60;

    /** A generous QT at 60 a minute, which scales as in Bazett's formula. */
    private static final float QT_TICKS = 64;

    private static final float SHORTEST_QT_RR_SECONDS = 0.6f;
    /** By the ticks past that QT. */
    private static final Ramp WITHIN_QT = new Ramp(0, -20);

    // By the logarithm of the size of the wave before over this one's.
    private static final Ramp T_WAVE_COST = new Ramp(0, 1.2f, 1.5f);
    private static final Ramp P_WAVE_COST = new Ramp(0, -1.2f, 1.8f);
    private static final Ramp SIZE_CHANGE_COST = new Ramp(0, 1.5f);

    private static final Ramp REPEAT_CREDIT = new Ramp(0.6f, 0.9f, 3.3f);

    private static final float SILENCE_INTERVALS = 2.2f;
    /** By the interval over that silence. */
    private static final Ramp FORGIVEN_AFTER_SILENCE = new Ramp(1, 1.4f, 0.75f);

    private static final float FIRST_EXPECTED_TICKS = 100;
    private static final float FIRST_IRREGULARITY = 0.2f;
    private static final float MOST_IRREGULARITY = 0.4f;
    private static final float IRREGULARITY_RATE = 0.08f;

    private final int[] intervals = new int[INTERVALS];
    private final int[] sorted = new int[INTERVALS];
    private int known;
    private float expected = FIRST_EXPECTED_TICKS;
    private float irregularity = FIRST_IRREGULARITY;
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
        float seconds = expected / DetectionSignal.TICKS_PER_SECOND;
        float qtTicks = QT_TICKS * (float) Math.sqrt(Math.max(SHORTEST_QT_RR_SECONDS, seconds));
        // After a long silence there is no rhythm left to break, and an escape beat must get in.
        float silence = Math.min(SILENCE_TICKS, SILENCE_INTERVALS * expected);
        float late = waitingCost(interval) * (1 - FORGIVEN_AFTER_SILENCE.at(ticks / silence));
        return (ticks < expected ? EARLY_COST * surprise(interval) : late)
                + FAST_COST.at(ticks)
                + VERY_FAST_COST.at(ticks)
                // A smaller wave just after a beat is its T wave, and one just before it is its P wave.
                + WITHIN_QT.at(ticks - qtTicks) * T_WAVE_COST.at(shrinking)
                + WITHIN_PR.at(ticks) * P_WAVE_COST.at(shrinking)
                + SIZE_CHANGE_COST.at(Math.abs(shrinking))
                - (ticks < LONGEST_REPEAT_TICKS ? REPEAT_CREDIT.at(next.echo) : 0);
    }

    private float waitingCost(long interval) {
        if (interval <= expected || lastTick == NEVER) {
            return 0;
        }

        return LATE_COST * surprise(interval) + OVERDUE_COST.at((float) interval / expected);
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
            irregularity += IRREGULARITY_RATE * (Math.min(MOST_IRREGULARITY, deviation(interval)) - irregularity);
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
