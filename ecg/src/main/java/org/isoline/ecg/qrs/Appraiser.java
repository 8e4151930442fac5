package org.isoline.ecg.qrs;

import java.util.Arrays;
import org.isoline.ecg.conditioning.Trace;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** Judges a candidate by its looks: its size beside the patient's beats and beside the noise, and its shape. */
final class Appraiser {
    private static final int HALF = 8;
    private static final int SHIFT = 2;
    private static final int CURVE = 2 * (HALF + SHIFT) + 1;
    private static final int RAW = CURVE + 2 * Curvature.REACH;
    private static final int SWING_TICKS = 6;

    /** A complex of under about 80 µV in every channel is not a beat. */
    private static final float SMALLEST_SIZE = 100;
    /** However large the beats were, a pause brings the yardstick down to this, which a P wave does not near. */
    private static final float ORDINARY_SIZE = 900;

    private static final float BIAS = -4.0f;
    private static final float PER_PROMINENCE = 2.0f;
    private static final float PER_ISOLATION = 1.5f;
    private static final float MOST_PROMINENCE = 2.3f;
    private static final float FULL_SIZE = 0.6f;
    private static final float PER_SMALLNESS = 5f;
    private static final float SWING_WORTH = 0.7f;
    private static final float PER_LIKENESS = 4f;
    private static final float CHANCE_LIKENESS = 0.6f;
    private static final float PER_DISAGREEMENT = 2f;
    private static final float SPIKE_TAIL = 6f;

    private final Trace trace;
    private final Transform transform;
    private final ChannelLevels levels;
    /** The curvature of the usual beat, by channel. */
    private final float[][] usual;

    private final float[] usualSwing;
    private final float[] raw = new float[RAW + 2 * Transform.MAX_REACH];
    private final float[] curve = new float[CURVE];
    private final float[] products = new float[2 * SHIFT + 1];
    private float ownPower;
    private float usualPower;

    Appraiser(Trace trace, Transform transform, ChannelLevels levels) {
        this.trace = trace;
        this.transform = transform;
        this.levels = levels;
        usual = new float[trace.channels()][2 * HALF + 1];
        usualSwing = new float[trace.channels()];
    }

    /**
     * Null when it is too small in every channel.
     *
     * @param patience from 0, just after a beat, to 1 when one is long overdue
     */
    @Nullable
    Candidate appraise(long tick, float energy, float patience) {
        Candidate candidate = new Candidate(trace.channels());
        int blind = trace.blindChannels(tick - HALF, tick + HALF);
        Sums sums = new Sums();
        clearLikeness();
        for (int channel = 0; channel < trace.channels(); channel++) {
            candidate.noise[channel] = levels.noise(channel);
            if ((blind >> channel & 1) == 0) {
                candidate.weights[channel] = levels.weight(channel);
                candidate.sizes[channel] = size(channel, tick);
                readCurve(channel, (double) tick);
                addLikeness(channel);
                sums.add(channel, tick, candidate.sizes[channel], patience);
            }
        }
        if (sums.largest < SMALLEST_SIZE) {
            return null;
        }
        candidate.tick = tick;
        candidate.energy = energy;
        candidate.size = sums.size / sums.say;
        candidate.evidence = evidence(sums, trace.hasSpike(tick - HALF, tick + SHIFT));
        return candidate;
    }

    private float evidence(Sums sums, boolean afterSpike) {
        float size = Math.max(sums.patientSize, SWING_WORTH * sums.swing) / sums.say;
        float smallness = Math.max(0, log(FULL_SIZE / size));
        float root = sums.rootSize / sums.say;
        float disagreement = log(sums.size / sums.say / (root * root));
        return BIAS
                + PER_PROMINENCE * Math.min(MOST_PROMINENCE, log(sums.size / sums.noise))
                + PER_ISOLATION * Math.min(MOST_PROMINENCE, log(sums.size / sums.surroundings))
                - (PER_SMALLNESS + (afterSpike ? SPIKE_TAIL : 0)) * smallness
                - PER_DISAGREEMENT * disagreement
                + PER_LIKENESS * Math.max(0, likeness() - CHANCE_LIKENESS) / (1 - CHANCE_LIKENESS);
    }

