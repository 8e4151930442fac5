package org.isoline.ecg.snapshot;

import org.isoline.ecg.state.StateCodec;

/** A stage that works on one stream's samples, and so has working state beside what it knows of the patient. */
public interface StreamStage {
    /** What the stage has learnt. It is never lost. */
    void transfer(Fields known);

    /** Buffers and levels that a few seconds of signal make again. */
    void transferWorking(StateCodec codec);

    /** Raise it with any change to what {@link #transferWorking} lists, here or in a part of the stage. */
    int workingVersion();
}
