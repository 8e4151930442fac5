package org.isoline.ecg.diagnosis;

import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;
import org.isoline.ecg.stemi.StemiState;
import org.isoline.ecg.stemi.StemiWatch;
import org.jspecify.annotations.Nullable;

/** Interprets one patient's measured beats. */
public final class Diagnoser {
    private final Methods methods;
    private final Models models;
    private final StemiWatch stemi = new StemiWatch();
    private PatientContext context = PatientContext.UNKNOWN;

    public Diagnoser(Methods methods, Models models) {
        this.methods = methods;
        this.models = models;
    }

    public void startStream(SignalLayout layout, long startMicros) {}

    /** Takes raw samples, before the beats that they complete. */
    public void accept(SampleBlock block) {}

    public void setContext(PatientContext patient, long nowMicros, Consumer<Finding> findings) {
        context = patient;
    }

    /** Null for a beat that is not classified. */
    public @Nullable BeatLabel onBeat(Beat beat, Complex single, Consumer<Finding> findings) {
        return null;
    }

    public void onAverage(AveragedBeat average, Consumer<Finding> findings) {
        stemi.accept(average, context);
    }

    public void onReference() {}

    public void onTrend(TrendPoint point, Consumer<Finding> findings) {}

    public void onEpisode(Episode episode, Consumer<Finding> findings) {}

    public StemiState stemi() {
        return stemi.state();
    }

    public Optional<TwelveLeadResult> twelveLead() {
        return Optional.empty();
    }

    public PatientContext context() {
        return context;
    }

    public String classifier() {
        return methods.beatClassifier().label() + " " + models.fingerprint();
    }

    public void transfer(StateCodec codec) {
        context = context.transfer(codec);
        stemi.transfer(codec);
    }
}
