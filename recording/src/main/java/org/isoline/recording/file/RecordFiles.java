package org.isoline.recording.file;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** Finds the other files of a record. */
public final class RecordFiles {
    private RecordFiles() {}

    /** The file of this name next to another, in any letter case, as archives from Windows change it. */
    public static Optional<Path> find(Path file, String name) throws IOException {
        Optional<Path> exact = exactly(file, name);
        Path folder = file.toAbsolutePath().getParent();
        if (exact.isPresent() || folder == null || !Files.isDirectory(folder)) {
            return exact;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path other : files) {
                if (other.getFileName().toString().equalsIgnoreCase(name) && Files.isRegularFile(other)) {
                    return Optional.of(other);
                }
            }
        }
        return Optional.empty();
    }

    public static Optional<Path> exactly(Path file, String name) {
        try {
            return Optional.of(file.resolveSibling(name)).filter(Files::isRegularFile);
        } catch (InvalidPathException notAFileName) {
            return Optional.empty();
        }
    }

    public static String stem(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    /** In lower case and without the dot. */
    public static String extension(Path file) {
        String rest = String.valueOf(file.getFileName()).substring(stem(file).length());
        return rest.isEmpty() ? "" : rest.substring(1).toLowerCase(Locale.ROOT);
    }
}
