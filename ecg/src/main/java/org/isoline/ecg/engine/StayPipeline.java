package org.isoline.ecg.engine;

import org.isoline.ecg.advice.AdviceStage;
import org.isoline.ecg.alarm.StayAlarms;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;

/** The signal analysis and the diagnosis of one stay, joined to its alarms. It is the part that can be begun anew. */
public final class StayPipeline {
    private final AnalysisSettings settings;
    private final AdviceStage diagnoser;
    private final StayAlarms alarms;
    private BedMonitor bed;
    private QrsMethod qrsMethod;

    public StayPipeline(AnalysisSettings settings, AdviceStage diagnoser, StayAlarms alarms) {
        this.settings = settings;
        this.diagnoser = diagnoser;
        this.alarms = alarms;
        bed = new BedMonitor(settings);
        qrsMethod = settings.qrsMethod();
    }

    public AdviceStage diagnoser() {
        return diagnoser;
    }

    public void setLimits(Limits limits) {
        bed.setEpisodeRules(limits.episodeRules());
        bed.setRhythmRules(limits.rhythmRules());
    }

    public void startStream(SampleStream stream) {
        bed.startStream(stream.layout(), stream.startMicros());
        diagnoser.startStream(stream.layout(), stream.startMicros());
    }

    public void accept(SampleBlock block, StayListener listener) {
        diagnoser.accept(block);
        bed.accept(block, new Stages(listener));
    }

    public void flush(StayListener listener) {
        bed.finish(new Stages(listener));
    }

    public void closeEpisodes(StayListener listener) {
        bed.closeEpisodes(new Stages(listener));
    }

    public void relearn() {
        bed.holdLearning(false);
        bed.relearn();
    }

    public void transfer(StateCodec codec) {
        // Another detector could not read this state, and the reference is worth more than the new setting.
        qrsMethod = codec.transfer(qrsMethod);
        if (codec.restoring()) {
            bed = new BedMonitor(settings.withQrsMethod(qrsMethod));
        }
        bed.transfer(codec);
        diagnoser.transfer(codec);
    }

    /** Passes each result to the listener, and on to the later stages. */
    private final class Stages implements MonitorListener {
        private final StayListener listener;

        Stages(StayListener listener) {
            this.listener = listener;
        }

        @Override
        public void onTypedBeat(TypedBeat beat) {
            listener.onTypedBeat(beat);
        }

        @Override
        public void onBeat(Beat beat, Complex single) {
            listener.onBeat(beat, single);
            BeatLabel label = diagnoser.onBeat(beat, single, listener::onFinding);
            if (label != null) {
                listener.onBeatLabel(label);
            }
        }

        @Override
        public void onAverage(AveragedBeat average) {
            listener.onAverage(average);
            diagnoser.onAverage(average, listener::onFinding);
        }

        @Override
        public void onReference(AveragedBeat reference) {
            listener.onReference(reference);
            diagnoser.onReference();
        }

        @Override
        public void onTrend(TrendPoint point) {
            listener.onTrend(point);
            diagnoser.onTrend(point);
        }

        @Override
        public void onEpisode(Episode episode) {
            listener.onEpisode(episode);
            diagnoser.onEpisode(episode, listener::onFinding);
        }

        @Override
        public void onStStatus(StStatus status) {
            listener.onStStatus(status);
            alarms.follow(status);
        }

        @Override
        public void onRhythm(RhythmStatus status) {
            listener.onRhythm(status);
            alarms.decide(status, diagnoser.stemi(), diagnoser.context(), listener::onAlarm);
            bed.holdLearning(alarms.emergency());
        }
    }
}
