package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/** Decides the rhythm from the beats, their absence, and the signal itself where there are no beats to find. */
public final class RhythmClassifier {
    /** Fibrillation waxes and wanes, so it ends only after this many seconds without it. */
    private static final int FIBRILLATION_LAPSES = 3;

    /** The same, as long as no normal beats have come back. */
    private static final int MOST_LAPSES = 8;

    private static final int STALE_TICKS = DetectionSignal.ticksIn(6);
    private static final int LONGEST_EXCUSE_TICKS = DetectionSignal.ticksIn(3.5);

    private final DetectionSignal trace;
    private final FibrillationDetector fibrillation;
    private final VentricularRun run = new VentricularRun();
    private final HeartRate heartRate = new HeartRate();
    private RhythmRules rules = RhythmRules.DEFAULT;

    private boolean everBeat;
    private long beatTick = -STALE_TICKS;
    private long convincingTick;
    private long excusedTick;
    private long familiarTick;
    private long familiarTickBefore;
    /** The newest tick at which a beat could not have been seen. */
    private long blindTick;

    private long fibrillationTick;
    private int lapses = FIBRILLATION_LAPSES;
    private boolean fibrillating;
    /** What began since the last status, to be reported even if it is over by the next. */
    private Rhythm unreported = Rhythm.UNKNOWN;

    private long unreportedMicros;
    private Rhythm rhythm = Rhythm.UNKNOWN;
    private long sinceMicros;

    public RhythmClassifier(DetectionSignal trace) {
        this.trace = trace;
        fibrillation = new FibrillationDetector(trace);
        sinceMicros = trace.microsAt(0);
    }

    public void setRules(RhythmRules changed) {
        rules = changed;
    }

    public void blindUntil(long tick) {
        blindTick = tick;
    }

    /** A blocked amplifier shows no beats, but a heart may stop during one, so it excuses only a short silence. */
    public void displacedUntil(long tick) {
        if (tick - convincingTick <= LONGEST_EXCUSE_TICKS) {
            excusedTick = tick;
        }
    }

    /** A beat as soon as it is detected. */
    public void onDetection(long tick, boolean convincing) {
        if (convincing && isAsystoleAt(tick) && rhythm != Rhythm.ASYSTOLE && lapses >= FIBRILLATION_LAPSES) {
            unreported = Rhythm.ASYSTOLE;
            unreportedMicros = silenceMicros();
        }
        if (blindTick > beatTick) {
            heartRate.interrupt();
        }
        heartRate.addBeat(trace.microsAt((double) tick));
        beatTick = tick;
        if (convincing) {
            convincingTick = tick;
            everBeat = true;
        }
    }

    /** The same beat, once it has its class. */
    public void onVerdict(ClassifiedBeat verdict) {
        boolean was = run.tachycardia();
        run.add(verdict, rules);
        if (run.tachycardia() && !was) {
            unreported = Rhythm.VENTRICULAR_TACHYCARDIA;
            unreportedMicros = run.onsetMicros();
        }
        if (verdict.familiar()) {
            familiarTickBefore = familiarTick;
            familiarTick = (long) (verdict.beat().index() / trace.indexAt(1));
        }
    }

    private boolean isAsystoleAt(long tick) {
        return everBeat
                && tick - Math.max(convincingTick, Math.max(blindTick, excusedTick))
                        >= DetectionSignal.ticksIn(rules.asystoleSeconds());
    }

    private long silenceMicros() {
        return trace.microsAt((double) Math.max(convincingTick, blindTick));
    }

    /** Decides the rhythm, given that every beat before {@code decidedUntil} is known. */
    public void afterSecond(long decidedUntil) {
        followFibrillation(decidedUntil);
        run.waitUntil(trace.microsAt((double) decidedUntil));
        if (fibrillating) {
            become(Rhythm.VENTRICULAR_FIBRILLATION, trace.microsAt((double) fibrillationTick));
        } else if (unreported != Rhythm.UNKNOWN) {
            become(unreported, unreportedMicros);
        } else if (run.tachycardia()) {
            become(Rhythm.VENTRICULAR_TACHYCARDIA, run.onsetMicros());
        } else if (isAsystoleAt(decidedUntil) && (lapses >= FIBRILLATION_LAPSES || rhythm == Rhythm.ASYSTOLE)) {
            become(Rhythm.ASYSTOLE, silenceMicros());
        } else if (trace.end() - beatTick < STALE_TICKS) {
            become(Rhythm.BEATING, trace.microsAt((double) beatTick));
        } else if (beatTick <= blindTick) {
            become(Rhythm.UNKNOWN, silenceMicros());
        }
        unreported = Rhythm.UNKNOWN;
    }

    private void followFibrillation(long decidedUntil) {
        // Normal beats that march on through a waving trace show it to be an artefact.
        boolean marching = familiarTickBefore > 0 && decidedUntil - familiarTickBefore < DetectionSignal.ticksIn(3.5);
        long now = trace.end();
        if (!marching && fibrillation.endsAt(now)) {
            if (!fibrillating && lapses >= 2) {
                fibrillationTick = now - FibrillationDetector.WINDOW_TICKS;
            }
            lapses = 0;
            fibrillating |= now - fibrillationTick >= DetectionSignal.ticksIn(rules.fibrillationSeconds() - 0.1);
        } else {
            lapses = Math.min(lapses + 1, MOST_LAPSES);
            fibrillating &= lapses < (marching ? FIBRILLATION_LAPSES : MOST_LAPSES);
        }
    }

    private void become(Rhythm next, long onsetMicros) {
        if (next != rhythm) {
            rhythm = next;
            sinceMicros = onsetMicros;
        }
    }

    public Rhythm rhythm() {
        return rhythm;
    }

    public long sinceMicros() {
        return sinceMicros;
    }

    @Nullable
    public Float heartRate() {
        return switch (rhythm) {
            case ASYSTOLE -> Float.valueOf(0);
            case UNKNOWN, VENTRICULAR_FIBRILLATION -> null;
            case BEATING, VENTRICULAR_TACHYCARDIA -> heartRate.at(trace.microsAt((double) trace.end()));
        };
    }

    public void transfer(Fields fields) {
        everBeat = fields.transfer("everBeat", everBeat);
    }

    public void transferWorking(StateCodec codec) {
        run.transfer(codec);
        heartRate.transfer(codec);
        beatTick = codec.transfer(beatTick);
        convincingTick = codec.transfer(convincingTick);
        excusedTick = codec.transfer(excusedTick);
        familiarTick = codec.transfer(familiarTick);
        familiarTickBefore = codec.transfer(familiarTickBefore);
        blindTick = codec.transfer(blindTick);
        fibrillationTick = codec.transfer(fibrillationTick);
        lapses = codec.transfer(lapses);
        fibrillating = codec.transfer(fibrillating);
        unreported = codec.transfer(unreported);
        unreportedMicros = codec.transfer(unreportedMicros);
        rhythm = codec.transfer(rhythm);
        sinceMicros = codec.transfer(sinceMicros);
    }
}
