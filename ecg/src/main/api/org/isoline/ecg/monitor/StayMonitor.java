package org.isoline.ecg.monitor;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isoline.ecg.Internal;
import org.isoline.ecg.advice.AdviceStage;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.StayAlarms;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.engine.Pipeline;
import org.isoline.ecg.engine.StageRules;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.FewLeadsResult;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.safety.alarms.AlarmStage;
import org.isoline.ecg.safety.order.ChunkSequencer;
import org.isoline.ecg.safety.order.DeviceClock;
import org.isoline.ecg.safety.order.RecentSamples;
import org.isoline.ecg.safety.order.SecondDevice;
import org.isoline.ecg.safety.order.SilenceTimer;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.Snapshots;
import org.isoline.ecg.snapshot.format1.Format1;
import org.isoline.ecg.state.StateCodec;

/**
 * The whole monitoring of one stay: chunks and commands in; beats, trends, episodes, findings and alarms out.
 *
 * <p>It has no clock. The caller passes the wall clock as {@code nowMicros}, so the same calls give the same results,
 * wherever the state is saved and restored between them. It is not thread-safe.
 */
public class StayMonitor {
    private final AnalysisSettings settings;
    private final Methods methods;
    private final Models models;
    private final ChunkSequencer sequencer = new ChunkSequencer();
    private final DeviceClock deviceClock = new DeviceClock();
    private final SecondDevice secondDevice = new SecondDevice();
    private final SilenceTimer silence = new SilenceTimer();
    private final StayAlarms alarms;
    private AdviceStage advice;
    private Pipeline analysis;
    private Limits wardLimits = Limits.DEFAULT;
    private Limits patientLimits = Limits.DEFAULT;
    private boolean analysisLost;

    /** With the default settings and the shipped models. Alarm ids are derived from {@code stay}. */
    public StayMonitor(String stay) {
        this(stay, AnalysisSettings.DEFAULT, Methods.DEFAULT, Models.shipped());
    }

    public StayMonitor(String stay, AnalysisSettings settings, Methods methods, Models models) {
        this.settings = settings;
        this.methods = methods;
        this.models = models;
        alarms = new StayAlarms(stay);
        beginAnalysis();
    }

    /** Takes a chunk that is analysed the moment it arrives, as from a file. */
    public Reception accept(Chunk chunk, StayListener listener) {
        return accept(chunk, chunk.arrivedMicros(), listener);
    }

    public Reception accept(Chunk chunk, long nowMicros, StayListener listener) {
        Feed feed = new Feed(listener, () -> hear(chunk, nowMicros, listener));
        Reception reception = sequencer.accept(chunk, nowMicros, feed);
        if (reception == Reception.SUPERSEDED) {
            if (secondDevice.persists(chunk)) {
                alarms.secondDevice(secondDevice.sinceMicros(), nowMicros, listener::onAlarm);
            }
        } else if (reception != Reception.TAKEN) {
            silence.useless("the device sends samples whose place has passed", nowMicros);
        } else if (sequencer.inDoubt()) {
            silence.useless("the device numbers its samples wildly", nowMicros);
        } else {
            feed.hearOnce();
        }
        return reception;
    }

    /** Only new samples end a silence: a device that repeats itself shows nothing of the patient. */
    private void hear(Chunk chunk, long nowMicros, StayListener listener) {
        silence.heard(nowMicros);
        alarms.setLate(deviceClock.ageMicros(chunk, nowMicros) > limits().micros(Limit.LATE));
        alarms.stage().heard(!silence.starved(), nowMicros, listener::onAlarm);
    }

    /**
     * Lets time pass, for silence, pauses, standby, reminders and missing chunks, and says whether that changed anything.
     *
     * @param readUpToMicros all chunks that arrived before this have been accepted, so that lag is not taken for silence
     */
    public boolean tick(long nowMicros, long readUpToMicros, StayListener listener) {
        AlarmStage stage = alarms.stage();
        boolean changed = stage.tick(nowMicros, listener::onAlarm);
        changed |= sequencer.expire(readUpToMicros, new Feed(listener, () -> {}));
        boolean reported = silence.wasReported();
        SilenceTimer.Silence due = silence.check(phase(), stage.overdue(), limits(), nowMicros, readUpToMicros);
        if (due != null) {
            changed |= stage.silence(due.sinceMicros(), due.reason(), nowMicros, listener::onAlarm);
        }
        changed |= silence.wasReported() != reported;
        if (alarms.ongoing(Condition.TWO_DEVICES) && secondDevice.stoppedBy(readUpToMicros)) {
            alarms.secondDeviceStopped(nowMicros, listener::onAlarm);
            changed = true;
        }
        return changed;
    }

