package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.rhythm.RhythmFindings.Kind;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Follows runs of ventricular beats. Once one is long and fast enough, it is watched for a few beats more, to tell a
 * short run that ends by itself from a tachycardia. The counts and times here were set by inspection.
 */
final class VentricularRun {
    private static final Classifier MODEL =
            Classifier.read(ModelLoader.shipped().open(RunCandidate.MODEL), RunCandidate.FEATURES);

    /** So many clear ventricular beats in a row count whatever the model says. */
    private static final int UNDENIABLE_BEATS = 12;

    /** So do so many of any clarity, at this rate. */
    private static final int UNDENIABLE_FAST_BEATS = 16;

    private static final double UNDENIABLE_PER_MINUTE = 150;

    private static final int LONGEST_SHORT_RUN_BEATS = 9;
    /** The wait for a run's end never delays its alarm by more than this. */
    private static final long LONGEST_WAIT_MICROS = 2_000_000;

    /** A tachycardia survives a capture or fusion beat, or a missed one. */
    private static final int ENDING_BEATS = 3;

    private static final long ENDING_MICROS = 2_500_000;

    /** A run that follows another this soon is no short run, but a tachycardia that single beats interrupt. */
    private static final long INCESSANT_MICROS = 4_000_000;

    private enum Phase {
        NONE,
        UNDECIDED,
        TACHYCARDIA
    }

    private final RunCandidate candidate;
    private Phase phase = Phase.NONE;
    /** Whether a short run or a tachycardia has ended that no status has told of yet. */
    private boolean shortRunUntold;

    private boolean tachycardiaUntold;
    private long onsetMicros;
    private long confirmedMicros;
    private long lastMicros;
    private int beats;
    private int beatsSince;
    private float perMinute;

    VentricularRun(DetectionSignal trace) {
        candidate = new RunCandidate(trace);
    }

    void add(ClassifiedBeat beat, RhythmRules rules) {
        long at = beat.beat().atMicros();
        int grown = candidate.add(beat, rules.ventricularRate());
        boolean goesOn = phase != Phase.NONE
                && grown > 0
                && at - lastMicros < RunCandidate.LONGEST_INTERVAL_SHARE * 60e6 / rules.ventricularRate();
        int count = rules.ventricularBeats();
        boolean fast = grown > 0 && candidate.reaches(count, rules.ventricularRate());
        if (phase == Phase.NONE && fast && isReal()) {
            phase = Phase.UNDECIDED;
            if (beats > 0 && at - lastMicros < INCESSANT_MICROS) {
                stopWaiting();
            }
            onsetMicros = at - candidate.spanMicros(count);
            confirmedMicros = at;
            beats = count - grown;
            goesOn = true;
        }
        // After a beat of another kind it has yet to gather the beats that its rate is judged on.
        if (goesOn && (fast || !candidate.reaches(count, rules.ventricularRate() / 2))) {
            beats += grown;
            lastMicros = at;
            beatsSince = 0;
            perMinute = fast ? (count - 1) * 60e6f / (float) candidate.spanMicros(count) : perMinute;
        } else {
            beatsSince++;
        }
        moveOn(at);
    }

    private void moveOn(long at) {
        if (phase == Phase.UNDECIDED && beatsSince > 0) {
            end();
        } else if (phase == Phase.UNDECIDED
                && (beats > LONGEST_SHORT_RUN_BEATS || at - confirmedMicros >= LONGEST_WAIT_MICROS)) {
            stopWaiting();
        } else if (beatsSince >= ENDING_BEATS) {
            end();
        }
    }

    private boolean isReal() {
        return candidate.monomorphic()
                || candidate.clearInRow() >= UNDENIABLE_BEATS
                || candidate.reaches(UNDENIABLE_FAST_BEATS, UNDENIABLE_PER_MINUTE)
                || MODEL.score(candidate.features()) >= RunCandidate.LEAST_SCORE;
    }

    /** No beat came up to this time. */
    void waitUntil(long micros) {
        if (micros - lastMicros >= ENDING_MICROS) {
            end();
        }
    }

    /** Takes a run whose end has not been seen for a tachycardia. */
    void stopWaiting() {
        if (phase == Phase.UNDECIDED) {
            phase = Phase.TACHYCARDIA;
            tachycardiaUntold = true;
        }
    }

    private void end() {
        shortRunUntold |= phase == Phase.UNDECIDED;
        phase = Phase.NONE;
    }

    boolean undecided() {
        return phase == Phase.UNDECIDED;
    }

    /** What goes on, or has come and gone since the last call. */
    @Nullable
    Event report() {
        boolean tachycardia = phase == Phase.TACHYCARDIA || tachycardiaUntold;
        boolean any = tachycardia || shortRunUntold;
        shortRunUntold = false;
        tachycardiaUntold = false;
        Kind kind = tachycardia ? Kind.VENTRICULAR_TACHYCARDIA : Kind.SHORT_VENTRICULAR_RUN;
        return any ? new Event(kind, onsetMicros, (float) (lastMicros - onsetMicros) / 1e6f, perMinute, beats) : null;
    }

    void transfer(StateCodec codec) {
        candidate.transfer(codec);
        phase = codec.transfer(phase);
        shortRunUntold = codec.transfer(shortRunUntold);
        tachycardiaUntold = codec.transfer(tachycardiaUntold);
        onsetMicros = codec.transfer(onsetMicros);
        confirmedMicros = codec.transfer(confirmedMicros);
        lastMicros = codec.transfer(lastMicros);
        beats = codec.transfer(beats);
        beatsSince = codec.transfer(beatsSince);
        perMinute = codec.transfer(perMinute);
    }
}
