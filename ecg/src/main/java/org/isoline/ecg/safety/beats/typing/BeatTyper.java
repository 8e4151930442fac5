package org.isoline.ecg.safety.beats.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.safety.beats.LeadQuality;
import org.isoline.ecg.safety.beats.detection.QrsDetection;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FrameFault;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;

/** Gives each detected beat its AAMI class, from the patient's own shapes and timing. */
public final class BeatTyper {
    private static final int REACH_TICKS = DetectionSignal.ticksIn(TypedBeat.REACH_SECONDS);
    /** The first beats wait this long, so that the normal shape is known before any is typed. */
    private static final int LEARNING_TICKS = DetectionSignal.ticksIn(6.3);

    private static final double NEVER = -1e12;

    private final DetectionSignal trace;
    private final LeadQuality quality;
    private final TemplateLibrary library;
    private final DominantTemplate normalShape;
    private final RrHistory timing = new RrHistory();
    private final BeatTypeRules judge;
    private final QrsSlopes slopes;
    private final SpikeCapture capture;

    private List<AlignedBeat> waiting = new ArrayList<>();
    private double lastTick = NEVER;
    private boolean lastSetPace;

    public BeatTyper(DetectionSignal trace, LeadQuality quality) {
        this.trace = trace;
        this.quality = quality;
        library = new TemplateLibrary(trace);
        normalShape = new DominantTemplate(library);
        judge = new BeatTypeRules(trace, library, normalShape);
        capture = new SpikeCapture(trace);
        slopes = new QrsSlopes(trace.channels());
    }

    public void holdLearning(boolean held) {
        normalShape.hold(held);
    }

    public void markPaced(boolean paced) {
        judge.markPaced(paced);
    }

    /** Forgets every shape; the next few seconds decide the normal one. */
    public void relearn() {
        library.families().clear();
        normalShape.forget();
        for (AlignedBeat sighting : waiting) {
            library.sort(sighting, null);
        }
    }

    /** Whether the normal beat is a paced one. */
    public boolean paced() {
        BeatTemplate normal = normalShape.family();
        return normal != null && normal.paced();
    }

    /** The earliest tick whose beat may still be needed, given that detection has got to {@code decidedUntil}. */
    public long neededFrom(long decidedUntil) {
        double next = waiting.isEmpty() ? (double) decidedUntil : waiting.get(0).tick;
        return (long) (next - lastTick <= REACH_TICKS ? lastTick : next);
    }

    /** Takes the next beat, and returns its fiducial tick. */
    public double add(QrsDetection detection) {
        long tick = detection.tick();
        AlignedBeat sighting = new AlignedBeat(detection.weights(), detection.noise());
        int distorted =
                trace.channelsWith(FrameFault.CLIPPED, tick - 8, tick + 8) | trace.blindChannels(tick - 12, tick + 16);
        for (int channel = 0; channel < trace.channels(); channel++) {
            sighting.intact |= sighting.weights[channel] > 0 && (distorted >> channel & 1) == 0;
        }
        for (int channel = 0; channel < trace.channels() && sighting.intact; channel++) {
            sighting.weights[channel] *= 1 - (distorted >> channel & 1);
        }
        sighting.tick = (double) tick;
        sighting.spiked = capture.pacedAt(tick, sighting.weights);
        sighting.evidence = detection.evidence();
        sighting.likeness = detection.likeness();
        library.sort(sighting, normalShape.family());
        double before = waiting.isEmpty() ? lastTick : waiting.get(waiting.size() - 1).tick;
        sighting.tick = Math.max(Math.max(sighting.tick, before + QrsSlopes.SHIFT), (double) trace.start());

        waiting.add(sighting);
        return sighting.tick;
    }

    /** Hands on the beats whose successor is known, or known to be far off. */
    public void advance(long decidedUntil, Consumer<ClassifiedBeat> verdicts) {
        if (waiting.isEmpty() || (normalShape.family() == null && trace.end() - waiting.get(0).tick < LEARNING_TICKS)) {
            return;
        }
        while (waiting.size() > 1 || (waiting.size() == 1 && decidedUntil - waiting.get(0).tick > REACH_TICKS)) {
            verdicts.accept(typeNext());
        }
    }

