package org.isoline.ops.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isoline.platform.input.BadInputException;

/** The folder that {@code --out} names. */
final class OutputFolder {
    private OutputFolder() {}

    /** Call before the work, so that a bad folder does not waste it. */
    static void prepare(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException failure) {
            throw new BadInputException("--out: " + folder + " is not a folder, and cannot be made one", failure);
        }
        if (!Files.isWritable(folder)) {
            throw new BadInputException("--out: no permission to write in " + folder);
        }
    }
}
