package org.isoline.ecg.monitor;

import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.RhythmStatus;

/** Takes what a {@link BedMonitor} finds, on the thread that feeds it. */
public interface MonitorListener {
    /** A beat as soon as it has its class, before it is measured. */
    default void onTypedBeat(TypedBeat beat) {}

    /** Once for every second of signal. */
    default void onRhythm(RhythmStatus status) {}
}