    /** Hands on all that are left, before a break in the signal. */
    public void flush(Consumer<ClassifiedBeat> verdicts) {
        while (!waiting.isEmpty()) {
            verdicts.accept(typeNext());
        }
        lastTick = NEVER;
    }

    private BeatTemplate learnNormal() {
        float mean = waiting.size() < 2
                ? DetectionSignal.TICKS_PER_SECOND
                : (float) (waiting.get(waiting.size() - 1).tick - waiting.get(0).tick) / (waiting.size() - 1);
        timing.assume(mean);
        for (int i = 1; i < waiting.size(); i++) {
            BeatTemplate family = library.withId(waiting.get(i).familyId);
            if (family != null) {
                float before = (float) (waiting.get(i).tick - waiting.get(i - 1).tick);
                family.earliness += new RrIntervals(before, before, mean, 0).earliness() / family.beats;
            }
        }
        return normalShape.choose(waiting.get(0).weights, slopes, mean);
    }

    private ClassifiedBeat typeNext() {
        BeatTemplate normal = normalShape.family();
        if (normal == null) {
            normal = learnNormal();
        }
        AlignedBeat beat = waiting.remove(0);
        float before = neighbour(beat.tick - lastTick);
        float after = waiting.isEmpty() ? 0 : neighbour(waiting.get(0).tick - beat.tick);
        float usual = timing.usual();
        RrIntervals intervals =
                new RrIntervals(before > 0 ? before : usual, after > 0 ? after : usual, usual, timing.irregularity());
        BeatTemplate family = library.withId(beat.familyId);
        BeatTypeRules.Judgement judgement =
                judge.judge(beat, family == null ? new BeatTemplate(trace.channels()) : family, normal, intervals);
        if (before > 0) {
            timing.add(before, judgement.setsPace() && lastSetPace);
        }
        lastSetPace = judgement.setsPace();
        lastTick = beat.tick;
        double index = trace.indexAt(beat.tick);
        TypedBeat typed = new TypedBeat(
                Math.round(index),
                (float) (index - Math.rint(index)),
                trace.microsAt(beat.tick),
                judgement.type(),
                judgement.paced(),
                judgement.dominant(),
                normalShape.epoch(),
                quality.usableLeads((long) beat.tick, beat.noise),
                (int) (Math.round(index) - Math.round(trace.indexAt(beat.tick - before))),
                (int) (Math.round(trace.indexAt(beat.tick + after)) - Math.round(index)),
                beat.widthTicks * 1000 / DetectionSignal.TICKS_PER_SECOND);
        return new ClassifiedBeat(
                typed,
                beat.intact && (beat.evidence > 0 || beat.distance < TemplateLibrary.SURELY_SAME),
                normal.equals(family) && beat.distance < 0.1f,
                beat.evidence,
                judgement.contrast(),
                usual,
                beat.weights,
                shapeOf(beat, normal, judgement));
    }

    private QrsShape shapeOf(AlignedBeat beat, BeatTemplate normal, BeatTypeRules.Judgement judgement) {
        slopes.read(normal.template, beat.weights);
        return new QrsShape(
                beat.tick + judgement.shift() + slopes.onset(),
                slopes.power(),
                DominantTemplate.isWide(normal.template, beat.weights),
                beat.weights,
                beat.evidence,
                beat.likeness,
                judgement.distance());
    }

    private static float neighbour(double ticks) {
        return ticks <= REACH_TICKS ? (float) ticks : 0;
    }

    /** What is known of the patient's beats, which a new stream with the same leads takes over. */
    public void transfer(Fields fields) {
        fields.group("library", library::transfer);
        fields.group("dominant", normalShape::transfer);
        fields.group("intervals", timing::transfer);
        fields.group("rules", judge::transfer);
    }

    /** The work in progress. */
    public void transferWorking(StateCodec codec) {
        waiting = codec.transferList(
                waiting,
                () -> new AlignedBeat(new float[trace.channels()], new float[trace.channels()]),
                each -> each.transfer(codec));
        lastTick = codec.transfer(lastTick);
        lastSetPace = codec.transfer(lastSetPace);
    }
}
