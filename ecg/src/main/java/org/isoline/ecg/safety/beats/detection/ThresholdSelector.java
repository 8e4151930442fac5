package org.isoline.ecg.safety.beats.detection;

import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.snapshot.Fields;

/**
 * Pan and Tompkins's decision rules: a threshold a quarter of the way from the noise peaks to the beats, half of it
 * when a beat is overdue, and a test for T waves.
 */
final class ThresholdSelector implements BeatSelector {
    private static final int AVERAGED = 8;
    private static final float THRESHOLD_SHARE = 0.25f;

    private static final int T_WAVE_TICKS = 45;
    private static final float HALF_THE_SIZE = 0.7f;
    private static final float OVERDUE = 1.66f;
    private static final long NEVER = Long.MIN_VALUE / 2;

    // Not in the paper, and set by inspection.
    private static final float FIRST_BEAT_LEVEL = 3;
    private static final float FIRST_EXPECTED_TICKS = 100;
    private static final float LARGEST_STEP = 3;

    private float beatLevel = FIRST_BEAT_LEVEL;
    private float noiseLevel;
    private float expected = FIRST_EXPECTED_TICKS;
    private long lastTick = NEVER;
    private float lastSize;

    @Override
    public void decide(List<QrsCandidate> waiting, long until, long horizon, Consumer<QrsCandidate> beats) {
        while (!waiting.isEmpty() && waiting.get(0).tick < until) {
            QrsCandidate candidate = waiting.remove(0);
            if (isBeat(candidate, waiting, horizon)) {
                long interval = candidate.tick - lastTick;
                expected += (Math.min((float) interval, 2 * expected) - expected) / AVERAGED;
                beatLevel += (Math.min(candidate.energy, LARGEST_STEP * beatLevel) - beatLevel) / AVERAGED;
                lastTick = candidate.tick;
                lastSize = candidate.size;
                beats.accept(candidate);
            } else if (candidate.energy < threshold()) {
                noiseLevel += (candidate.energy - noiseLevel) / AVERAGED;
            }
        }
    }

    private float threshold() {
        return noiseLevel + (beatLevel - noiseLevel) * THRESHOLD_SHARE;
    }

    private boolean isBeat(QrsCandidate candidate, List<QrsCandidate> later, long horizon) {
        long interval = candidate.tick - lastTick;
        if (interval < REFRACTORY_TICKS || (interval < T_WAVE_TICKS && candidate.size < lastSize - HALF_THE_SIZE)) {
            return false;
        }
        // The search back, seen from the other end: the largest peak before the deadline counts at half the threshold.
        boolean clear = candidate.energy >= threshold();
        long rivalsUntil = candidate.tick + REFRACTORY_TICKS;
        if (!clear) {
            rivalsUntil = Math.max(rivalsUntil, lastTick + (long) (OVERDUE * expected));
        }
        for (QrsCandidate rival : later) {
            if (rival.tick < rivalsUntil && rival.energy > candidate.energy) {
                return false;
            }
        }
        return clear || (candidate.energy >= threshold() / 2 && rivalsUntil <= horizon);
    }

    @Override
    public void restart() {
        lastTick = NEVER;
    }

    @Override
    public void transfer(Fields fields) {
        beatLevel = fields.transfer("beatLevel", beatLevel);
        noiseLevel = fields.transfer("noiseLevel", noiseLevel);
        expected = fields.transfer("expected", expected);
        lastTick = fields.transfer("lastTick", lastTick);
        lastSize = fields.transfer("lastSize", lastSize);
    }
}
