package org.isoline.ecg.safety.rhythm;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmFindings;
import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.rhythm.RhythmFindings.Kind;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FrameFault;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Decides the rhythm from the beats, their absence, and the signal itself where there are no beats to find. Numbers
 * that name no source are design choices, from no standard and no fit.
 */
final class RhythmClassifier {
    // Set by inspection.
    private static final int STALE_TICKS = DetectionSignal.ticksIn(6);
    private static final int LONGEST_EXCUSE_TICKS = DetectionSignal.ticksIn(3.5);
    private static final int LONGEST_TRUSTED_TICKS = DetectionSignal.ticksIn(1);
    /** A pause that goes on is told this much late, so that one which turns into an asystole is not paged twice. */
    private static final double PAUSE_WAIT_SECONDS = 1;

    private final DetectionSignal trace;
    private final FibrillationDetector fibrillation;
    private final VentricularRun run;
    private final SlowVentricularRhythm slowRhythm = new SlowVentricularRhythm();
    private final PacemakerMonitor pacemaker;
    private final HeartRate heartRate = new HeartRate();
    private RhythmRules rules = RhythmRules.DEFAULT;

    private boolean everBeat;
    private long beatTick = -STALE_TICKS;
    private long convincingTick;
    private long excusedTick;
    /** The newest tick at which a beat could not have been seen. */
    private long blindTick;

    /** Whether an asystole has come and gone since the last status, which must still report it. */
    private boolean asystoleUntold;

    private long asystoleMicros;
    private long pauseTick;
    /** Of a pause that no status has told of; else 0. */
    private int pauseTicks;

    private Rhythm rhythm = Rhythm.UNKNOWN;
    private long sinceMicros;
    private float ventricularRate = Float.NaN;

    RhythmClassifier(DetectionSignal trace) {
        this.trace = trace;
        fibrillation = new FibrillationDetector(trace);
        run = new VentricularRun(trace);
        pacemaker = new PacemakerMonitor(trace);
        sinceMicros = trace.microsAt(0);
    }

    void setRules(RhythmRules changed) {
        rules = changed;
    }

    void blindUntil(long tick) {
        blindTick = tick;
    }

    /** A blocked amplifier shows no beats, but a heart may stop during one, so it excuses only a short silence. */
    void displacedUntil(long tick) {
        if (tick - convincingTick <= LONGEST_EXCUSE_TICKS) {
            excusedTick = tick;
        }
    }

    /** A beat as soon as it is detected. */
    void onDetection(long tick, boolean convincing) {
        if (convincing && isAsystoleAt(tick) && rhythm != Rhythm.ASYSTOLE && !fibrillation.suspected()) {
            asystoleUntold = true;
            asystoleMicros = silenceMicros();
        }
        notePause(tick, rules.pauseSeconds());
        if (Math.max(blindTick, excusedTick) > beatTick || isDisturbed(beatTick, tick)) {
            heartRate.interrupt();
        }
        if (silentSince() < tick) {
            pacemaker.onDetection(tick, silentSince(), rules.paced() && everBeat);
        }
        heartRate.addBeat(trace.microsAt((double) tick), convincing);
        beatTick = tick;
        if (convincing) {
            convincingTick = tick;
            everBeat = true;
        }
    }

    /** The same beat, once it has its class. */
    void onBeat(ClassifiedBeat beat) {
        run.add(beat, rules);
        slowRhythm.add(beat, rules);
        fibrillation.add(beat);
    }

    private boolean isAsystoleAt(long tick) {
        return everBeat
                && tick - Math.max(convincingTick, Math.max(blindTick, excusedTick))
                        >= DetectionSignal.ticksIn(rules.asystoleSeconds());
    }

    private long silenceMicros() {
        return trace.microsAt((double) Math.max(convincingTick, blindTick));
    }

    /** Since when a beat could have been seen, and not even a doubtful one was. */
    private long silentSince() {
        return Math.max(beatTick, Math.max(blindTick, excusedTick));
    }

    /** A lead that is thrown against its rail can drown out the beats in the others. Only asystole ignores that. */
    private boolean isDisturbed(long from, long to) {
        int railed =
                trace.channelsWith(FrameFault.CLIPPED, from, to) & trace.channelsWith(FrameFault.DISPLACED, from, to);
        return to - from > LONGEST_TRUSTED_TICKS && 2 * Integer.bitCount(railed) >= trace.channels();
    }

    /** Beats are easily missed for a second or two after one, and a pause is not worth a false page. */
    private boolean isAmidArtefact(long from, long to) {
        long since = from - LONGEST_TRUSTED_TICKS;
        int thrown =
                trace.channelsWith(FrameFault.JUMP, since, to) | trace.channelsWith(FrameFault.DISPLACED, since, to);
        return 2 * Integer.bitCount(thrown) >= trace.channels();
    }

    private void notePause(long untilTick, double leastSeconds) {
        if (everBeat
                && untilTick - silentSince() >= DetectionSignal.ticksIn(leastSeconds)
                && !isAmidArtefact(silentSince(), untilTick)) {
            pauseTick = silentSince();
            pauseTicks = (int) Math.min(Integer.MAX_VALUE, untilTick - pauseTick);
        }
    }

    /** Decides the rhythm, given that every beat before {@code decidedUntil} is known. */
    RhythmFindings afterSecond(long decidedUntil) {
        fibrillation.afterSecond(decidedUntil, rules);
        notePause(decidedUntil, rules.pauseSeconds() + PAUSE_WAIT_SECONDS);
        return decide(decidedUntil);
    }

