package org.isoline.ops.drill;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** Puts back a processor's state folder from before a discharge, once compaction has removed every trace of that. */
final class OutdatedState {
    private static final String BEDS = "isoline_processor_beds";

    private OutdatedState() {}

    static void play(FaultyCluster site, Arrests arrests, DrillReport report) throws IOException {
        Path state = site.serve().dataFolder().resolve("processor");
        Path old = state.resolveSibling("processor-old");
        String changelog = site.cluster().groupId("processor") + "-stays-changelog";
        String staying = site.bedOn(0, "staying");
        String leaving = site.bedOn(0, "leaving");
        arrests.send(leaving);
        report.check(arrests.isPaged(leaving, "ASYSTOLE"), "the patient is watched at first");
        site.serve().terminate();
        Files.move(state, old);

        site.serve().killAndRecover();
        site.configure(
                changelog, Map.of("delete.retention.ms", "100", "segment.ms", "100", "min.cleanable.dirty.ratio", "0"));
        site.gateway().post("/api/v1/discharges", "{\"bed\": \"" + leaving + "\"}");
        Polling.until("the discharge to be compacted away", Installation.PATIENCE, () -> {
            // Only a log that is written to is compacted.
            arrests.send(staying);
            Polling.pause(Duration.ofSeconds(1));
            return !holds(site, changelog, "snapshot:" + FaultyCluster.firstStayOf(leaving));
        });
        site.serve().terminate();
        Utils.delete(state.toFile());
        Files.move(old, state);

        site.serve().killAndRecover();
        report.check(site.metric(BEDS) == 1, "of the two patients, only the one who stayed is monitored");
    }

    private static boolean holds(FaultyCluster site, String topic, String key) {
        TopicPartition partition = new TopicPartition(topic, 0);
        try (KafkaConsumer<String, byte[]> consumer = site.cluster().consumer(Map.of())) {
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            while (consumer.position(partition) < end) {
                if (consumer.poll(Duration.ofMillis(100)).records(partition).stream()
                        .anyMatch(record -> key.equals(record.key()))) {
                    return true;
                }
            }
            return false;
        }
    }
}
