package org.isoline.processors.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.junit.jupiter.api.Test;

class LiveBedDelaysTest {
    private static final long SECOND = 1_000_000;
    private static final SignalLayout LAYOUT = new SignalLayout(50, List.of("II"), List.of(5.0));

    private final LiveBedDelays delays = new LiveBedDelays();

    @Test
    void countsTimeInTheSendersAndOnKafkaWhateverTheDevicesClocksSay() {
        for (int second = 0; second < 60; second++) {
            analyse(0, 12, second, second * 3 * SECOND / 2, 4 * SECOND);
        }

        assertThat(delays.medianMillis(93 * SECOND)).isBetween(32_000L, 34_000L);
        assertThat(delays.medianMillis(200 * SECOND))
                .as("once they have all left")
                .isZero();
    }

    @Test
    void aFewSlowDevicesAreNoDelay() {
        for (int second = 0; second < 60; second++) {
            analyse(0, 8, second, second * SECOND, 0);
            analyse(8, 12, second / 2, second * SECOND, 0);
        }

        assertThat(delays.medianMillis(60 * SECOND)).isZero();
    }

    @Test
    void recordingsThatArePlayedFastAreNotLiveBeds() {
        for (int second = 0; second < 600; second++) {
            analyse(0, 12, second, second * SECOND / 20, 20 * SECOND);
        }

        assertThat(delays.medianMillis(50 * SECOND)).isZero();
        assertThat(delays.liveBeds()).isZero();
    }

    private void analyse(int fromBed, int toBed, int second, long arrivedMicros, long lagMicros) {
        for (int bed = fromBed; bed < toBed; bed++) {
            SampleStream stream = new SampleStream("1", (bed - 5) * 3600 * SECOND, LAYOUT);
            Chunk chunk = new Chunk(stream, new SampleBlock(50L * second, new short[1][50]), false, arrivedMicros);
            delays.analysed("stay-" + bed, chunk, arrivedMicros + lagMicros);
        }
    }
}
