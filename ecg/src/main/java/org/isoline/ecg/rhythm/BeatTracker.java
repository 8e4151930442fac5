package org.isoline.ecg.rhythm;

import org.isoline.ecg.conditioning.History;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.state.StateCodec;

/** Turns one stream's samples into conditioned signal, typed beats and the rhythm. */
public final class BeatTracker {
    private final History history;

    public BeatTracker(SignalLayout layout, long startMicros, QrsMethod method, RhythmRules rules) {
        history = new History(layout.leads(), layout.sampleRateHz(), startMicros);
    }

    public History history() {
        return history;
    }

    public void accept(SampleBlock block, BeatListener listener) {}

    public void finish(BeatListener listener) {}

    public void holdLearning(boolean held) {}

    public void relearn() {}

    public void transfer(StateCodec codec) {}
}
