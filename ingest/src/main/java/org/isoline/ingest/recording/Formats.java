package org.isoline.ingest.recording;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.isoline.platform.input.BadInputException;

/** Chooses the reader for a file. */
final class Formats {
    private static final Set<String> WFDB_COMPANIONS = Set.of("", "dat", "mat", "atr");

    private Formats() {}

    /** WFDB users name a record without an extension, or by its signal file; both lead to its header. */
    static Path mainFile(Path file) {
        return WFDB_COMPANIONS.contains(Siblings.extension(file))
                ? Siblings.exactly(file, Siblings.stem(file) + ".hea").orElse(file)
                : file;
    }

    static SignalFile open(Path named, ReadOptions options, Notes notes) throws IOException {
        Path file = mainFile(named);
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(Files.exists(file) ? "it is not a file" : "no such file");
        }
        return WfdbRecord.open(file, options, notes);
    }
}
