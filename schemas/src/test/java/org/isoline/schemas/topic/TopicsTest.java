package org.isoline.schemas.topic;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.SchemaCompatibilityType;
import org.junit.jupiter.api.Test;

class TopicsTest {
    /** One file for each release, which maps each topic to the schema that it was written with. Never edited. */
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @Test
    void everyFieldOfEveryTopicIsDocumented() {
        Topics.all().forEach(topic -> assertDocumented(schemaOf(topic)));
    }

    @Test
    void releasedRecordsAndTodaysCanBeReadByEitherSide() throws IOException {
        Map<String, Schema> today = Topics.all().stream().collect(Collectors.toMap(Topic::name, TopicsTest::schemaOf));
        try (Stream<Path> releases = Files.list(RELEASED)) {
            assertThat(releases).isNotEmpty().allSatisfy(release -> {
                for (var topic : new ObjectMapper().readTree(release.toFile()).properties()) {
                    Schema released = new Schema.Parser().parse(topic.getValue().toString());
                    assertThat(today).containsKey(topic.getKey());
                    assertReads(today.get(topic.getKey()), released);
                    assertReads(released, today.get(topic.getKey()));
                }
            });
        }
    }

    private static void assertReads(Schema reader, Schema writer) {
        var result = SchemaCompatibility.checkReaderWriterCompatibility(reader, writer);
        assertThat(result.getType()).as(result.getDescription()).isEqualTo(SchemaCompatibilityType.COMPATIBLE);
    }

    private static void assertDocumented(Schema schema) {
        switch (schema.getType()) {
            case RECORD -> {
                assertThat(schema.getDoc()).as(schema.getName()).isNotBlank();
                for (Schema.Field field : schema.getFields()) {
                    assertThat(field.doc())
                            .as(schema.getName() + "." + field.name())
                            .isNotBlank();
                    assertDocumented(field.schema());
                }
            }
            case ARRAY -> assertDocumented(schema.getElementType());
            case MAP -> assertDocumented(schema.getValueType());
            case UNION -> schema.getTypes().forEach(TopicsTest::assertDocumented);
            default -> {}
        }
    }

    private static Schema schemaOf(Topic<?> topic) {
        try {
            return topic.type().getConstructor().newInstance().getSchema();
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }
}
