package org.isoline.ecg.rhythm;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.Verdict;
import org.isoline.ecg.state.StateCodec;

/** Follows runs of ventricular beats, and says when one is a tachycardia. */
final class VentricularRun {
    /** Once it is one, a tachycardia survives a capture or fusion beat, or a missed one. */
    private static final int ENDING_BEATS = 3;

    private static final long ENDING_MICROS = 2_500_000;

    private int beats;
    private int clearBeats;
    private long startMicros;
    private long lastMicros;
    private int beatsSince;
    private boolean tachycardia;
    private long onsetMicros;

    void add(Verdict verdict, RhythmRules rules) {
        long at = verdict.beat().atMicros();
        BeatType type = verdict.beat().type();
        double slowestMicros = 60e6 / rules.ventricularRate();
        beatsSince++;
        if (type == BeatType.V || (type == BeatType.F && beats > 0)) {
            // One interval may be a little slower, as long as the run as a whole is not.
            if (beats == 0 || at - lastMicros > 1.25 * slowestMicros) {
                beats = 0;
                clearBeats = 0;
                startMicros = at;
            }
            beats++;
            clearBeats += verdict.clear() ? 1 : 0;
            lastMicros = at;
            boolean fast = at - startMicros < (beats - 1) * slowestMicros;
            if (fast && (tachycardia || (beats >= rules.ventricularBeats() && 3 * clearBeats >= 2 * beats))) {
                onsetMicros = tachycardia ? onsetMicros : startMicros;
                tachycardia = true;
                beatsSince = 0;
            } else if (!fast && beats >= rules.ventricularBeats()) {
                beats = 1;
                clearBeats = verdict.clear() ? 1 : 0;
                startMicros = at;
            }
        } else {
            beats = 0;
        }
        tachycardia &= beatsSince < ENDING_BEATS;
    }

    /** No beat came up to this time. */
    void waitUntil(long micros) {
        tachycardia &= micros - lastMicros < ENDING_MICROS;
    }

    boolean tachycardia() {
        return tachycardia;
    }

    long onsetMicros() {
        return onsetMicros;
    }

    void transfer(StateCodec codec) {
        beats = codec.transfer(beats);
        clearBeats = codec.transfer(clearBeats);
        startMicros = codec.transfer(startMicros);
        lastMicros = codec.transfer(lastMicros);
        beatsSince = codec.transfer(beatsSince);
        tachycardia = codec.transfer(tachycardia);
        onsetMicros = codec.transfer(onsetMicros);
    }
}
