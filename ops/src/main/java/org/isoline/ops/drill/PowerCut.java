package org.isoline.ops.drill;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.isoline.ecg.simulation.Script;

/** Kills {@code serve} and cuts the end off its samples, as a disk does that only claims to flush. */
final class PowerCut {
    /** More than a stay remembers. */
    private static final int DEVICE_RESTARTS = 20;

    private static final int LOST_BYTES = 100;
    private static final String BED = "restarting";

    private PowerCut() {}

    static void run(Path folder, DrillReport report) throws IOException {
        report.title("A power cut takes the end of the samples, but not the offsets");
        try (WebhookReceiver pages = new WebhookReceiver();
                RoleProcess serve = new RoleProcess(folder, "serve", "serve", List.of("--webhook", pages.url()))) {
            serve.awaitReady();
            Arrests arrests = new Arrests(serve.api(), pages);
            for (int restart = 1; restart <= DEVICE_RESTARTS; restart++) {
                int due = restart;
                arrests.send(BED);
                Polling.until(
                        "an arrest's page",
                        Installation.PATIENCE,
                        () -> arrests.raised(BED, "ASYSTOLE").size() == due);
                String alarm = arrests.raised(BED, "ASYSTOLE").get(due - 1);
                Polling.until(
                        "its acknowledgement",
                        Installation.PATIENCE,
                        () -> serve.api()
                                                .post("/api/v1/alarms/" + alarm + "/acknowledge", "")
                                                .status()
                                        / 100
                                == 2);
                new Device(BED, Script.patient(1).leads("II", "V5"), Instant.now(), serve.api())
                        .send(Duration.ofSeconds(30));
                Polling.until("its end", Installation.PATIENCE, () -> count(pages, "alarm.cleared") == due);
            }
            serve.close();
            cutLogs(serve.dataFolder().resolve("kafka"), "isoline.samples-");

            serve.killAndRecover();
            arrests.send("marker");
            report.check(arrests.isPaged("marker", "ASYSTOLE"), "another bed's arrest is paged");
            report.check(arrests.raised(BED, "ASYSTOLE").size() == DEVICE_RESTARTS, "no old arrest is paged again");
            arrests.send(BED);
            report.check(
                    Polling.within(
                            Installation.PATIENCE,
                            () -> arrests.raised(BED, "ASYSTOLE").size() == DEVICE_RESTARTS + 1),
                    "a new one is paged as an alarm of its own");
        }
    }

    private static long count(WebhookReceiver pages, String type) {
        return pages.pages().stream()
                .filter(page ->
                        page.type().equals(type) && page.text("condition").equals("ASYSTOLE"))
                .map(WebhookReceiver.Page::id)
                .distinct()
                .count();
    }

    /** The broker drops the batch that this tears. */
    private static void cutLogs(Path broker, String topicPrefix) throws IOException {
        try (Stream<Path> files = Files.walk(broker)) {
            for (Path log : files.filter(
                            file -> broker.relativize(file).toString().startsWith(topicPrefix)
                                    && file.toString().endsWith(".log"))
                    .toList()) {
                try (RandomAccessFile segment = new RandomAccessFile(log.toFile(), "rw")) {
                    segment.setLength(Math.max(0, segment.length() - LOST_BYTES));
                }
            }
        }
    }
}
