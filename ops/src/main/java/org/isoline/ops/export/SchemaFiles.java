package org.isoline.ops.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.SchemaFormatter;
import org.apache.avro.specific.SpecificData;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;

/** Writes the release's {@code .avsc} files, for registries where clients may not register. The build runs it. */
public final class SchemaFiles {
    private SchemaFiles() {}

    /** Takes the folder. Each file is named after its subject, less the topic prefix. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        for (Topic<?> topic : Topics.all()) {
            String schema =
                    SchemaFormatter.format("json/pretty", SpecificData.get().getSchema(topic.type()));
            Files.writeString(folder.resolve(topic.name() + "-value.avsc"), schema + "\n");
        }
    }
}
