package org.isoline.ecg.engine;

import java.util.List;
import org.isoline.ecg.advice.AdviceStage;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmStage;
import org.isoline.ecg.safety.beats.BeatStage;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.episodes.EpisodeStage;
import org.isoline.ecg.safety.filter.FilterStage;
import org.isoline.ecg.safety.measure.MeasureStage;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.rhythm.RhythmLog;
import org.isoline.ecg.safety.rhythm.RhythmStage;
import org.isoline.ecg.safety.rhythm.atrial.AtrialBeat;
import org.isoline.ecg.safety.rhythm.atrial.AtrialStage;
import org.isoline.ecg.safety.st.LeadChange;
import org.isoline.ecg.safety.st.StAssessment;
import org.isoline.ecg.safety.st.StStage;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/**
 * One patient's stages, in order. Each one's output is handed to the next here, and nowhere else.
 *
 * <pre>
 * chunks ► order ► filter ► beats ► rhythm ──────────────────────────┐
 *                             └► atrial ► measure ► st ► episodes ► alarms ► events
 *                                            └──► advice ─────────────────► findings
 *                  ◄─────────── the way back: "hold learning", and the limits
 * </pre>
 *
 * The order and the alarms outlive a pipeline that is begun anew after a failure, so its owner keeps them.
 */
public final class Pipeline {
    private final AnalysisSettings settings;
    private final @Nullable AcuteInfarctionModel acuteInfarction;

    private FilterStage filter;
    private BeatStage beats;
    private RhythmStage rhythm;
    private final AtrialStage atrial = new AtrialStage();
    private final RhythmLog rhythms = new RhythmLog();
    private MeasureStage measure;
    private final StStage st = new StStage();
    private final EpisodeStage episodes = new EpisodeStage();
    private final @Nullable AlarmStage alarms;
    private final @Nullable AdviceStage advice;

    private SampleStream stream;
    private PatientContext patient = PatientContext.UNKNOWN;
    private StageRules rules = StageRules.DEFAULT;
    private boolean learningHeld;
    private boolean relearnAsked;

    /** Whether a stage lost its working state in a restore, so that the next samples must begin as after a gap. */
    private boolean interrupted;

    /** Without a model, alarms and advice, it only measures. */
    public Pipeline(
            AnalysisSettings settings,
            @Nullable AcuteInfarctionModel acuteInfarction,
            @Nullable AlarmStage alarms,
            @Nullable AdviceStage advice) {
        this.settings = settings;
        this.acuteInfarction = acuteInfarction;
        this.alarms = alarms;
        this.advice = advice;
        attach(StreamStages.of(SampleStream.NONE, settings));
    }

    /** Begins a stream. Call {@link #finish} on the one before. */
    public void startStream(SampleStream next) {
        attach(stages().followedBy(next, settings));
        if (advice != null) {
            advice.startStream(next.layout(), next.startMicros());
        }
    }

    /** Takes samples that are in order. A block that does not follow on from the last one leaves a gap. */
    public void accept(SampleBlock block, StayListener listener) {
        if (advice != null) {
            advice.accept(block);
        }
        new Flow(listener).onSamples(block);
    }

    /** Reports what was still waiting for later samples. Open episodes stay open. */
    public void finish(StayListener listener) {
        Flow flow = new Flow(listener);
        flow.flushBeats();
        measure.finish(flow);
    }

    /** Hands on the last beats of a patient who has left, so that {@link #finish} raises no further alarm. */
    public void flushWithoutAlarms(StayListener listener) {
        Flow flow = new Flow(listener) {
            @Override
            void onSignalEnd() {}
        };
        flow.flushBeats();
    }

    public void closeEpisodes(StayListener listener) {
        episodes.close(new Flow(listener)::onEpisode);
        atrial.conclude();
        rhythms.close(atrial.statusAt(rhythms.atMicros()), listener::onRhythmEpisode);
    }

    /** The hand-overs, in the order in which a sample meets them. */
    private class Flow implements BeatStage.Output, MeasureStage.Output {
        private final StayListener listener;

