package org.isoline.ops.drill;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.isoline.ecg.simulation.Script;

/** Sends asystoles to a gateway, and looks for their pages. */
record Arrests(ApiClient gateway, WebhookReceiver pages) {
    private static final Duration BEATS = Duration.ofSeconds(20);
    private static final Duration FLAT = Duration.ofSeconds(8);

    /** A new stream of this bed, which ends just now in asystole. */
    void send(String bed) {
        Duration length = BEATS.plus(FLAT);
        new Device(
                        bed,
                        Script.patient(1).leads("II", "V5").sinus(BEATS).asystole(FLAT),
                        Instant.now().minus(length),
                        gateway)
                .send(length);
    }

    /** Waits for it. */
    boolean isPaged(String bed, String condition) {
        return Polling.within(
                Installation.PATIENCE, () -> !raised(bed, condition).isEmpty());
    }

    /** The ids of the alarms that have been paged. */
    List<String> raised(String bed, String condition) {
        return pages.pages().stream()
                .filter(page -> page.type().equals("alarm.raised")
                        && page.text("bed").equals(bed)
                        && page.text("condition").equals(condition))
                .map(page -> page.text("alarmId"))
                .distinct()
                .toList();
    }
}
