package org.isoline.ecg.monitor;

import org.isoline.ecg.Internal;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.rhythm.atrial.AtrialBeat;
import org.isoline.ecg.st.StListener;

/** Takes what a {@link BedMonitor} finds, on the thread that feeds it. */
public interface MonitorListener extends StListener {
    /** A beat as soon as it has its class, before it is measured. */
    default void onTypedBeat(TypedBeat beat) {}

    /** Once for every second of signal. */
    default void onRhythm(RhythmStatus status) {}

    /** When a stretch of one rhythm opens, and again when it closes. */
    default void onRhythmEpisode(RhythmEpisode episode) {}

    /** For training: what a beat shows of the atria, just before {@link #onTypedBeat}. */
    @Internal
    default void onAtrialBeat(AtrialBeat beat) {}
}
