package org.isoline.ecg.monitor;

import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.st.StListener;

/** Takes what a {@link BedMonitor} finds, on the thread that feeds it. */
public interface MonitorListener extends StListener {
    /** A beat as soon as it has its class, before it is measured. */
    default void onTypedBeat(TypedBeat beat) {}

    /** Once for every second of signal. */
    default void onRhythm(RhythmStatus status) {}
}
