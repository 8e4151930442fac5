package org.isoline.ecg.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;

/** Drives one stay's monitor as a live bed would, on a wall clock that starts with the signal, and keeps its results. */
final class Bedside implements StayListener {
    static final long START_MICROS = 1_800_000_000_000_000L;

    final List<Beat> beats = new ArrayList<>();
    final List<Episode> episodes = new ArrayList<>();
    final List<RhythmEpisode> rhythms = new ArrayList<>();
    final List<AlarmEvent> alarms = new ArrayList<>();
    final List<Finding> findings = new ArrayList<>();
    final List<Object> measurements = new ArrayList<>();
    StayMonitor monitor = new StayMonitor("stay");
    long nowMicros = START_MICROS;

    private final Script script;
    private final Simulator source;
    private UnaryOperator<SampleBlock> wiring = UnaryOperator.identity();

    Bedside(Script script) {
        this.script = script;
        source = script.start();
    }

    static Bedside played(Script script) {
        return new Bedside(script).playToEnd();
    }

    SampleStream stream() {
        return new SampleStream("1", START_MICROS, script.layout());
    }

    Bedside playToEnd() {
        return playUntil((int) script.duration().toSeconds());
    }

    Bedside playUntil(int second) {
        while (seconds(nowMicros) < second) {
            pass(1);
            accept(nextSecond());
        }
        return this;
    }

    /** The device goes on sampling, but nothing arrives. Returns what it would have sent. */
    List<SampleBlock> cutOffFor(int seconds) {
        List<SampleBlock> unsent = new ArrayList<>();
        for (int i = 0; i < seconds; i++) {
            pass(1);
            unsent.add(nextSecond());
        }
        return unsent;
    }

    void pass(int seconds) {
        nowMicros += seconds * 1_000_000L;
        monitor.tick(nowMicros, nowMicros, this);
    }

    SampleBlock nextSecond() {
        return wiring.apply(source.next((int) script.layout().sampleRateHz()));
    }

    /** Alters the samples from here on. */
    Bedside rewire(UnaryOperator<SampleBlock> changed) {
        wiring = changed;
        return this;
    }

    Reception accept(SampleBlock block) {
        return accept(stream(), block);
    }

    Reception accept(SampleStream stream, SampleBlock block) {
        return monitor.accept(new Chunk(stream, block, false, nowMicros), this);
    }

    void saveAndRestore() {
        byte[] saved = StateCodec.save(1, monitor::transfer);
        monitor = new StayMonitor("stay");
        StateCodec.restore(1, saved, monitor::transfer);
        if (monitor.needsRecovery()) {
            throw new AssertionError("the analysis cannot read what it saved");
        }
    }

    void acknowledge(Condition condition) {
        monitor.alarms().acknowledge(last(condition).alarmId(), "nurse", nowMicros, this::onAlarm);
    }

    List<AlarmEvent> events(Condition condition) {
        return alarms.stream().filter(event -> event.condition() == condition).toList();
    }

    List<AlarmEvent.Kind> story(Condition condition) {
        return events(condition).stream().map(AlarmEvent::kind).toList();
    }

    AlarmEvent last(Condition condition) {
        List<AlarmEvent> events = events(condition);
        return events.get(events.size() - 1);
    }

    List<Condition> raised() {
        return alarms.stream()
                .filter(event -> event.kind() == AlarmEvent.Kind.RAISED)
                .map(AlarmEvent::condition)
                .toList();
    }

    static double seconds(long micros) {
        return (micros - START_MICROS) / 1e6;
    }

    @Override
    public void onBeat(Beat beat, Complex single) {
        beats.add(beat);
    }

    @Override
    public void onBeatLabel(BeatLabel label) {
        measurements.add(label);
    }

    @Override
    public void onTrend(TrendPoint point) {
        measurements.add(point);
    }

    @Override
    public void onEpisode(Episode episode) {
        episodes.add(episode);
    }

    @Override
    public void onRhythmEpisode(RhythmEpisode episode) {
        rhythms.add(episode);
        measurements.add(episode);
    }

    @Override
    public void onFinding(Finding finding) {
        findings.add(finding);
    }

    @Override
    public void onAlarm(AlarmEvent event) {
        alarms.add(event);
    }
}
