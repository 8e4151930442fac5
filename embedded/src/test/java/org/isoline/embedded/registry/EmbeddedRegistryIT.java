package org.isoline.embedded.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.kafka.registry.RegistryClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddedRegistryIT {
    private static final String NAME = "{\"name\": \"name\", \"type\": \"string\"}";

    @TempDir
    Path folder;

    @Test
    void idsOutliveARestartAndAnIncompatibleSchemaIsRefused() {
        Schema first = record(NAME);
        Schema withDefault = record(NAME + ", {\"name\": \"age\", \"type\": \"int\", \"default\": 0}");
        Schema withoutDefault = record(NAME + ", {\"name\": \"weight\", \"type\": \"int\"}");

        withRegistry(client -> {
            assertThat(client.idOf("a-value", first)).isEqualTo(1);
            assertThat(client.idOf("a-value", withDefault)).isEqualTo(2);
            assertThat(client.idOf("b-value", first)).isEqualTo(1);
        });
        withRegistry(client -> {
            assertThat(new Schema.Parser().parse(client.schemaWithId(2))).isEqualTo(withDefault);
            assertThatThrownBy(() -> client.schemaWithId(3)).hasMessageContaining("no schema with id 3");
            assertThat(client.idOf("a-value", first)).isEqualTo(1);
            assertThatThrownBy(() -> client.idOf("a-value", withoutDefault)).hasMessageContainingAll("409", "weight");
            assertThat(client.idOf("c-value", withoutDefault)).isEqualTo(3);
        });
    }

    private void withRegistry(Consumer<RegistryClient> story) {
        try (EmbeddedKafka kafka = EmbeddedKafka.start(folder, 0);
                EmbeddedRegistry registry = new EmbeddedRegistry(kafka.bootstrapServers(), 0);
                RegistryClient client = new RegistryClient(Map.of("schema.registry.url", registry.url()))) {
            story.accept(client);
        }
    }

    private static Schema record(String fields) {
        return new Schema.Parser().parse("{\"type\": \"record\", \"name\": \"Thing\", \"fields\": [" + fields + "]}");
    }
}
