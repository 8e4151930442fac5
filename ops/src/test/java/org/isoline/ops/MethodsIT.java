package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.schemas.topic.Topics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MethodsIT {
    @Test
    void serveRunsTheMethodsThatItsConfigurationNames(@TempDir Path folder) throws IOException {
        List<String> opinions = Stream.of(Opinion.values()).map(Opinion::label).toList();
        Path configuration = Files.writeString(
                folder.resolve("isoline.yaml"),
                "analysis:\n  beatClassifier: tseng-sparse\n  opinions: " + opinions + "\n");
        Set<String> seen = ConcurrentHashMap.newKeySet();

        try (RunningIsoline isoline = RunningIsoline.serve(folder, Map.of(), "--config", configuration.toString());
                Cluster cluster = isoline.cluster();
                Follower follower = cluster.follow("methods")
                        .fromStart(
                                Topics.FINDINGS,
                                finding -> seen.add(finding.value().getModel()))
                        .fromStart(
                                Topics.BEATS,
                                batch -> seen.add(batch.value().getClassifier().replaceAll(" .*", "")))
                        .start()) {
            isoline.play("ICU-1", Script.patient(1).sinus(Duration.ofSeconds(380)));

            await().atMost(RunningIsoline.PATIENCE)
                    .failFast(() -> !follower.isAlive())
                    .untilAsserted(
                            () -> assertThat(seen).containsAll(opinions).contains("twelve-lead", "tseng-sparse"));
        }
    }
}
