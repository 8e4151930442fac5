package org.isoline.platform.config;

import java.nio.file.Path;
import java.util.Map;
import org.isoline.platform.input.BadInputException;

/** Where a configuration came from, and what its paths and secrets are looked up in. */
record ConfigurationSource(String name, Path folder, Map<String, String> environment) {
    BadInputException problem(int line, String message) {
        return new BadInputException("%s, line %d: %s".formatted(name, line, message.replaceAll("\\R", " ")));
    }
}
