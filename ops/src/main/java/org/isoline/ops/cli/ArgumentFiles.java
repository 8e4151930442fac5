package org.isoline.ops.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Lines;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * A command line that expands {@code @LIST} as people write such lists. Picocli's own expansion trips over byte-order
 * marks, UTF-16, backslashes, and the file names with spaces that {@code ls > LIST} gives.
 */
final class ArgumentFiles extends CommandLine {
    private static final int MOST_ARGUMENTS = 1_000_000;
    private static final Pattern ARGUMENT = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

    ArgumentFiles(Object command) {
        super(command);
        setExpandAtFiles(false);
    }

    @Override
    public ParseResult parseArgs(String... args) {
        List<String> expanded = new ArrayList<>();
        for (String arg : args) {
            if (arg.startsWith("@") && arg.length() > 1 && new File(arg.substring(1)).exists()) {
                read(arg.substring(1), expanded);
            } else {
                expanded.add(arg);
            }
        }
        return super.parseArgs(expanded.toArray(String[]::new));
    }

    private void read(String list, List<String> arguments) {
        try (Lines lines = new Lines(Path.of(list))) {
            for (String line = lines.next(); line != null; line = lines.next()) {
                arguments.addAll(split(line.strip()));
                if (arguments.size() > MOST_ARGUMENTS) {
                    throw new ParameterException(
                            this, "@" + list + " holds more than " + MOST_ARGUMENTS + " arguments");
                }
            }
        } catch (IOException | BadInputException failure) {
            throw new ParameterException(this, "@" + list + " cannot be read as a list of arguments", failure);
        }
    }

    private static List<String> split(String line) {
        if (new File(line).exists()) {
            return List.of(line);
        }
        return ARGUMENT.matcher(line)
                .results()
                .takeWhile(argument -> !argument.group().startsWith("#"))
                .map(argument -> argument.group(argument.start(1) >= 0 ? 1 : argument.start(2) >= 0 ? 2 : 3))
                .toList();
    }
}
