package org.isoline.ecg.st;

import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.measurement.AveragedBeat;

/** Takes what the measure, ST and episode stages find. */
public interface StListener {
    /** Every beat, in order. The arrays of {@code single} are reused, so it is valid only during the call. */
    default void onBeat(Beat beat, Complex single) {}

    /** Every ten seconds in which there were beats to average, and at the end of a stream. */
    default void onAverage(AveragedBeat average) {}

    /** The beat that the reference was learnt from, whenever it is learnt. */
    default void onReference(AveragedBeat reference) {}

    /** Every ten seconds of signal. */
    default void onTrend(TrendPoint point) {}

    /** When an episode opens and when it closes; for each lead, and merged for the patient. */
    default void onEpisode(Episode episode) {}

    /** After every trend point. */
    default void onStStatus(StStatus status) {}
}