    /** Says that a patient has been admitted, so that a device that never sends is an alarm. True the first time. */
    public boolean expectSignal(long nowMicros) {
        return silence.admit(phase(), nowMicros);
    }

    /** Says that a chunk was refused before it got here. If a silence follows, its alarm gives this reason. */
    public void refused(String reason, long nowMicros) {
        silence.refused(reason, phase(), nowMicros);
    }

    private SilenceTimer.Phase phase() {
        if (stream().isEmpty()) {
            return SilenceTimer.Phase.NOT_BEGUN;
        }
        return sequencer.ended() ? SilenceTimer.Phase.ENDED : SilenceTimer.Phase.SENDING;
    }

    /** Ends the signal, as a chunk with {@code endOfStream} does: all is reported, and open episodes close. */
    public void finish(StayListener listener) {
        sequencer.finish(new Feed(listener, () -> {}));
    }

    /** Ends the signal and clears every alarm. */
    public void endStay(long nowMicros, StayListener listener) {
        alarms.endOfStay(nowMicros, listener::onAlarm);
        sequencer.dropHeld();
        analysis.flushWithoutAlarms(listener);
        finish(listener);
    }

    /** Ends a standby and all pauses. The silence that is allowed counts from now. */
    public void resume(long nowMicros, StayListener listener) {
        if (alarms.onStandby()) {
            silence.heard(nowMicros);
            silence.forgive();
            silence.samplesHandedOn();
        }
        alarms.resume(nowMicros, listener::onAlarm);
    }

    /** While postponed, the models' routine readings wait. No alarm depends on them. This is not saved. */
    @Internal
    public void postponeAdvice(boolean postponed) {
        advice.postponeReadings(postponed);
    }

    /** Takes the patient's present beats as their normal. */
    public void relearn() {
        analysis.holdLearning(false);
        analysis.relearn();
        alarms.stage().relearn();
    }

    public void setContext(PatientContext patient, long nowMicros, StayListener listener) {
        analysis.setContext(patient, nowMicros, listener);
    }

    /** The hospital's and the ward's limits, stacked. */
    public void setWardLimits(Limits limits) {
        wardLimits = limits;
        applyLimits();
    }

    public void setPatientLimits(Limits limits) {
        patientLimits = limits;
        applyLimits();
    }

    private void applyLimits() {
        alarms.setLimits(wardLimits.under(patientLimits));
        analysis.setRules(StageRules.of(limits()));
    }

    /**
     * Call on the last good state after a call has thrown. It raises a technical alarm and goes on with the next
     * samples. If that alarm is still open from an earlier failure, the analysis begins anew; other alarms are kept.
     */
    public void recover(long nowMicros, StayListener listener) {
        boolean anew = analysisLost || alarms.ongoing(Condition.ANALYSIS_FAILED);
        sequencer.dropHeld();
        silence.heard(nowMicros);
        if (anew) {
            PatientContext patient = analysis.context();
            beginAnalysis();
            setContext(patient, nowMicros, listener);
            stream().ifPresent(analysis::startStream);
        }
        analysisLost = false;
        alarms.analysisFailed(anew, nowMicros, listener::onAlarm);
    }

    /** Goes on after this chunk without analysing it or awaiting any before it, as when it made a call throw. */
    public void skip(Chunk chunk) {
        sequencer.skipPast(chunk);
    }

    /** Makes the next {@link #recover} say that the reference is gone, as when a snapshot cannot be read at all. */
    public void loseAnalysis() {
        analysisLost = true;
    }

    /** True after a restore that could read the alarms but not the analysis. Call {@link #recover} next. */
    public boolean needsRecovery() {
        return analysisLost;
    }

    /** For acknowledgements, pauses, standby and reported faults. */
    public StayAlarms alarms() {
        return alarms;
    }

    /** The limits in force. */
    public Limits limits() {
        return alarms.limits();
    }

    public Limits wardLimits() {
        return wardLimits;
    }

    public Limits patientLimits() {
        return patientLimits;
    }

    /** The stream that is being analysed; empty before the first chunk. */
    public Optional<SampleStream> stream() {
        SampleStream stream = sequencer.stream();
        // It is asked for every bed at every tick, and the start alone tells nearly all streams from none.
        boolean none = stream.startMicros() == SampleStream.NONE.startMicros() && stream.equals(SampleStream.NONE);
        return none ? Optional.empty() : Optional.of(stream);
    }

