package org.isoline.ops.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SchemaFilesIT {
    @Test
    void aRegistryThatWasGivenTheFilesServesClientsThatMayNotRegister(@TempDir Path folder)
            throws IOException, InterruptedException {
        SchemaFiles.main(new String[] {folder.toString()});
        ClusterSettings open = TestCluster.freshSettings();
        String registry = open.registry().get("schema.registry.url");
        ClusterSettings closed = new ClusterSettings(
                open.kafka(),
                Map.of("schema.registry.url", registry, "auto.register.schemas", "false"),
                open.prefix(),
                open.partitions(),
                open.replicas(),
                open.retention());
        AuditRecord record = new AuditRecord(Instant.EPOCH, "someone", "tail", null, "");
        try (Cluster cluster = new Cluster(closed)) {
            assertThatThrownBy(() -> cluster.codec(Topics.AUDIT).encode(record)).isInstanceOf(RuntimeException.class);
        }

        for (Topic<?> topic : Topics.all()) {
            String body = JsonNodeFactory.instance
                    .objectNode()
                    .put("schema", Files.readString(folder.resolve(topic.name() + "-value.avsc")))
                    .toString();
            HttpRequest request = HttpRequest.newBuilder(URI.create(
                            registry + "/subjects/" + open.prefix() + "." + topic.name() + "-value/versions"))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(body))
                    .build();
            assertThat(HttpClient.newHttpClient()
                            .send(request, HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(200);
        }

        try (Cluster cluster = new Cluster(closed)) {
            Topics.all().forEach(topic -> cluster.codec(topic).register());
            assertThat(cluster.codec(Topics.AUDIT)
                            .decode(cluster.codec(Topics.AUDIT).encode(record)))
                    .isEqualTo(record);
        }
    }
}
