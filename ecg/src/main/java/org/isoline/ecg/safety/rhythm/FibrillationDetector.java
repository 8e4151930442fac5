package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.rhythm.RhythmFindings.Kind;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@link ContinuousWave} from second to second, and names it: fibrillation if its cycles differ, else flutter
 * or tachycardia by its rate. The thresholds were set by inspection of the Creighton University and
 * MIT-BIH Malignant Ventricular Ectopy recordings.
 */
final class FibrillationDetector {
    /** Fibrillation waxes and wanes, so it ends only after this many seconds without it. */
    private static final int LAPSES = 3;

    /** The same, as long as no normal beats have come back. */
    private static final int MOST_LAPSES = 8;

    /** Two normal beats within this time show a waving trace to be an artefact. */
    private static final int MARCHING_TICKS = DetectionSignal.ticksIn(3.5);
    /** Within this time, they leave no need to look at it. */
    private static final int PLAINLY_MARCHING_TICKS = DetectionSignal.ticksIn(2);
    /**
     * The waves of a flutter can pass for a wide normal beat. So such a beat counts only at under 120 a minute, or at
     * under 150 if that is about the patient's own rate.
     */
    private static final int SLOW_TICKS = DetectionSignal.ticksIn(0.5);

    private static final int FASTEST_OWN_TICKS = DetectionSignal.ticksIn(0.4);
    private static final float OWN_RATE_TOLERANCE = 0.15f;

    /** Windows are taken a little more or less than a second apart. */
    private static final double SLACK_SECONDS = 0.1;

    private static final float LEAST_REGULARITY = 0.88f;
    private static final float LEAST_REGULARITY_OF_BEATS = 0.65f;
    /** Textbooks put flutter at 250 to 350 a minute. */
    private static final float SLOWEST_FLUTTER_PER_MINUTE = 235;

    private static final float FASTEST_FLUTTER_PER_MINUTE = 365;
    /** The weight of the newest window in the rate and the regularity. */
    private static final float NEWEST_SHARE = 0.6f;

    private final DetectionSignal trace;
    private final ContinuousWave wave;

    /** The last two beats of the normal shape, the newest first; and the last two that no flutter could pass for. */
    private final long[] normalTicks = new long[2];

    private final long[] tellingTicks = new long[2];
    private long onsetTick;
    private int lapses = LAPSES;
    private boolean present;
    private float perMinute;
    private float regularity;

    FibrillationDetector(DetectionSignal trace) {
        this.trace = trace;
        wave = new ContinuousWave(trace);
    }

    void add(ClassifiedBeat classified) {
        TypedBeat beat = classified.beat();
        double interval = Math.min(beat.previousRr(), beat.nextRr()) / trace.indexAt(1);
        boolean ownRate =
                interval > FASTEST_OWN_TICKS && Math.abs(interval / classified.usualTicks() - 1) < OWN_RATE_TOLERANCE;
        boolean telling = !classified.qrs().normalWide() || beat.paced() || interval > SLOW_TICKS || ownRate;
        if (classified.familiar()) {
            long tick = (long) (beat.index() / trace.indexAt(1));
            normalTicks[1] = normalTicks[0];
            normalTicks[0] = tick;
            if (telling) {
                tellingTicks[1] = tellingTicks[0];
                tellingTicks[0] = tick;
            }
        }
    }

    private static boolean twoWithin(long[] ticks, long until, int span) {
        return ticks[1] > 0 && until - ticks[1] < span;
    }

    /** Looks at the newest window, given that every beat before {@code decidedUntil} is known. */
    void afterSecond(long decidedUntil, RhythmRules rules) {
        long now = trace.end();
        // A wave is timed from while beats may still be marching through it, but is declared only once they have not.
        ContinuousWave.Reading reading =
                twoWithin(tellingTicks, decidedUntil, PLAINLY_MARCHING_TICKS) ? null : wave.endingAt(now);
        boolean marching = twoWithin(
                reading != null && reading.smooth() ? tellingTicks : normalTicks, decidedUntil, MARCHING_TICKS);
        if (reading == null || (marching && present)) {
            lapses = Math.min(lapses + 1, MOST_LAPSES);
            present &= lapses < (marching ? LAPSES : MOST_LAPSES);
            return;
        }
        boolean begins = !present && lapses >= 2;
        onsetTick = begins ? now - ContinuousWave.WINDOW_TICKS : onsetTick;
        perMinute += (begins ? 1 : NEWEST_SHARE) * (reading.perMinute() - perMinute);
        regularity += (begins ? 1 : NEWEST_SHARE) * (reading.regularity() - regularity);
        lapses = 0;
        present |= !marching && now - onsetTick >= DetectionSignal.ticksIn(rules.fibrillationSeconds() - SLACK_SECONDS);
    }

    /** Whether there was such a wave in the last few seconds, held for long enough or not. */
    boolean suspected() {
        return lapses < LAPSES;
    }

    /** @param beatsSeen whether the beats of a tachycardia can be followed in it */
    @Nullable
    Event report(RhythmRules rules, boolean beatsSeen) {
        if (!present) {
            return null;
        }
        long onsetMicros = trace.microsAt((double) onsetTick);
        float seconds = (float) (trace.end() - onsetTick) / DetectionSignal.TICKS_PER_SECOND;
        boolean countable = beatsSeen && perMinute < SLOWEST_FLUTTER_PER_MINUTE;
        if (regularity < (countable ? LEAST_REGULARITY_OF_BEATS : LEAST_REGULARITY)
                || perMinute > FASTEST_FLUTTER_PER_MINUTE) {
            return new Event(Kind.VENTRICULAR_FIBRILLATION, onsetMicros, seconds, Float.NaN, 0);
        }
        if (perMinute >= SLOWEST_FLUTTER_PER_MINUTE) {
            return new Event(Kind.VENTRICULAR_FLUTTER, onsetMicros, seconds, perMinute, 0);
        }
        boolean counts = perMinute > rules.ventricularRate() && seconds * perMinute / 60 >= rules.ventricularBeats();
        return counts ? new Event(Kind.VENTRICULAR_TACHYCARDIA, onsetMicros, seconds, perMinute, 0) : null;
    }

    void transfer(StateCodec codec) {
        codec.transfer(normalTicks);
        codec.transfer(tellingTicks);
        onsetTick = codec.transfer(onsetTick);
        lapses = codec.transfer(lapses);
        present = codec.transfer(present);
        perMinute = codec.transfer(perMinute);
        regularity = codec.transfer(regularity);
    }
}
