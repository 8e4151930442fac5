package org.isoline.ecg.safety.beats;

import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.safety.beats.detection.QrsDetection;
import org.isoline.ecg.safety.beats.detection.QrsDetector;
import org.isoline.ecg.safety.beats.typing.BeatTyper;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.beats.typing.VentricularModel;
import org.isoline.ecg.safety.filter.FilterStage;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.StreamStage;
import org.isoline.ecg.state.StateCodec;

/** Finds the QRS complexes in the conditioned signal, gives each its class, and judges the leads by them. */
public final class BeatStage implements StreamStage {
    /** Takes what is found, at points in the stream that do not depend on how it was cut up. */
    public interface Output {
        /** A QRS complex, before it has a class. */
        void onDetection(long tick, boolean convincing);

        /** Beats come in order, usually one beat and half a second late. */
        void onBeat(ClassifiedBeat beat);
    }

    private final QrsMethod method;
    private final QrsDetector detector;
    private final LeadQuality quality;
    private final BeatTyper typer;

    public BeatStage(FilterStage filter, int leads, QrsMethod method) {
        this(filter, leads, method, VentricularModel.shipped());
    }

    /** With a model on trial. */
    public BeatStage(FilterStage filter, int leads, QrsMethod method, VentricularModel model) {
        this.method = method;
        detector = new QrsDetector(filter.signal(), method);
        quality = new LeadQuality(filter.conditioner(), filter.signal(), detector, leads);
        typer = new BeatTyper(filter.signal(), quality, model);
    }

    public LeadQuality quality() {
        return quality;
    }

    public void restart() {
        detector.restart();
        quality.restart();
    }

    /** Works through the signal that is new. */
    public void advance(Output out) {
        detector.advance(detection -> type(detection, out));
        typer.advance(decidedUntil(), out::onBeat);
    }

    /** Hands on the beats that were waiting for later samples. */
    public void flush(Output out) {
        detector.flush(detection -> type(detection, out));
        typer.flush(out::onBeat);
    }

    private void type(QrsDetection detection, Output out) {
        long tick = Math.round(typer.add(detection));
        quality.afterBeat(tick);
        out.onDetection(tick, detection.convincing());
        typer.advance(tick, out::onBeat);
    }

    /** Every QRS complex before this tick has been found. */
    public long decidedUntil() {
        return detector.decidedUntil();
    }

    /** The tick of the first beat that is still to be handed on. */
    public long neededFrom() {
        return typer.neededFrom(decidedUntil());
    }

    public boolean paced() {
        return typer.paced();
    }

    /** While held, no other shape takes the place of the patient's normal beat. */
    public void holdLearning(boolean held) {
        typer.holdLearning(held);
    }

    /** Whether the patient is known to have a pacemaker. */
    public void markPaced(boolean paced) {
        typer.markPaced(paced);
    }

    public void relearn() {
        detector.relearn();
        typer.relearn();
    }

    /** A detector's levels mean nothing to another method, which learns its own. The beat shapes serve any. */
    @Override
    public void transfer(Fields known) {
        if (known.transfer("qrsMethod", method.name()).equals(method.name())) {
            known.group("detector", detector::transfer);
        }
        known.group("quality", quality::transfer);
        known.group("typer", typer::transfer);
    }

    @Override
    public void transferWorking(StateCodec codec) {
        if (codec.transfer(method) != method) {
            throw new IllegalStateException("the state is another detector's");
        }
        detector.transferWorking(codec);
        quality.transferWorking(codec);
        typer.transferWorking(codec);
    }

    @Override
    public int workingVersion() {
        return 1;
    }
}
