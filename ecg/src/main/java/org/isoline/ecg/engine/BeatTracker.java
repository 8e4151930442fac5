package org.isoline.ecg.engine;

import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.beats.detection.QrsDetection;
import org.isoline.ecg.safety.beats.detection.QrsDetector;
import org.isoline.ecg.safety.beats.typing.BeatTyper;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.filter.Conditioner;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.SignalHistory;
import org.isoline.ecg.safety.measure.LeadQuality;
import org.isoline.ecg.safety.rhythm.RhythmClassifier;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.state.StateCodec;

/** Turns one stream's samples into conditioned signal, typed beats and the rhythm. */
public final class BeatTracker {
    private static final int KEPT_BEFORE_BEAT_TICKS = DetectionSignal.ticksIn(1);
    private static final int LEAST_KEPT_TICKS = DetectionSignal.ticksIn(3.2);

    private final SignalLayout layout;
    private final long startMicros;
    private final Conditioner conditioner;
    private final DetectionSignal trace;
    private final QrsDetector detector;
    private final LeadQuality quality;
    private final BeatTyper typer;
    private final RhythmClassifier watch;
    private List<RhythmStatus.Lead> leads;
    private boolean running;
    /** The second of the stream at whose end the next status is due. */
    private long dueSecond;

    public BeatTracker(SignalLayout layout, long startMicros, QrsMethod method) {
        this.layout = layout;
        this.startMicros = startMicros;
        conditioner = new Conditioner(layout, startMicros);
        trace = new DetectionSignal(conditioner, layout.leads());
        detector = new QrsDetector(trace, method);
        quality = new LeadQuality(conditioner, trace, detector, layout.leads().size());
        typer = new BeatTyper(trace, quality);
        watch = new RhythmClassifier(trace);
        leads = layout.leads().stream()
                .map(name -> new RhythmStatus.Lead(name, LeadState.GOOD, startMicros))
                .toList();
    }

    public SignalHistory history() {
        return conditioner.history();
    }

    /** Takes over what was learnt about the patient in an earlier stream, if that had the same leads. */
    public void inherit(BeatTracker earlier) {
        if (earlier.layout.leads().equals(layout.leads())) {
            StateCodec.restore(
                    Integer.MAX_VALUE,
                    StateCodec.save(Integer.MAX_VALUE, earlier::transferLearnt),
                    this::transferLearnt);
        }
    }

    /** Takes the next samples; a block that does not follow on from the last one leaves a gap. */
    public void accept(SampleBlock block, BeatListener listener) {
        if (!running || block.firstSample() != conditioner.nextSample()) {
            finish(listener);
            restartAt(block.firstSample());
        }
        conditioner.accept(block, () -> afterFrame(listener));
    }

    /** Hands on the beats that were waiting for later samples. */
    public void finish(BeatListener listener) {
        if (running) {
            running = false;
            conditioner.flush();
            detector.flush(detection -> onDetection(detection, listener));
            typer.flush(verdict -> onVerdict(verdict, listener));
        }
    }

    public void setRules(RhythmRules rules) {
        watch.setRules(rules);
    }

    /** While held, no other shape takes the place of the patient's normal beat. */
    public void holdLearning(boolean held) {
        typer.holdLearning(held);
    }

    public void relearn() {
        detector.relearn();
        typer.relearn();
    }

    private void restartAt(long sample) {
        conditioner.restartAt(sample);
        detector.restart();
        quality.restart();
        watch.blindUntil(trace.start());
        dueSecond = (long) (sample / layout.sampleRateHz()) + 1;
        running = true;
    }

    private void afterFrame(BeatListener listener) {
        if (!quality.afterFrame()) {
            watch.blindUntil(trace.end());
        } else if (quality.allDisplaced()) {
            watch.displacedUntil(trace.end());
        }
        detector.advance(detection -> onDetection(detection, listener));
        long decidedUntil = detector.decidedUntil();
        typer.advance(decidedUntil, verdict -> onVerdict(verdict, listener));
        if (conditioner.nextSample() >= dueSecond * layout.sampleRateHz()) {
            dueSecond++;
            watch.afterSecond(decidedUntil);
            quality.afterSecond(watch.rhythm().ventricular());
            listener.onRhythm(status());
        }
        long needed = Math.min(typer.neededFrom(decidedUntil) - KEPT_BEFORE_BEAT_TICKS, trace.end() - LEAST_KEPT_TICKS);
        history().forgetBefore((long) trace.indexAt((double) needed));
    }

    private void onDetection(QrsDetection detection, BeatListener listener) {
        long tick = Math.round(typer.add(detection));
        quality.afterBeat(tick);
        watch.onDetection(tick, detection.convincing());
        typer.advance(tick, verdict -> onVerdict(verdict, listener));
    }

    private void onVerdict(ClassifiedBeat verdict, BeatListener listener) {
        watch.onVerdict(verdict);
        listener.onBeat(verdict.beat());
    }

    private RhythmStatus status() {
        long atMicros = startMicros + layout.microsAt(conditioner.nextSample());
        for (int lead = 0; lead < leads.size(); lead++) {
            LeadState state = quality.stateOf(lead);
            if (state != leads.get(lead).state()) {
                RhythmStatus.Lead[] changed = leads.toArray(RhythmStatus.Lead[]::new);
                changed[lead] = new RhythmStatus.Lead(changed[lead].name(), state, atMicros);
                leads = List.copyOf(Arrays.asList(changed));
            }
        }
        return new RhythmStatus(atMicros, watch.heartRate(), watch.rhythm(), watch.sinceMicros(), typer.paced(), leads);
    }

    private void transferLearnt(StateCodec codec) {
        detector.transferLearnt(codec);
        quality.transferLearnt(codec);
        typer.transferLearnt(codec);
        watch.transferLearnt(codec);
    }

    /** Restore into a new tracker of the same stream and method. The rules and the hold are the owner's to set again. */
    public void transfer(StateCodec codec) {
        transferLearnt(codec);
        conditioner.transfer(codec);
        detector.transfer(codec);
        quality.transfer(codec);
        typer.transfer(codec);
        watch.transfer(codec);
        running = codec.transfer(running);
        dueSecond = codec.transfer(dueSecond);
        leads = leads.stream()
                .map(lead -> new RhythmStatus.Lead(
                        lead.name(), codec.transfer(lead.state()), codec.transfer(lead.sinceMicros())))
                .toList();
    }
}
