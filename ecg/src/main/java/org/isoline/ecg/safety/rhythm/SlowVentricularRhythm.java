package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.rhythm.RhythmFindings.Kind;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.beats.typing.ShapeContrast;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** An escape or accelerated idioventricular rhythm: as many ventricular beats as a tachycardia needs, but slower. */
final class SlowVentricularRhythm {
    /** It ends after as long without a beat as makes an asystole. */
    private static final long STALE_MICROS = 4_000_000;
    /** The rate follows this many intervals. Set by inspection. */
    private static final int AVERAGED_BEATS = 4;
    // A beat that is on time has little but its shape to show for it. Set by inspection.
    private static final float PLAIN_DISTANCE = 0.3f;
    private static final float PLAIN_BLUNTNESS = 0.1f;

    private int beats;
    private int plainBeats;
    private long onsetMicros;
    private long lastMicros;
    private float intervalMicros;
    private boolean untold;
    private int toldBeats;

    void add(ClassifiedBeat classified, RhythmRules rules) {
        TypedBeat beat = classified.beat();
        if (beat.type() != BeatType.V || beat.atMicros() - lastMicros > STALE_MICROS) {
            beats = 0;
            plainBeats = 0;
        }
        if (beat.type() != BeatType.V) {
            return;
        }
        if (beats == 0 && !untold) {
            onsetMicros = beat.atMicros();
        } else if (beats > 0) {
            intervalMicros +=
                    ((float) (beat.atMicros() - lastMicros) - intervalMicros) / Math.min(beats, AVERAGED_BEATS);
        }
        beats++;
        plainBeats += classified.clear() && isPlain(classified.contrast()) ? 1 : 0;
        lastMicros = beat.atMicros();
        if (holds(rules)) {
            untold = true;
            toldBeats = beats;
        }
    }

    private static boolean isPlain(ShapeContrast contrast) {
        return contrast.slopeDistance() > PLAIN_DISTANCE && contrast.bluntness() > PLAIN_BLUNTNESS;
    }

    private boolean holds(RhythmRules rules) {
        return beats > 0 && plainBeats >= rules.ventricularBeats() && 60e6 / intervalMicros <= rules.ventricularRate();
    }

    /** What goes on, or has come and gone since the last call. */
    @Nullable
    Event report(long nowMicros, RhythmRules rules) {
        boolean any = untold || (holds(rules) && nowMicros - lastMicros <= STALE_MICROS);
        untold = false;
        float seconds = (float) (lastMicros - onsetMicros) / 1e6f;
        return any
                ? new Event(Kind.SLOW_VENTRICULAR_RHYTHM, onsetMicros, seconds, 60e6f / intervalMicros, toldBeats)
                : null;
    }

    void transfer(StateCodec codec) {
        beats = codec.transfer(beats);
        plainBeats = codec.transfer(plainBeats);
        onsetMicros = codec.transfer(onsetMicros);
        lastMicros = codec.transfer(lastMicros);
        intervalMicros = codec.transfer(intervalMicros);
        untold = codec.transfer(untold);
        toldBeats = codec.transfer(toldBeats);
    }
}
