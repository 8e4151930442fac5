package org.isoline.ecg.engine;

import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.RhythmStatus;

/** Takes what a {@link BeatTracker} finds, at points in the stream that do not depend on how it was cut up. */
public interface BeatListener {
    /** Beats come in order, usually one beat and half a second late. */
    void onBeat(TypedBeat beat);

    void onRhythm(RhythmStatus status);
}
