package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.state.StateCodec;

/** Follows runs of ventricular beats, and says when one is a tachycardia. */
final class VentricularRun {
    /** Once it is one, a tachycardia survives a capture or fusion beat, or a missed one. */
    private static final int ENDING_BEATS = 3;

    private static final long ENDING_MICROS = 2_500_000;

    /** A run that counts a missed beat must be faster than the limit by this margin. */
    private static final double BRIDGED_SHARE = 0.8;

    private int beats;
    private boolean bridged;
    private int beatsBeforeBridge;
    private long bridgeMicros;
    private int clearBeats;
    private long startMicros;
    private long lastMicros;
    private int beatsSince;
    private boolean tachycardia;
    private long onsetMicros;

    void add(ClassifiedBeat verdict, RhythmRules rules) {
        long at = verdict.beat().atMicros();
        BeatType type = verdict.beat().type();
        double slowestMicros = 60e6 / rules.ventricularRate();
        beatsSince++;
        if (type == BeatType.V || (type == BeatType.F && beats > 0)) {
            follow(at, slowestMicros);
            beats++;
            clearBeats += verdict.clear() ? 1 : 0;
            lastMicros = at;
            boolean fast = at - startMicros < (beats - 1) * slowestMicros * (bridged ? BRIDGED_SHARE : 1);
            if (fast && (tachycardia || (beats >= rules.ventricularBeats() && 3 * clearBeats >= 2 * beats))) {
                onsetMicros = tachycardia ? onsetMicros : startMicros;
                tachycardia = true;
                beatsSince = 0;
            } else if (!fast && beats >= rules.ventricularBeats()) {
                dropStart(verdict);
            }
        } else {
            beats = 0;
        }
        tachycardia &= beatsSince < ENDING_BEATS;
    }

    /** One interval may be a little slower, as long as the run as a whole is not, and one may hide a missed beat. */
    private void follow(long at, double slowestMicros) {
        long interval = at - lastMicros;
        if (beats > 0 && interval <= 1.25 * slowestMicros) {
            return;
        }
        if (beats > 0 && !bridged && interval < 2 * slowestMicros) {
            bridged = true;
            beats++;
            beatsBeforeBridge = beats;
            bridgeMicros = at;
        } else {
            begin(at);
        }
    }

    /** The run was too slow as a whole, but what follows its missed beat, or its latest one, may not be. */
    private void dropStart(ClassifiedBeat latest) {
        int kept = bridged ? beats - beatsBeforeBridge : 1;
        int clear = bridged ? Math.min(clearBeats, kept) : latest.clear() ? 1 : 0;
        begin(bridged ? bridgeMicros : lastMicros);
        beats = kept;
        clearBeats = clear;
    }

    private void begin(long at) {
        beats = 0;
        clearBeats = 0;
        bridged = false;
        startMicros = at;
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
        bridged = codec.transfer(bridged);
        beatsBeforeBridge = codec.transfer(beatsBeforeBridge);
        bridgeMicros = codec.transfer(bridgeMicros);
        clearBeats = codec.transfer(clearBeats);
        startMicros = codec.transfer(startMicros);
        lastMicros = codec.transfer(lastMicros);
        beatsSince = codec.transfer(beatsSince);
        tachycardia = codec.transfer(tachycardia);
        onsetMicros = codec.transfer(onsetMicros);
    }
}