    /** Whether a signal has begun and not ended. */
    public boolean expectsSamples() {
        return !sequencer.ended() && stream().isPresent();
    }

    /** The end of the signal that has been taken in, on the patient's clock. */
    public long analysedToMicros() {
        return sequencer.handedOnToMicros();
    }

    /** The newest reading of all twelve leads. */
    public Optional<TwelveLeadResult> twelveLead() {
        return advice.twelveLead();
    }

    /** The newest reading of a stream that has standard leads, but not all twelve. */
    public Optional<FewLeadsResult> fewLeads() {
        return advice.fewLeads();
    }

    /** The beat classifier's name and version. */
    public String classifier() {
        return advice.classifier();
    }

    /** Restore into a new monitor of the same stay. The release, the settings and the models may differ. */
    public void transfer(StateCodec codec) {
        Snapshots.transfer(codec, this::transferFields, Format1::stayMonitor);
    }

    private void transferFields(Fields fields) {
        fields.group("order", sequencer::transfer);
        fields.group("deviceClock", deviceClock::transfer);
        fields.group("secondDevice", secondDevice::transfer);
        fields.group("alarms", alarms.stage()::transfer);
        wardLimits = Limits.known(fields.numbers("wardLimits", wardLimits.overrides()));
        patientLimits = Limits.known(fields.numbers("patientLimits", patientLimits.overrides()));
        silence.transfer(fields);
        analysisLost = fields.transfer("analysisLost", analysisLost);
        if (!fields.restoring()) {
            fields.group("analysis", analysis::transfer);
            return;
        }
        try {
            fields.group("analysis", analysis::transfer);
        } catch (RuntimeException unreadable) {
            // The open alarms outlive it.
            analysisLost = true;
            beginAnalysis();
        }
        // A default may have changed since.
        analysis.setRules(StageRules.of(limits()));
    }

    /**
     * Call after a restore, with chunks from the seconds before the state was saved. They make working state again
     * that another release or QRS method wrote, and nothing is reported. Without them the signal goes on as after
     * a gap.
     */
    public void warmUp(List<Chunk> earlier) {
        analysis.warmUp(RecentSamples.upTo(sequencer.stream(), sequencer.nextSample(), earlier));
    }

    /** State that was saved under another revision wants {@link #warmUp}. */
    @Internal
    public int workingRevision() {
        return analysis.workingRevision();
    }

    private void beginAnalysis() {
        advice = new AdviceStage(methods, models);
        analysis = new Pipeline(settings, models.acuteInfarction(), alarms.stage(), advice);
        analysis.setRules(StageRules.of(limits()));
    }

    /** Takes the samples once they are in order. */
    private final class Feed implements ChunkSequencer.Sink {
        private final StayListener listener;
        private final Runnable hearing;
        private boolean heard;

        Feed(StayListener listener, Runnable hearing) {
            this.listener = listener;
            this.hearing = hearing;
        }

        void hearOnce() {
            if (!heard) {
                heard = true;
                hearing.run();
            }
        }

        @Override
        public void startStream(SampleStream stream) {
            analysis.finish(listener);
            analysis.startStream(stream);
            alarms.stage().startStream();
        }

        @Override
        public void accept(SampleBlock block) {
            hearOnce();
            silence.samplesHandedOn();
            long before = alarms.stage().secondsDecided();
            analysis.accept(block, listener);
            silence.analysed((int) (alarms.stage().secondsDecided() - before));
        }

        @Override
        public void gap(long fromSample, long toSample) {
            hearOnce();
            long from = sequencer.stream().microsAt(fromSample);
            long to = sequencer.stream().microsAt(toSample);
            double seconds = (to - from) / 1e6;
            String summary = String.format(Locale.ROOT, "%.1f s of signal never came", seconds);
            listener.onFinding(new Finding(
                    from, "gap", "sequencer", "1", summary, Map.of("seconds", seconds), Map.of(), List.of()));
            if (to - from >= limits().micros(Limit.NO_DATA)) {
                silence.jumped();
            }
            if (!silence.wasReported() && !silence.starved() && to - from >= limits().micros(Limit.NO_DATA)) {
                alarms.gap(from, to, listener::onAlarm);
            }
        }

        @Override
        public void endStream() {
            analysis.finish(listener);
            analysis.closeEpisodes(listener);
            alarms.endOfSignal(analysedToMicros(), listener::onAlarm);
        }
    }
}
