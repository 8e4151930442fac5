package org.isoline.ops.wiring;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Properties;
import org.isoline.platform.input.BadInputException;

/** The folder of one process's state, held against other processes until it is closed or the process dies. */
public final class DataFolder implements AutoCloseable {
    private static final String ADDRESS_FILE = "embedded.properties";
    private static final String FORMAT = "1";

    private final Path path;
    private final FileChannel lockFile;

    private DataFolder(Path path, FileChannel lockFile) {
        this.path = path;
        this.lockFile = lockFile;
    }

    /** Creates the folder if need be. Processes with different jobs may share one; each claims it for its own. */
    public static DataFolder claim(Path path, String job) {
        try {
            createPrivately(path);
            FileChannel file =
                    FileChannel.open(path.resolve(job + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!locked(file)) {
                file.close();
                throw new BadInputException(
                        "another Isoline %s is using %s; give this one its own --data-dir".formatted(job, path));
            }
            return new DataFolder(path, file);
        } catch (IOException e) {
            String cause = e instanceof FileAlreadyExistsException
                    ? "it is a file"
                    : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new BadInputException("cannot use " + path + " as the data folder: " + cause, e);
        }
    }

    /** Where the embedded cluster of this folder listens, or last listened. */
    public static Optional<ClusterAddress> addressIn(Path path) {
        Properties stored = new Properties();
        try (Reader reader = Files.newBufferedReader(path.resolve(ADDRESS_FILE))) {
            stored.load(reader);
            return Optional.of(new ClusterAddress(
                    Integer.parseInt(stored.getProperty("kafka.port", "")),
                    Integer.parseInt(stored.getProperty("registry.port", ""))));
        } catch (IOException | IllegalArgumentException missingOrDamaged) {
            // It is only a hint, and is written anew at each start.
            return Optional.empty();
        }
    }

    public Path path() {
        return path;
    }

    void publish(ClusterAddress address) {
        String text = "format=%s\nkafka.port=%d\nregistry.port=%d\n"
                .formatted(FORMAT, address.kafkaPort(), address.registryPort());
        try {
            Path draft = Files.writeString(path.resolve(ADDRESS_FILE + ".new"), text);
            Files.move(draft, path.resolve(ADDRESS_FILE), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write to " + path + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            lockFile.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** It will hold patients' signals and names. */
    private static void createPrivately(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            Files.createDirectories(path);
            if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
            }
        }
    }

    private static boolean locked(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }
}