    /** Sums over the channels, each weighed by its say and measured against its usual beat. */
    private final class Sums {
        float say;
        float largest;
        float size;
        float rootSize;
        float patientSize;
        float swing;
        float noise;
        float surroundings;

        void add(int channel, long tick, float ownSize, float patience) {
            float weight = levels.say(channel);
            float beat = levels.beat(channel);
            float yardstick = beat - patience * Math.max(0, beat - ORDINARY_SIZE);
            say += weight;
            largest = Math.max(largest, ownSize);
            size += weight * ownSize / beat;
            rootSize += weight * (float) Math.sqrt(ownSize / beat);
            patientSize += weight * ownSize / yardstick;
            swing += weight * swing() / Math.max(usualSwing[channel], 0.6f * beat);
            noise += weight * levels.noise(channel) / beat;
            surroundings += weight * levels.surroundings(channel, tick) / beat;
        }
    }

    private float size(int channel, long tick) {
        int length = 2 * SWING_TICKS + 1;
        trace.read(channel, (double) (tick - SWING_TICKS - transform.reach()), raw, length + 2 * transform.reach());
        transform.energy(raw, length, curve);
        int largest = 0;
        for (int i = 0; i < length; i++) {
            largest = Math.max(largest, Float.floatToRawIntBits(curve[i]));
        }
        return (float) Math.sqrt(Float.intBitsToFloat(largest));
    }

    private void readCurve(int channel, double tick) {
        trace.read(channel, tick - HALF - SHIFT - Curvature.REACH, raw, RAW);
        for (int i = 0; i < CURVE; i++) {
            curve[i] = Curvature.at(raw, i + Curvature.REACH);
        }
    }

    /** The furthest that the signal moves in 48 ms: a wide ventricular beat has little curvature but much of this. */
    private float swing() {
        int largest = 0;
        for (int i = SWING_TICKS; i < RAW; i++) {
            largest = Math.max(largest, Float.floatToRawIntBits(Math.abs(raw[i] - raw[i - SWING_TICKS])));
        }
        return Float.intBitsToFloat(largest);
    }

    private void clearLikeness() {
        Arrays.fill(products, 0);
        ownPower = Float.MIN_NORMAL;
        usualPower = Float.MIN_NORMAL;
    }

    private void addLikeness(int channel) {
        float weight = levels.weight(channel);
        float[] shape = usual[channel];
        for (int shift = 0; shift < products.length; shift++) {
            products[shift] += weight * dot(shape, 0, curve, shift);
        }
        ownPower += weight * dot(curve, SHIFT, curve, SHIFT);
        usualPower += weight * dot(shape, 0, shape, 0);
    }

    private static float dot(float[] a, int fromA, float[] b, int fromB) {
        float sum = 0;
        for (int i = 0; i <= 2 * HALF; i++) {
            sum += a[fromA + i] * b[fromB + i];
        }
        return sum;
    }

    /** The correlation with the usual beat, where they are best aligned. */
    private float likeness() {
        return Peak.heightOf(products) / (float) Math.sqrt((double) ownPower * usualPower);
    }

    /** Moves the usual beat towards one that was accepted. */
    void learn(Candidate beat) {
        clearLikeness();
        for (int channel = 0; channel < trace.channels(); channel++) {
            if (beat.sizes[channel] > 0) {
                readCurve(channel, (double) beat.tick);
                addLikeness(channel);
            }
        }
        boolean alike = likeness() > CHANCE_LIKENESS;
        double tick = beat.tick + (alike ? 0.9 * (Peak.placeOf(products) - SHIFT) : 0);
        float rate = alike ? 0.1f : 0.03f;
        for (int channel = 0; channel < trace.channels(); channel++) {
            if (beat.sizes[channel] > 0) {
                readCurve(channel, tick);
                for (int i = 0; i < usual[channel].length; i++) {
                    usual[channel][i] += rate * (curve[i + SHIFT] - usual[channel][i]);
                }
                usualSwing[channel] =
                        usualSwing[channel] > 0 ? ChannelLevels.follow(usualSwing[channel], swing()) : swing();
            }
        }
    }

    private static float log(float value) {
        return (float) StrictMath.log(value);
    }

    void transfer(StateCodec codec) {
        codec.transfer(usual);
        codec.transfer(usualSwing);
    }
}
