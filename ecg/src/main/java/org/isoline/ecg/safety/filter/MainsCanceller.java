package org.isoline.ecg.safety.filter;

import org.isoline.ecg.state.StateCodec;

/**
 * Takes one mains frequency out of every lead by subtracting a sinusoid that follows the hum's size, phase and drift.
 *
 * <p>Unlike a notch filter it does not ring after a QRS, and it leaves a lead without hum exactly as it was. Its
 * figures were set by inspection.
 */
final class MainsCanceller {
    /** Hum that folds to below this in a slow stream lies among the QRS's own frequencies, and is left. */
    private static final double LOWEST_ALIAS_HZ = 35;

    private static final double MAX_DRIFT_HZ = 1;
    private static final float SMALLEST_HUM_MICROVOLTS = 5;
    /** More than a QRS leaks into one frame's estimate. */
    private static final float OBVIOUS_HUM_MICROVOLTS = 60;

    /** A lead without hum is examined in only the first two frames of every round of this many. */
    private static final int ROUND_FRAMES = 6;

    private static final int WATCHFUL_FRAMES = 2 * ROUND_FRAMES;

    /** Two frames agree when they differ by under this share of their distance from the estimate. */
    private static final float AGREEING_SHARE = 0.4f;
    /** Otherwise the estimate moves by at most this much a frame, and this share of its size. */
    private static final float CREEP_MICROVOLTS = 1;

    private static final float CREEP_SHARE = 0.1f;
    private static final float MOST_GAIN = 0.3f;
    private static final float TINY = 1e-3f;
    private static final float SMALLEST_TUNING_MICROVOLTS = 20;
    private static final double TUNING_GAIN = 0.25;
    private static final int BURST_PARTS = 6;
    private static final float CALM_SHARE = 0.5f;

    private final double nominalHz;
    private final double rateHz;
    private final float[] frame;
    private final float[] window;
    private final float[] cosine;
    private final float[] sine;
    private final float[] windowedCosine;
    private final float[] windowedSine;
    /** For each lead: the hum's two components, then those that the last frame showed. */
    private final float[][] phasors;

    private double driftHz;
    private double phase;
    private float turnAlong;
    private float turnAcross;
    private int frames;
    private boolean tuned;
    private double tunedStep;
    private double tunedPhase;
    private double twiceCosine;

    MainsCanceller(double nominalHz, double rateHz, int leads, int frameLength) {
        this.nominalHz = nominalHz;
        this.rateHz = rateHz;
        phasors = new float[leads][4];
        cosine = new float[frameLength];
        sine = new float[frameLength];
        windowedCosine = new float[frameLength];
        windowedSine = new float[frameLength];
        window = new float[frameLength];
        frame = new float[frameLength];
        // At half the sample rate the two components are one, and would be counted twice.
        double gain = Math.abs(rateHz - 2 * nominalHz) < 1 ? 1 : 2;
        for (int i = 0; i < frameLength; i++) {
            window[i] = (float) (gain * (1 - StrictMath.cos(2 * Math.PI * (i + 0.5) / frameLength)) / frameLength);
        }
    }

    static boolean canRemove(double mainsHz, double rateHz) {
        return Math.abs(mainsHz - rateHz * Math.round(mainsHz / rateHz)) >= LOWEST_ALIAS_HZ;
    }

    void restart() {
        frames = 0;
    }

    private double step() {
        return 2 * Math.PI * (nominalHz + driftHz) / rateHz;
    }

    private void tune() {
        double step = step();
        tuned = true;
        // Without drift every frame begins at one phase.
        if (step == tunedStep && phase == tunedPhase) {
            return;
        }
        tunedPhase = phase;
        if (step != tunedStep) {
            tunedStep = step;
            twiceCosine = 2 * StrictMath.cos(step);
        }
        double cos = StrictMath.cos(phase);
        double sin = StrictMath.sin(phase);
        double cosBefore = StrictMath.cos(phase - step);
        double sinBefore = StrictMath.sin(phase - step);
        for (int i = 0; i < cosine.length; i++) {
            cosine[i] = (float) cos;
            sine[i] = (float) sin;
            windowedCosine[i] = window[i] * cosine[i];
            windowedSine[i] = window[i] * sine[i];
            double cosNext = twiceCosine * cos - cosBefore;
            double sinNext = twiceCosine * sin - sinBefore;
            cosBefore = cos;
            sinBefore = sin;
            cos = cosNext;
            sin = sinNext;
        }
    }

