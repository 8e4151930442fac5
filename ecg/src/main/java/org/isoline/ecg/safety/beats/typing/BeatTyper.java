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

/**
 * Gives each detected beat its AAMI class, from the patient's own shapes and timing. Numbers that name no source are
 * design choices, from no standard and no fit.
 */
public final class BeatTyper {
    private static final int REACH_TICKS = DetectionSignal.ticksIn(TypedBeat.REACH_SECONDS);
    /** The first beats wait this long, so that the normal shape is known before any is typed. */
    private static final int LEARNING_TICKS = DetectionSignal.ticksIn(6.3);

    /** A channel distorts a QRS if it is clipped or blind this near to its centre. Set by inspection. */
    private static final int CLIPPED_REACH_TICKS = 8;

    private static final int BLIND_BEFORE_TICKS = 12;
    private static final int BLIND_AFTER_TICKS = 16;

    /** A beat this near to the normal template is none that noise or fibrillation makes. Set by inspection. */
    private static final float FAMILIAR_DISTANCE = 0.1f;

    private static final double NEVER = -1e12;

    private final DetectionSignal signal;
    private final LeadQuality quality;
    private final TemplateLibrary library;
    private final DominantTemplate dominant;
    private final RrHistory timing = new RrHistory();
    private final BeatTypeRules judge;
    private final QrsSlopes slopes;
    private final SpikeCapture capture;

    private List<AlignedBeat> waiting = new ArrayList<>();
    private double lastTick = NEVER;
    private boolean lastSetPace;

    public BeatTyper(DetectionSignal signal, LeadQuality quality, VentricularModel model) {
        this.signal = signal;
        this.quality = quality;
        library = new TemplateLibrary(signal);
        dominant = new DominantTemplate(library);
        judge = new BeatTypeRules(signal, library, dominant, model);
        capture = new SpikeCapture(signal);
        slopes = new QrsSlopes(signal.channels());
    }

    public void holdLearning(boolean held) {
        dominant.hold(held);
    }

    public void markPaced(boolean paced) {
        judge.markPaced(paced);
    }

    /** The next few seconds decide the normal shape anew. */
    public void relearn() {
        dominant.forget();
        for (AlignedBeat beat : waiting) {
            library.sort(beat, dominant.seen());
        }
    }

    /** Whether the normal beat is a paced one. */
    public boolean paced() {
        BeatTemplate normal = dominant.template();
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
        AlignedBeat beat = new AlignedBeat(detection.weights(), detection.noise());
        int distorted = signal.channelsWith(FrameFault.CLIPPED, tick - CLIPPED_REACH_TICKS, tick + CLIPPED_REACH_TICKS)
                | signal.blindChannels(tick - BLIND_BEFORE_TICKS, tick + BLIND_AFTER_TICKS);
        for (int channel = 0; channel < signal.channels(); channel++) {
            beat.intact |= beat.weights[channel] > 0 && (distorted >> channel & 1) == 0;
        }
        for (int channel = 0; channel < signal.channels() && beat.intact; channel++) {
            beat.weights[channel] *= 1 - (distorted >> channel & 1);
        }
        beat.tick = (double) tick;
        beat.spiked = capture.pacedAt(tick, beat.weights);
        beat.evidence = detection.evidence();
        beat.likeness = detection.likeness();
        library.sort(beat, dominant.seen() == null ? dominant.template() : dominant.seen());
        double before = waiting.isEmpty() ? lastTick : waiting.get(waiting.size() - 1).tick;
        beat.tick = Math.max(Math.max(beat.tick, before + QrsSlopes.SHIFT), (double) signal.start());

        waiting.add(beat);
        return beat.tick;
    }

    /** Hands on the beats whose successor is known, or known to be far off. */
    public void advance(long decidedUntil, Consumer<ClassifiedBeat> out) {
        if (waiting.isEmpty() || (dominant.template() == null && signal.end() - waiting.get(0).tick < LEARNING_TICKS)) {
            return;
        }
        while (waiting.size() > 1 || (waiting.size() == 1 && decidedUntil - waiting.get(0).tick > REACH_TICKS)) {
            out.accept(typeNext());
        }
    }

