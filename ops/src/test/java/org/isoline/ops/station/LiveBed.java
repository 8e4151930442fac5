package org.isoline.ops.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.ops.drill.ApiClient;

/** A simulated monitor. It sends its whole script at once, as the recent past, and then goes on in real time. */
final class LiveBed implements AutoCloseable {
    private final ScheduledExecutorService device = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> sending;

    LiveBed(ApiClient api, String bed, Script script) {
        Simulator simulator = script.start();
        Instant start = Instant.now().minus(script.duration()).truncatedTo(ChronoUnit.SECONDS);
        int second = (int) script.layout().sampleRateHz();
        Runnable send = () -> assertThat(api.postSamples(bed, start, script.layout(), simulator.next(second))
                        .status())
                .isEqualTo(202);
        while (simulator.position() < script.samples()) {
            send.run();
        }
        sending = device.scheduleAtFixedRate(send, 0, 1, TimeUnit.SECONDS);
    }

    @Override
    public void close() {
        sending.cancel(true);
        device.shutdown();
    }
}
