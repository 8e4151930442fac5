package org.isoline.ops.drill;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isoline.ecg.simulation.Script;

/** Kills {@code serve} again and again while beds send, one time in four while it is still starting. */
final class RestartLoop {
    private static final int BEDS = 4;
    private static final Duration CHUNK = Duration.ofMillis(250);

    private RestartLoop() {}

    static void run(int restarts, Random random, Path folder, DrillReport report) throws IOException {
        report.title("serve killed " + restarts + " times");
        try (WebhookReceiver pages = new WebhookReceiver();
                RoleProcess serve = new RoleProcess(folder, "serve", "serve", List.of("--webhook", pages.url()))) {
            Duration took = timeToReady(serve);
            Duration slowest = Duration.ZERO;
            for (int restart = 1; restart <= restarts; restart++) {
                Arrests arrests = new Arrests(serve.api(), pages);
                arrests.send("restart-" + restart);
                report.check(
                        arrests.isPaged("restart-" + restart, "ASYSTOLE"),
                        "an arrest is paged before restart " + restart);
                Instant start = Instant.now();
                List<Device> devices = IntStream.range(0, BEDS)
                        .mapToObj(bed -> new Device("bed-" + bed, Script.patient(bed), start, serve.api()))
                        .toList();
                for (int chunk = random.nextInt(1, 12); chunk > 0; chunk--) {
                    devices.forEach(device -> device.send(CHUNK));
                    Polling.pause(Duration.ofMillis(random.nextLong(CHUNK.toMillis())));
                }
                serve.restart();
                if (random.nextInt(4) == 0) {
                    Polling.pause(Duration.ofMillis(random.nextLong(took.toMillis())));
                    serve.restart();
                }
                took = timeToReady(serve);
                report.measured("ready after restart " + restart, took);
                slowest = Collections.max(List.of(slowest, took));
            }
            report.measured("the slowest of " + restarts + " restarts", slowest);
        }
    }

    private static Duration timeToReady(RoleProcess serve) {
        long beganNanos = System.nanoTime();
        serve.awaitReady();
        return Duration.ofNanos(System.nanoTime() - beganNanos);
    }
}