    /** Hands on all that are left, before a break in the signal. */
    public void flush(Consumer<ClassifiedBeat> out) {
        while (!waiting.isEmpty()) {
            out.accept(typeNext());
        }
        lastTick = NEVER;
    }

    private BeatTemplate learnNormal() {
        float mean = waiting.size() < 2
                ? DetectionSignal.TICKS_PER_SECOND
                : (float) (waiting.get(waiting.size() - 1).tick - waiting.get(0).tick) / (waiting.size() - 1);
        float usual = timing.usual();
        timing.assume(mean);
        for (int i = 1; i < waiting.size(); i++) {
            BeatTemplate template = library.withId(waiting.get(i).templateId);
            if (template != null) {
                float before = (float) (waiting.get(i).tick - waiting.get(i - 1).tick);
                template.earliness += new RrIntervals(before, before, mean, 0).earliness() / template.beats;
            }
        }
        return dominant.choose(waiting.get(0).weights, slopes, mean, usual);
    }

    private ClassifiedBeat typeNext() {
        BeatTemplate normal = dominant.template();
        if (normal == null) {
            normal = learnNormal();
        }
        AlignedBeat beat = waiting.remove(0);
        float before = neighbour(beat.tick - lastTick);
        float after = waiting.isEmpty() ? 0 : neighbour(waiting.get(0).tick - beat.tick);
        float usual = timing.usual();
        RrIntervals intervals =
                new RrIntervals(before > 0 ? before : usual, after > 0 ? after : usual, usual, timing.irregularity());
        BeatTemplate template = library.withId(beat.templateId);
        BeatTypeRules.Judgement judgement =
                judge.judge(beat, template == null ? new BeatTemplate(signal.channels()) : template, normal, intervals);
        if (before > 0) {
            timing.add(before, judgement.setsPace() && lastSetPace);
        }
        lastSetPace = judgement.setsPace();
        lastTick = beat.tick;
        double index = signal.indexAt(beat.tick);
        TypedBeat typed = new TypedBeat(
                Math.round(index),
                (float) (index - Math.rint(index)),
                signal.microsAt(beat.tick),
                judgement.type(),
                judgement.paced(),
                judgement.dominant(),
                dominant.epoch(),
                quality.usableLeads((long) beat.tick, beat.noise),
                (int) (Math.round(index) - Math.round(signal.indexAt(beat.tick - before))),
                (int) (Math.round(signal.indexAt(beat.tick + after)) - Math.round(index)),
                beat.widthTicks * 1000 / DetectionSignal.TICKS_PER_SECOND);
        return new ClassifiedBeat(
                typed,
                beat.intact && (beat.evidence > 0 || beat.distance < TemplateLibrary.SURELY_SAME),
                normal.equals(template) && beat.distance < FAMILIAR_DISTANCE,
                beat.evidence,
                judgement.contrast(),
                usual,
                beat.weights,
                shapeOf(beat, normal, judgement));
    }

    private QrsShape shapeOf(AlignedBeat beat, BeatTemplate normal, BeatTypeRules.Judgement judgement) {
        slopes.read(normal.average, beat.weights);
        return new QrsShape(
                beat.tick + judgement.shift() + slopes.onset(),
                slopes.power(),
                DominantTemplate.isWide(normal.average, beat.weights),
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
        fields.group("dominant", dominant::transfer);
        fields.group("intervals", timing::transfer);
        fields.group("rules", judge::transfer);
    }

    /** The work in progress. */
    public void transferWorking(StateCodec codec) {
        waiting = codec.transferList(
                waiting,
                () -> new AlignedBeat(new float[signal.channels()], new float[signal.channels()]),
                each -> each.transfer(codec));
        lastTick = codec.transfer(lastTick);
        lastSetPace = codec.transfer(lastSetPace);
    }
}
