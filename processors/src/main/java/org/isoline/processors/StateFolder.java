package org.isoline.processors;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A processor's local copy of its state, and how old that is. */
final class StateFolder {
    private static final Logger LOG = LoggerFactory.getLogger(StateFolder.class);

    private final Path path;
    private final Path stamp;

    StateFolder(Path path) {
        this.path = path;
        stamp = path.resolve("current-at");
    }

    Path path() {
        return path;
    }

    /** A processor that comes back under its old name gets its partitions at once, without a session's timeout. */
    String memberId() {
        Path file = path.resolve("member-id");
        try {
            String id = Files.exists(file) ? Files.readString(file).strip() : "";
            if (id.isEmpty()) {
                id = UUID.randomUUID().toString();
                Files.createDirectories(path);
                Files.writeString(file, id);
            }
            return id;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep the processor's state in " + path, e);
        }
    }

    /** When the copy was last known to follow the changelogs. A folder of release 0.1 tells only when it was written. */
    Instant currentAt() {
        try (Stream<Path> files = Files.exists(stamp) ? Stream.of(stamp) : Files.walk(path)) {
            return Instant.ofEpochMilli(files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().lastModified())
                    .max()
                    .orElse(0));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the processor's state in " + path, e);
        }
    }

    void markCurrent(Instant at) {
        try {
            Files.setLastModifiedTime(Files.write(stamp, new byte[0]), FileTime.from(at));
        } catch (IOException e) {
            LOG.warn("{} cannot be written, so the next start may read all state from Kafka: {}", stamp, e.toString());
        }
    }
}
