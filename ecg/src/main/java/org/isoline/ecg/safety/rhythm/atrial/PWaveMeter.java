package org.isoline.ecg.safety.rhythm.atrial;

import java.util.Arrays;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.safety.beats.detection.Logarithm;
import org.isoline.ecg.safety.beats.typing.QrsShape;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;

/**
 * Compares the 200 ms before each conducted QRS with the patient's sinus P wave. It works on smoothed slopes, which
 * leave out both wander and muscle noise. The constants were set by inspection, and the models are fitted on top of them.
 */
final class PWaveMeter {
    private static final int POINTS = 12;
    private static final int STRIDE_TICKS = 2;
    private static final int SLOPE_REACH_TICKS = 2;
    private static final int WINDOW_TICKS = (POINTS - 1) * STRIDE_TICKS + 2 * SLOPE_REACH_TICKS + 1;

    private static final int SINUS_BEATS = 16;
    private static final int COHERENCE_BEATS = 8;

    /** A beat is on time unless its interval is this much shorter than both the next one and the longer recent ones. */
    private static final float EARLY = 0.08f;

    private static final int RECENT_INTERVALS = 8;
    private static final float LONGER_QUANTILE = 0.75f;

    /** Relative to the QRS; it keeps a flat line's logarithms finite. */
    private static final float LEAST_POWER = 1e-7f;

    private final RecentValues intervals = new RecentValues(RECENT_INTERVALS);
    private final float[] window = new float[WINDOW_TICKS];

    // Each holds POINTS slopes for one channel after another.
    private float[] slopes = {};
    private float[] previous = {};
    private float[] sinus = {};
    private float[] direction = {};
    private int sinusBeats;

    /** Call it while the beat is being handed on, as the signal before it is still held then. */
    AtrialBeat measure(TypedBeat beat, QrsShape qrs, DetectionSignal signal) {
        float samplesPerSecond = (float) signal.indexAt(DetectionSignal.TICKS_PER_SECOND);
        float before = logSeconds(beat.previousRr() / samplesPerSecond);
        float after = logSeconds(beat.nextRr() / samplesPerSecond);
        intervals.add(before);
        boolean conducted = beat.type() == BeatType.N;
        boolean early = before < intervals.quantile(LONGER_QUANTILE) - EARLY && !(before > after - EARLY);
        return new AtrialBeat(
                beat.atMicros(),
                before,
                after,
                conducted,
                conducted && !early,
                conducted ? compare(qrs, signal, !early) : AtrialBeat.PWave.NONE,
                new AtrialBeat.Clarity(qrs.evidence(), qrs.likeness(), qrs.distance()));
    }

    private static float logSeconds(float seconds) {
        return seconds > 0 ? Logarithm.of(seconds) : Float.NaN;
    }

    private AtrialBeat.PWave compare(QrsShape qrs, DetectionSignal signal, boolean onTime) {
        if (slopes.length != signal.channels() * POINTS) {
            resize(signal.channels() * POINTS);
        }
        float noise = read(qrs, signal);
        if (sinusBeats == 0) {
            System.arraycopy(slopes, 0, sinus, 0, slopes.length);
            System.arraycopy(slopes, 0, previous, 0, slopes.length);
        }
        float power = product(slopes, slopes, qrs) + LEAST_POWER;
        float sinusPower = product(sinus, sinus, qrs) + LEAST_POWER;
        float shared = product(slopes, sinus, qrs);
        float previousMatch = 2 * product(slopes, previous, qrs) / (power + product(previous, previous, qrs));
        learn(qrs.weights(), (float) Math.sqrt(power), onTime || sinusBeats == 0);
        return new AtrialBeat.PWave(
                2 * shared / (power + sinusPower),
                previousMatch,
                Math.min(1, product(direction, direction, qrs)),
                Logarithm.of(power),
                Logarithm.of(sinusPower),
                Logarithm.of(Math.max(LEAST_POWER, power + sinusPower - 2 * shared)),
                Logarithm.of(noise + LEAST_POWER));
    }

    /** Fills {@link #slopes}, and returns the power of the noise. */
    private float read(QrsShape qrs, DetectionSignal signal) {
        float noise = 0;
        for (int channel = 0; channel < signal.channels(); channel++) {
            if (qrs.weights()[channel] == 0) {
                continue;
            }
            signal.read(channel, qrs.onsetTick() - WINDOW_TICKS, window, WINDOW_TICKS);
            int first = channel * POINTS;
            float sum = 0;
            for (int point = 0; point < POINTS; point++) {
                int at = SLOPE_REACH_TICKS + point * STRIDE_TICKS;
                float bend = window[at + 1] + window[at - 1] - 2 * window[at];
                noise += qrs.weights()[channel] * bend * bend;
                slopes[first + point] = window[at + 2] + window[at + 1] - window[at - 1] - window[at - 2];
                sum += slopes[first + point];
            }
            for (int point = 0; point < POINTS; point++) {
                slopes[first + point] -= sum / POINTS;
            }
        }
        return noise / qrs.normalPower();
    }

    private static float product(float[] x, float[] y, QrsShape qrs) {
        float sum = 0;
        for (int channel = 0; channel < qrs.weights().length; channel++) {
            float part = 0;
            for (int point = 0; point < POINTS; point++) {
                part += x[channel * POINTS + point] * y[channel * POINTS + point];
            }
            sum += qrs.weights()[channel] * part;
        }
        return sum / qrs.normalPower();
    }

    private void learn(float[] weights, float size, boolean onTime) {
        sinusBeats = Math.min(sinusBeats + (onTime ? 1 : 0), SINUS_BEATS);
        float beats = sinusBeats;
        float coherenceBeats = Math.min(sinusBeats, COHERENCE_BEATS);
        for (int channel = 0; channel < weights.length; channel++) {
            if (weights[channel] > 0) {
                for (int point = 0; point < POINTS; point++) {
                    int i = channel * POINTS + point;
                    previous[i] = slopes[i];
                    direction[i] += (slopes[i] / size - direction[i]) / coherenceBeats;
                    sinus[i] += onTime ? (slopes[i] - sinus[i]) / beats : 0;
                }
            }
        }
    }

    private void resize(int length) {
        slopes = new float[length];
        previous = new float[length];
        sinus = new float[length];
        direction = new float[length];
        sinusBeats = 0;
    }

    /** Takes the next beats' P wave for the patient's own. */
    void relearn() {
        Arrays.fill(direction, 0);
        sinusBeats = 0;
    }

    void transfer(Fields fields) {
        int length = fields.transfer("length", slopes.length);
        if (fields.restoring()) {
            resize(length);
        }
        intervals.transfer("intervals", fields);
        fields.transfer("previous", previous);
        fields.transfer("sinus", sinus);
        fields.transfer("direction", direction);
        sinusBeats = fields.transfer("sinusBeats", sinusBeats);
    }
}
