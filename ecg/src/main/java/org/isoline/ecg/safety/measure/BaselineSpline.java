package org.isoline.ecg.safety.measure;

import java.util.Arrays;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.safety.filter.SignalHistory;
import org.isoline.ecg.state.StateCodec;

/**
 * Cuts single beats out of the history and removes baseline wander with a cubic spline through PQ knots.
 *
 * <p>The heart is electrically silent in the PQ segment, so unlike a high-pass filter the spline takes nothing from
 * the ST segment. Each piece runs through the knots of the beat, the next beat and the two before, so it needs only one
 * beat of look-ahead.
 *
 * <p>The numbers were set by inspection of MIT-BIH with recorded noise.
 */
public final class BaselineSpline {
    private static final double BEFORE_SECONDS = 0.3;
    private static final double AFTER_SECONDS = 0.7;
    private static final double KNOT_SECONDS = 0.02;
    private static final double HALF_WIDE_QRS_SECONDS = 0.1;
    /** An older knot says nothing about the wander under this beat. */
    private static final double KNOT_LIFE_SECONDS = 3.5;

    private static final int PAST_KNOTS = 2;
    private static final double LIKENESS_STEP_SECONDS = 0.016;
    private static final int LIKENESS_STEPS = 4;
    private static final float MOST_UNLIKENESS = 0.8f;

    private final SignalHistory history;
    private final int fiducial;
    private final int knotSamples;
    private final float[][] wave;
    private final float[] positions;
    private final long[] pastIndex = new long[PAST_KNOTS];
    private final int[] pastLeads = new int[PAST_KNOTS];
    private final float[][] pastLevel;
    private final float[] knotAt = new float[PAST_KNOTS + 2];
    private final float[] terms = new float[PAST_KNOTS + 2];

    public BaselineSpline(SignalHistory history) {
        this.history = history;
        fiducial = history.samplesIn(BEFORE_SECONDS);
        knotSamples = history.samplesIn(KNOT_SECONDS);
        wave = new float[history.leads().size()][fiducial + history.samplesIn(AFTER_SECONDS) + 1];
        pastLevel = new float[PAST_KNOTS][wave.length];
        positions = new float[wave[0].length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = i;
        }
    }

    /** A flat complex of the size that {@link #correct} gives. */
    public Complex blank() {
        return new Complex(history.rateHz(), history.leads(), fiducial, new float[wave.length][positions.length], 0);
    }

    /**
     * The beat less its baseline, in arrays that the next call reuses.
     *
     * @param knotMillis the middle of the PQ segment, from the fiducial
     * @param nextIsKnot false when the next beat is so early that its PQ segment lies on this beat's T wave
     */
    public Complex correct(TypedBeat beat, float knotMillis, boolean nextIsKnot) {
        int knot = history.samplesIn(knotMillis / 1000.0);
        long knotIndex = beat.index() + knot;
        int next = nextIsKnot ? beat.nextRr() : 0;
        for (int lead = 0; lead < wave.length; lead++) {
            if (!beat.usable(lead)) {
                Arrays.fill(wave[lead], 0);
                continue;
            }
            history.copy(lead, beat.index() - fiducial, wave[lead], 0, positions.length);
            float level = levelAt(lead, knotIndex);
            fit(lead, knotIndex, level, next);
            subtract(wave[lead], fiducial + knot, next);
            if (!nextIsKnot && beat.nextRr() > 0) {
                holdFrom(wave[lead], fiducial + beat.nextRr() - history.samplesIn(HALF_WIDE_QRS_SECONDS));
            }
            if (beat.dominant()) {
                pastLevel[1][lead] = pastLevel[0][lead];
                pastLevel[0][lead] = level;
            }
        }
        if (beat.dominant()) {
            pastIndex[1] = pastIndex[0];
            pastLeads[1] = pastLeads[0] & beat.usableLeads();
            pastIndex[0] = knotIndex;
            pastLeads[0] = beat.usableLeads();
        }
        return new Complex(history.rateHz(), history.leads(), fiducial, wave, beat.usableLeads());
    }

    /**
     * Whether the next beat has much the same QRS complex. If not, it may well be wider, and the place of this beat's
     * PQ segment lies inside it.
     */
    public boolean nextIsAlike(TypedBeat beat) {
        int step = history.samplesIn(LIKENESS_STEP_SECONDS);
        float size = 0;
        float difference = 0;
        for (int lead = 0; lead < wave.length; lead++) {
            if (!beat.usable(lead)) {
                continue;
            }
            long first = beat.index() - (long) LIKENESS_STEPS * step;
            float level = history.at(lead, first);
            float nextLevel = history.at(lead, first + beat.nextRr());
            for (int i = 1; i <= 2 * LIKENESS_STEPS; i++) {
                long index = first + (long) i * step;
                float own = history.at(lead, index) - level;
                size += Math.abs(own);
                difference += Math.abs(history.at(lead, index + beat.nextRr()) - nextLevel - own);
            }
        }
        return difference <= MOST_UNLIKENESS * size;
    }

    public void transfer(StateCodec codec) {
        codec.transfer(pastIndex);
        codec.transfer(pastLeads);
        codec.transfer(pastLevel);
    }

    /** Keeps an early next beat out of this one's T wave. */
    private static void holdFrom(float[] samples, int from) {
        if (from > 0 && from < samples.length) {
            Arrays.fill(samples, from, samples.length, samples[from]);
        }
    }

    private float levelAt(int lead, long index) {
        float sum = 0;
        for (int i = 0; i < knotSamples; i++) {
            sum += history.at(lead, index - knotSamples / 2 + i);
        }
        return sum / knotSamples;
    }

    /** Newton's divided differences, with positions counted from this beat's knot. Unused terms are zero. */
    private void fit(int lead, long knotIndex, float level, int next) {
        Arrays.fill(terms, 0);
        Arrays.fill(knotAt, 0);
        terms[0] = level;
        if (next == 0) {
            // With no knot ahead, a level baseline errs less than any extrapolation.
            return;
        }
        knotAt[1] = next;
        terms[1] = levelAt(lead, knotIndex + next);
        int count = 2;
        for (int past = 0; past < PAST_KNOTS; past++) {
            long age = knotIndex - pastIndex[past];
            boolean apart = -age < Math.min(0, knotAt[count - 1]) - knotSamples;
            if ((pastLeads[past] >> lead & 1) != 0 && apart && age < KNOT_LIFE_SECONDS * history.rateHz()) {
                knotAt[count] = (float) -age;
                terms[count++] = pastLevel[past][lead];
            }
        }
        for (int order = 1; order < count; order++) {
            for (int i = count - 1; i >= order; i--) {
                terms[i] = (terms[i] - terms[i - 1]) / (knotAt[i] - knotAt[i - order]);
            }
        }
    }

    private void subtract(float[] samples, int knot, int next) {
        float level = terms[0];
        float first = terms[1];
        float second = terms[2];
        float third = terms[3];
        float ahead = knotAt[1];
        float behind = knotAt[2];
        int end = Math.min(samples.length, knot + next);
        for (int i = 0; i < end; i++) {
            float x = positions[i] - knot;
            samples[i] -= level + x * (first + (x - ahead) * (second + (x - behind) * third));
        }
        float last = level + first * next;
        for (int i = Math.max(0, end); i < samples.length; i++) {
            samples[i] -= last;
        }
    }
}
