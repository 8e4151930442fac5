package org.isoline.ecg.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;

/** A {@link SavedStay} that is restored and played on, with all that it then reports. */
final class RestoredStay implements StayListener {
    final StayMonitor monitor;
    final List<Beat> beats = new ArrayList<>();
    final List<TrendPoint> trend = new ArrayList<>();
    final List<Episode> episodes = new ArrayList<>();
    final List<AlarmEvent> alarms = new ArrayList<>();
    private final SavedStay stay;
    private final List<Chunk> chunks;

    RestoredStay(SavedStay stay, byte[] snapshot) {
        this(stay, snapshot, stay.newMonitor());
    }

    RestoredStay(SavedStay stay, byte[] snapshot, StayMonitor monitor) {
        this.stay = stay;
        this.monitor = monitor;
        chunks = stay.chunks();
        StateCodec.restore(1, snapshot, monitor::transfer);
    }

    static Fields fieldsOf(StayMonitor monitor) {
        byte[] saved = StateCodec.save(1, monitor::transfer);
        return Fields.decode(Arrays.copyOfRange(saved, 3 * Integer.BYTES, saved.length));
    }

    RestoredStay warmedUp() {
        monitor.warmUp(chunks.subList(0, stay.savedAtSecond()));
        return this;
    }

    /** A few chunks come twice, among them one that was awaited. */
    RestoredStay playedOn() {
        for (Chunk chunk : chunks.subList(Math.max(0, stay.savedAtSecond() - 2), chunks.size())) {
            monitor.accept(chunk, this);
            monitor.tick(chunk.arrivedMicros(), chunk.arrivedMicros(), this);
        }
        return this;
    }

    List<AlarmEvent> events(Condition condition) {
        return alarms.stream().filter(event -> event.condition() == condition).toList();
    }

    List<Condition> raised() {
        return alarms.stream()
                .filter(event -> event.kind() == AlarmEvent.Kind.RAISED)
                .map(AlarmEvent::condition)
                .toList();
    }

    float lastStChangeInIii() {
        return trend.get(trend.size() - 1).leads().stream()
                .filter(lead -> lead.name().equals("III"))
                .findAny()
                .orElseThrow()
                .stChange();
    }

    @Override
    public void onBeat(Beat beat, Complex single) {
        beats.add(beat);
    }

    @Override
    public void onTrend(TrendPoint point) {
        trend.add(point);
    }

    @Override
    public void onEpisode(Episode episode) {
        episodes.add(episode);
    }

    @Override
    public void onAlarm(AlarmEvent event) {
        alarms.add(event);
    }
}
