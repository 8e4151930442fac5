package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.safety.beats.detection.Logarithm;
import org.isoline.ecg.snapshot.Fields;

/**
 * Follows a run of fast conducted beats that began from one beat to the next, as the sinus node cannot. Differences of
 * intervals are relative ones. The constants were set by inspection of the MIT-BIH Arrhythmia and Supraventricular
 * Arrhythmia databases.
 */
final class SvtDetector {
    /** A run starts with an interval a quarter shorter than the usual, at over 120 a minute. */
    private static final float ONSET_STEP = 0.28f;

    private static final float ONSET_INTERVAL = Logarithm.of(60f / 120);

    /** It goes on while it is a seventh shorter than the usual was, at over 110 a minute, and does not pause. */
    private static final float HELD_STEP = 0.15f;

    private static final float HELD_INTERVAL = Logarithm.of(60f / 110);
    private static final float PAUSE_STEP = 0.25f;

    /** From here on the beats are no longer early against their neighbours, and only the run shows them to be ectopic. */
    private static final int ESTABLISHED_BEATS = 6;

    /** A tachycardia has at least this many beats, and successive intervals that differ by less than fibrillation's. */
    private static final int TACHYCARDIA_BEATS = 8;

    private static final float REGULAR_STEP = 0.06f;

    private final RunningMean interval = new RunningMean(TACHYCARDIA_BEATS);
    private final RunningMean step = new RunningMean(TACHYCARDIA_BEATS);
    private int beats;
    private float usualAtOnset;
    private float lastInterval;
    private boolean lastConducted;
    private boolean tachycardia;
    private long onsetMicros;
    private long endMicros;

    /** @param usual the median interval of the conducted beats before this one */
    void add(AtrialBeat beat, float usual) {
        boolean measurable = beat.conducted() && lastConducted;
        if (beats == 0) {
            if (lastConducted && beat.before() < Math.min(usual - ONSET_STEP, ONSET_INTERVAL)) {
                begin(beat, usual);
            }
        } else if (!(beat.before() < longestInterval(measurable, beat.conducted()))) {
            end();
        } else if (measurable) {
            beats = Math.min(beats + 1, TACHYCARDIA_BEATS);
            interval.add(beat.before());
            step.add(Math.abs(beat.before() - lastInterval));
            lastInterval = beat.before();
            tachycardia |= beats == TACHYCARDIA_BEATS && step.or(0) < REGULAR_STEP;
        }
        endMicros = tachycardia ? beat.atMicros() : endMicros;
        lastConducted = beat.conducted();
    }

    /** A ventricular beat inside the run is followed by a pause, which does not end it. */
    private float longestInterval(boolean measurable, boolean conducted) {
        if (measurable) {
            return Math.min(Math.min(usualAtOnset - HELD_STEP, HELD_INTERVAL), interval.or(0) + PAUSE_STEP);
        }
        return conducted ? Math.max(usualAtOnset, interval.or(0) + 2 * PAUSE_STEP) : usualAtOnset;
    }

    private void begin(AtrialBeat beat, float usual) {
        beats = 1;
        usualAtOnset = usual;
        lastInterval = beat.before();
        onsetMicros = beat.atMicros();
        interval.clear();
        interval.add(beat.before());
        step.clear();
    }

    void end() {
        beats = 0;
        tachycardia = false;
    }

    boolean established() {
        return beats >= ESTABLISHED_BEATS;
    }

    boolean tachycardia() {
        return tachycardia;
    }

    long onsetMicros() {
        return onsetMicros;
    }

    /** The newest beat of the last tachycardia. */
    long endMicros() {
        return endMicros;
    }

    void transfer(Fields fields) {
        interval.transfer("interval", fields);
        step.transfer("step", fields);
        beats = fields.transfer("beats", beats);
        usualAtOnset = fields.transfer("usualAtOnset", usualAtOnset);
        lastInterval = fields.transfer("lastInterval", lastInterval);
        lastConducted = fields.transfer("lastConducted", lastConducted);
        tachycardia = fields.transfer("tachycardia", tachycardia);
        onsetMicros = fields.transfer("onsetMicros", onsetMicros);
        endMicros = fields.transfer("endMicros", endMicros);
    }
}