    /** Decides it where the signal breaks off, so that nothing is left waiting for samples that may never come. */
    RhythmFindings atEnd() {
        fibrillation.afterSecond(trace.end(), rules);
        notePause(trace.end(), rules.pauseSeconds());
        run.waitUntil(trace.microsAt((double) trace.end()));
        run.stopWaiting();
        return decide(trace.end());
    }

    private RhythmFindings decide(long decidedUntil) {
        long decidedMicros = trace.microsAt((double) decidedUntil);
        run.waitUntil(decidedMicros);
        Event beats = run.report();
        Event ventricular = worse(fibrillation.report(rules, beats != null || run.undecided()), beats);
        if (ventricular == null ? rhythm.ventricular() : ventricular.kind() == Kind.SHORT_VENTRICULAR_RUN) {
            heartRate.excuse();
        }
        follow(ventricular, decidedUntil);

        List<Event> events = new ArrayList<>(0);
        add(events, ventricular);
        add(events, slowRhythm.report(decidedMicros, rules));
        Event overdue = pacemaker.report(silentSince(), decidedUntil, rules.paced() && everBeat);
        // Beats go unseen in a wave, and their absence then means nothing.
        boolean beatsVisible = !fibrillation.suspected() && !rhythm.ventricular();
        if (beatsVisible) {
            add(events, overdue);
            add(events, pause());
        }
        pauseTicks = 0;
        heartRate.waitUntil(decidedMicros);
        RhythmFindings findings = new RhythmFindings(
                List.copyOf(events),
                run.undecided() ? Float.NaN : heartRate.fastest(),
                beatsVisible ? heartRate.slowest() : Float.NaN,
                heartRate.slowestBeat());
        heartRate.forgetExtremes();
        return findings;
    }

    /** The wave's name counts if it is flutter or fibrillation; a run knows its beats and its onset better. */
    private static @Nullable Event worse(@Nullable Event wave, @Nullable Event beats) {
        boolean bothTachycardia = wave != null && beats != null && wave.kind() == beats.kind();
        return wave == null || bothTachycardia ? beats : wave;
    }

    private static void add(List<Event> events, @Nullable Event event) {
        if (event != null) {
            events.add(event);
        }
    }

    private @Nullable Event pause() {
        float seconds = (float) pauseTicks / DetectionSignal.TICKS_PER_SECOND;
        return pauseTicks == 0
                ? null
                : new Event(Kind.PAUSE, trace.microsAt((double) pauseTick), seconds, 60 / seconds, 0);
    }

    private void follow(@Nullable Event ventricular, long decidedUntil) {
        if (ventricular != null) {
            become(rhythmOf(ventricular.kind()), ventricular.onsetMicros());
            ventricularRate = ventricular.heartRate();
            return;
        }
        if (asystoleUntold) {
            become(Rhythm.ASYSTOLE, asystoleMicros);
        } else if (isAsystoleAt(decidedUntil) && (!fibrillation.suspected() || rhythm == Rhythm.ASYSTOLE)) {
            become(Rhythm.ASYSTOLE, silenceMicros());
        } else if (trace.end() - beatTick < STALE_TICKS) {
            become(Rhythm.BEATING, trace.microsAt((double) beatTick));
        } else if (beatTick <= blindTick || rhythm.ventricular()) {
            become(Rhythm.UNKNOWN, silenceMicros());
        }
        asystoleUntold = false;
    }

    private static Rhythm rhythmOf(Kind kind) {
        return switch (kind) {
            case VENTRICULAR_FIBRILLATION -> Rhythm.VENTRICULAR_FIBRILLATION;
            case VENTRICULAR_FLUTTER -> Rhythm.VENTRICULAR_FLUTTER;
            default -> Rhythm.VENTRICULAR_TACHYCARDIA;
        };
    }

    private void become(Rhythm next, long onsetMicros) {
        if (next != rhythm) {
            rhythm = next;
            sinceMicros = onsetMicros;
        }
    }

    Rhythm rhythm() {
        return rhythm;
    }

    long sinceMicros() {
        return sinceMicros;
    }

    @Nullable
    Float heartRate() {
        return switch (rhythm) {
            case ASYSTOLE -> Float.valueOf(0);
            case UNKNOWN, VENTRICULAR_FIBRILLATION -> null;
            case VENTRICULAR_TACHYCARDIA, VENTRICULAR_FLUTTER -> Float.valueOf(ventricularRate);
            case BEATING -> heartRate.at(trace.microsAt((double) trace.end()));
        };
    }

    void transfer(Fields fields) {
        everBeat = fields.transfer("everBeat", everBeat);
        fields.group("pacemaker", pacemaker::transfer);
    }

    void transferWorking(StateCodec codec) {
        run.transfer(codec);
        slowRhythm.transfer(codec);
        fibrillation.transfer(codec);
        pacemaker.transferWorking(codec);
        heartRate.transfer(codec);
        beatTick = codec.transfer(beatTick);
        convincingTick = codec.transfer(convincingTick);
        excusedTick = codec.transfer(excusedTick);
        blindTick = codec.transfer(blindTick);
        asystoleUntold = codec.transfer(asystoleUntold);
        asystoleMicros = codec.transfer(asystoleMicros);
        pauseTick = codec.transfer(pauseTick);
        pauseTicks = codec.transfer(pauseTicks);
        rhythm = codec.transfer(rhythm);
        sinceMicros = codec.transfer(sinceMicros);
        ventricularRate = codec.transfer(ventricularRate);
    }
}
