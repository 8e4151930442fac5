package org.isoline.ingest.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ingest.message.SignalMessage;
import org.junit.jupiter.api.Test;

class SimulatedWardTest implements StayListener {
    private static final int TURNING_BED = 5;
    private static final int BOTH_TURNS_SECONDS = 620;

    private final List<AlarmEvent> alarms = new ArrayList<>();
    private final List<Episode> episodes = new ArrayList<>();

    @Test
    void theBedThatTurnsRecordsShiftsOfBothSignsAndRaisesNothing() {
        Feed feed = SimulatedWard.endless("W", TURNING_BED).get(TURNING_BED - 1);
        StayMonitor monitor = new StayMonitor("stay");
        Optional<SignalMessage> next;
        while ((next = feed.next(Instant.EPOCH, BOTH_TURNS_SECONDS)).isPresent()) {
            SampleStream stream = new SampleStream("1", 0, next.get().layout());
            long nowMicros = (long)
                    (next.get().block().endSample() * 1e6 / stream.layout().sampleRateHz());
            monitor.accept(new Chunk(stream, next.get().block(), false, nowMicros), this);
        }

        assertThat(alarms).isEmpty();
        assertThat(episodes).extracting(Episode::cause).containsOnly(Cause.POSTURE);
        assertThat(episodes)
                .extracting(episode -> Math.signum(episode.peakMicrovolts()))
                .as("up and back, then down and back")
                .containsExactly(1f, -1f, -1f, 1f);
    }

    @Override
    public void onAlarm(AlarmEvent event) {
        alarms.add(event);
    }

    @Override
    public void onEpisode(Episode episode) {
        if (episode.kind() == EpisodeKind.ST && !episode.open() && "V4".equals(episode.lead())) {
            episodes.add(episode);
        }
    }
}
