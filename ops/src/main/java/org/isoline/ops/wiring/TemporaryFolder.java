package org.isoline.ops.wiring;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** A data folder that is deleted, with all in it, when it is closed. */
public record TemporaryFolder(Path path) implements AutoCloseable {
    public static TemporaryFolder create(String purpose) throws IOException {
        return new TemporaryFolder(Files.createTempDirectory("isoline-" + purpose + "-"));
    }

    @Override
    public void close() throws IOException {
        Utils.delete(path.toFile());
    }
}