        Flow(StayListener listener) {
            this.listener = listener;
        }

        void onSamples(SampleBlock block) {
            if (interrupted || !filter.followsOn(block)) {
                interrupted = false;
                flushBeats();
                filter.restartAt(block.firstSample());
                beats.restart();
                rhythm.restartAt(block.firstSample());
            }
            filter.accept(block, this::onFrame);
        }

        void flushBeats() {
            if (filter.flush()) {
                beats.flush(this);
                onSignalEnd();
            }
        }

        private void onFrame() {
            rhythm.afterFrame(beats.quality().afterFrame(), beats.quality().allDisplaced());
            beats.advance(this);
            RhythmStatus status = rhythm.statusIfDue(beats);
            if (status != null) {
                onRhythm(status);
            }
            filter.forgetBefore(beats.neededFrom());
        }

        @Override
        public void onDetection(long tick, boolean convincing) {
            rhythm.onDetection(tick, convincing);
        }

        @Override
        public void onBeat(ClassifiedBeat classified) {
            rhythm.onBeat(classified);
            onTypedBeat(classified);
        }

        void onTypedBeat(ClassifiedBeat classified) {
            AtrialBeat measured = atrial.measure(classified, filter.signal());
            listener.onAtrialBeat(measured);
            TypedBeat beat = atrial.classify(classified, measured);
            listener.onTypedBeat(beat);
            measure.accept(beat, this);
        }

        @Override
        public void onMeasuredBeat(Beat beat, Complex single) {
            listener.onBeat(beat, single);
            if (alarms != null) {
                alarms.follow(beat, single);
            }
            BeatLabel label = advice == null ? null : advice.onBeat(beat, single, listener::onFinding);
            if (label != null) {
                listener.onBeatLabel(label);
            }
        }

        @Override
        public void onStepEnd(long atMicros) {
            if (!episodes.leads().equals(measure.leads())) {
                st.setLeads(measure.leads());
                episodes.setLeads(measure.leads(), this::onEpisode);
            }
            if (relearnAsked) {
                relearnAsked = false;
                st.relearn();
                episodes.relearn(this::onEpisode);
            }
            MeasuredStep step = st.withholdSwapped(measure.closeStep(atMicros, episodes.deviating()), episodes);
            AveragedBeat average = step.average();
            if (average != null) {
                onAverage(average);
            }
            List<LeadChange> changes = st.compare(step, learningHeld, episodes);
            episodes.accept(atMicros, changes, rules.episodes(), this::onEpisode);
            onTrend(st.conclude(step, changes, episodes, this::onReference), st.assess(changes));
        }

        private void onAverage(AveragedBeat average) {
            listener.onAverage(average);
            if (alarms != null) {
                alarms.priorEcg().follow(average);
            }
            if (acuteInfarction != null) {
                st.judgeStemi(average, patient, acuteInfarction);
            }
            if (advice != null) {
                advice.follow(patient, st.stemi());
                advice.onAverage(average, listener::onFinding);
            }
        }

        private void onEpisode(Episode episode) {
            listener.onEpisode(episode);
            if (advice != null) {
                advice.onEpisode(episode, listener::onFinding);
            }
        }

        private void onReference(AveragedBeat reference) {
            listener.onReference(reference);
            if (advice != null) {
                advice.onReference();
            }
        }

        private void onTrend(TrendPoint point, StAssessment assessment) {
            listener.onTrend(point);
            if (advice != null) {
                advice.onTrend(point);
            }
            StStatus status = episodes.status(point);
            listener.onStStatus(status);
            if (alarms != null) {
                alarms.follow(point);
                alarms.follow(status, assessment);
            }
        }

        void onRhythm(RhythmStatus ventricular) {
            RhythmStatus status = ventricular.with(atrial.statusAt(ventricular.atMicros()));
            rhythms.accept(status, listener::onRhythmEpisode);
            measure.accept(status, this);
            listener.onRhythm(status);
            decideAlarms(status);
        }

