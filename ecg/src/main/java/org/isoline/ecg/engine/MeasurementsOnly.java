package org.isoline.ecg.engine;

import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.rhythm.atrial.AtrialBeat;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.TrendPoint;

/** Lets a listener that knows of no alarms or findings take a pipeline's results. */
public record MeasurementsOnly(MonitorListener listener) implements StayListener {
    @Override
    public void onTypedBeat(TypedBeat beat) {
        listener.onTypedBeat(beat);
    }

    @Override
    public void onRhythm(RhythmStatus status) {
        listener.onRhythm(status);
    }

    @Override
    public void onRhythmEpisode(RhythmEpisode episode) {
        listener.onRhythmEpisode(episode);
    }

    @Override
    public void onAtrialBeat(AtrialBeat beat) {
        listener.onAtrialBeat(beat);
    }

    @Override
    public void onBeat(Beat beat, Complex single) {
        listener.onBeat(beat, single);
    }

    @Override
    public void onAverage(AveragedBeat average) {
        listener.onAverage(average);
    }

    @Override
    public void onReference(AveragedBeat reference) {
        listener.onReference(reference);
    }

    @Override
    public void onTrend(TrendPoint point) {
        listener.onTrend(point);
    }

    @Override
    public void onEpisode(Episode episode) {
        listener.onEpisode(episode);
    }

    @Override
    public void onStStatus(StStatus status) {
        listener.onStStatus(status);
    }
}