    /** Cleans {@code length} samples in place; only a whole frame adds to what is known of the hum. */
    void cancel(int lead, float[] samples, int from, int length) {
        float[] hum = phasors[lead];
        if (frames >= WATCHFUL_FRAMES + 2 && size(hum[0], hum[1]) < SMALLEST_HUM_MICROVOLTS) {
            return;
        }
        if (!tuned) {
            tune();
        }
        if (length == cosine.length) {
            float level = samples[from];
            float x = 0;
            float y = 0;
            for (int i = 0; i < length; i++) {
                float sample = samples[from + i] - level;
                x += sample * windowedCosine[i];
                y += sample * windowedSine[i];
            }
            float error = size(x - hum[0], y - hum[1]);
            if (error < SMALLEST_TUNING_MICROVOLTS || !isBurst(samples, from, size(x, y))) {
                follow(hum, x, y);
            }
        }
        float x = hum[0];
        float y = hum[1];
        if (size(x, y) >= SMALLEST_HUM_MICROVOLTS) {
            // The compiler vectorises a loop only if all its arrays share one index.
            System.arraycopy(samples, from, frame, 0, length);
            for (int i = 0; i < length; i++) {
                frame[i] -= x * cosine[i] + y * sine[i];
            }
            System.arraycopy(frame, 0, samples, from, length);
        }
    }

    /** A ringing pacing spike has much at the frequency of the mains, but unlike hum it leaves part of a frame calm. */
    private boolean isBurst(float[] samples, int from, float size) {
        int half = (int) Math.round(rateHz / nominalHz / 2);
        int part = (cosine.length - 2 * half) / BURST_PARTS;
        for (int start = from + half; half >= 2 && start + part + half <= from + cosine.length; start += part) {
            float largest = 0;
            for (int i = start; i < start + part; i++) {
                largest = Math.max(largest, Math.abs(2 * samples[i] - samples[i - half] - samples[i + half]) / 4);
            }
            if (largest < CALM_SHARE * size) {
                return true;
            }
        }
        return false;
    }

    /** Jumps to what two frames agree on, and otherwise creeps, so that one QRS cannot pull the estimate. */
    private void follow(float[] hum, float x, float y) {
        float error = size(x - hum[0], y - hum[1]);
        float change = size(x - hum[2], y - hum[3]);
        float size = size(x, y);
        float gain;
        if (frames == 0) {
            gain = size > OBVIOUS_HUM_MICROVOLTS ? 1 : 0;
        } else if (change < AGREEING_SHARE * error && error > 2 * SMALLEST_HUM_MICROVOLTS) {
            gain = 1;
        } else {
            gain = Math.min(MOST_GAIN, (CREEP_MICROVOLTS + CREEP_SHARE * size(hum[0], hum[1])) / (error + TINY));
        }
        if (frames > 0 && change < size && size > SMALLEST_TUNING_MICROVOLTS) {
            turnAlong += x * hum[2] + y * hum[3];
            turnAcross += x * hum[3] - y * hum[2];
        }
        hum[0] += gain * (x - hum[0]);
        hum[1] += gain * (y - hum[1]);
        hum[2] = x;
        hum[3] = y;
    }

    /** Retunes by how far the hum of all leads turned since the frame before. */
    void endFrame() {
        phase += step() * cosine.length;
        phase -= 2 * Math.PI * Math.floor(phase / (2 * Math.PI));
        if (turnAlong > 0) {
            double offHz = turnAcross / size(turnAlong, turnAcross) * rateHz / (2 * Math.PI * cosine.length);
            driftHz = Math.max(-MAX_DRIFT_HZ, Math.min(driftHz + TUNING_GAIN * offHz, MAX_DRIFT_HZ));
        }
        turnAlong = 0;
        turnAcross = 0;
        tuned = false;
        frames = frames + 1 < WATCHFUL_FRAMES + ROUND_FRAMES ? frames + 1 : WATCHFUL_FRAMES;
    }

    private static float size(float x, float y) {
        return (float) Math.sqrt(x * x + y * y);
    }

    void transfer(StateCodec codec) {
        codec.transfer(phasors);
        driftHz = codec.transfer(driftHz);
        phase = codec.transfer(phase);
        frames = codec.transfer(frames);
    }
}