        /** It falls between the seconds, so only the alarms hear of it. */
        void onSignalEnd() {
            if (alarms != null) {
                RhythmStatus last = rhythm.statusAtEnd(beats);
                decideAlarms(last.with(atrial.statusAt(last.atMicros())));
            }
        }

        private void decideAlarms(RhythmStatus status) {
            if (alarms != null) {
                alarms.decide(status, st.stemi(), patient, listener::onAlarm);
                holdLearning(alarms.emergency());
            }
        }
    }

    /** While held, no new shape is taken for the patient's normal, and the reference neither drifts nor steps. */
    public void holdLearning(boolean held) {
        learningHeld = held;
        beats.holdLearning(held);
    }

    /** Takes the beats to come for the patient's normal. Open episodes close at the end of the present step. */
    public void relearn() {
        if (hasStream()) {
            relearnAsked = true;
            beats.relearn();
            atrial.relearn();
            measure.relearn();
        }
    }

    public StageRules rules() {
        return rules;
    }

    public void setRules(StageRules changed) {
        rules = changed;
        beats.markPaced(changed.rhythm().paced());
        rhythm.setRules(changed.rhythm());
    }

    public PatientContext context() {
        return patient;
    }

    public void setContext(PatientContext context, long nowMicros, StayListener listener) {
        patient = context;
        if (advice != null) {
            advice.follow(patient, st.stemi());
            advice.onContext(nowMicros, listener::onFinding);
        }
    }

    public boolean hasStream() {
        return !stream.equals(SampleStream.NONE);
    }

    /**
     * Makes the working state again that a restore could not read, if there is any, and reports nothing.
     *
     * @param blocks the last seconds that were taken before the state was saved, without a gap
     */
    public void warmUp(List<SampleBlock> blocks) {
        if (!interrupted || blocks.isEmpty()) {
            return;
        }
        StreamStages again = stages().followedBy(stream, settings);
        again.measure().transfer(Fields.of(measure::transfer));
        attach(again);
        beats.holdLearning(true);
        Flow upToRhythm = new Flow(new StayListener() {}) {
            @Override
            void onTypedBeat(ClassifiedBeat classified) {}

            @Override
            void onRhythm(RhythmStatus status) {}

            @Override
            void onSignalEnd() {}
        };
        blocks.forEach(upToRhythm::onSamples);
        beats.holdLearning(learningHeld);
    }

    /** Restore into a new pipeline. Throws {@link IllegalStateException} if what is known of the patient is damaged. */
    public void transfer(Fields fields) {
        patient = fields.value("patient", patient, PatientFields::transfer);
        rules = fields.value("rules", rules, StageRules::transfer);
        learningHeld = fields.transfer("learningHeld", learningHeld);
        relearnAsked = fields.transfer("relearnAsked", relearnAsked);
        interrupted = fields.transfer("interrupted", interrupted);
        fields.group("atrial", atrial::transfer);
        fields.group("rhythms", rhythms::transfer);
        fields.group("st", st::transfer);
        fields.group("episodes", episodes::transfer);
        if (fields.restoring()) {
            StreamStages.Restored restored = StreamStages.restore(fields, settings);
            attach(restored.stages());
            interrupted |= restored.restarted().stream().anyMatch(stage -> !stage.equals(StreamStages.MEASURE));
        } else {
            stages().save(fields);
        }
        if (advice != null) {
            if (fields.restoring()) {
                advice.startStream(stream.layout(), stream.startMicros());
                advice.follow(patient, st.stemi());
            }
            advice.transferContained(fields);
        }
    }

    public int workingRevision() {
        return stages().workingRevision(settings);
    }

    private StreamStages stages() {
        return new StreamStages(stream, filter, beats, rhythm, measure);
    }

    private void attach(StreamStages stages) {
        stream = stages.stream();
        filter = stages.filter();
        beats = stages.beats();
        rhythm = stages.rhythm();
        measure = stages.measure();
        setRules(rules);
        beats.holdLearning(learningHeld);
    }
}
