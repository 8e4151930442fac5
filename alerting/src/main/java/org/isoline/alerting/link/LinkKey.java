package org.isoline.alerting.link;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.SecureRandom;
import org.isoline.platform.input.BadInputException;

/** The key that signs links when none is configured. It is kept in a file, so that links outlive a restart. */
final class LinkKey {
    private static final String FILE = "paging-link.key";
    private static final int BYTES = 32;

    private LinkKey() {}

    static byte[] in(Path dataFolder) {
        Path file = dataFolder.resolve(FILE);
        try {
            if (!Files.exists(file) || Files.size(file) != BYTES) {
                byte[] key = new byte[BYTES];
                new SecureRandom().nextBytes(key);
                // A temporary file is readable by its owner alone.
                Path draft = Files.createTempFile(Files.createDirectories(dataFolder), FILE, ".new");
                Files.move(Files.write(draft, key), file, StandardCopyOption.ATOMIC_MOVE);
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new BadInputException(
                    file + " cannot be kept; make its folder writable, or set paging.links.secret", e);
        }
    }
}
