package org.isoline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** docs/commands.md is written from the code: run this with {@code ISOLINE_WRITE_DOCS=1}. */
class CommandsPageTest {
    /** A flag that so many commands take is described once. */
    private static final int SHARED_FROM = 3;

    @Test
    void thePageIsWhatTheCodeSays() throws IOException {
        Path page = Prerequisites.projectRoot().resolve("docs/commands.md");
        if (System.getenv("ISOLINE_WRITE_DOCS") != null) {
            Files.writeString(page, text());
        }
        assertThat(page).as("run with ISOLINE_WRITE_DOCS=1").hasContent(text());
    }

    private static String text() {
        List<CommandSpec> commands =
                below(Isoline.commandLine().getCommandSpec()).toList();
        Map<String, Long> uses = commands.stream()
                .flatMap(CommandsPageTest::arguments)
                .collect(Collectors.groupingBy(CommandsPageTest::row, TreeMap::new, Collectors.counting()));
        StringBuilder text = new StringBuilder("""
                # Commands

                This page is generated from `--help`. The exit status is 0 when done, 1 on failure, and 2 for bad usage or bad
                input. For completion in bash or zsh, run `source <(isoline generate-completion)`.

                ## Shared flags

                """);
        uses.forEach((row, count) -> text.append(count >= SHARED_FROM ? row : ""));
        for (CommandSpec command : commands) {
            text.append("\n## ")
                    .append(command.name())
                    .append("\n\n")
                    .append(prose(command.usageMessage().description()));
            String shared = Stream.concat(
                            arguments(command).filter(argument -> uses.get(row(argument)) >= SHARED_FROM),
                            below(command)
                                    .flatMap(CommandsPageTest::arguments)
                                    .filter(argument -> !argument.required()))
                    .map(argument -> "`" + name(argument).split(" ", -1)[0] + "`")
                    .distinct()
                    .collect(Collectors.joining(", "));
            String own = Stream.concat(
                            arguments(command).map(CommandsPageTest::row).filter(row -> uses.get(row) < SHARED_FROM),
                            below(command).map(CommandsPageTest::subcommandRow))
                    .collect(Collectors.joining());
            text.append(shared.isEmpty() ? "" : " It takes " + shared + ".")
                    .append('\n')
                    .append(own.isEmpty() ? "" : "\n" + own);
        }
        return text.toString();
    }

    private static Stream<CommandSpec> below(CommandSpec parent) {
        return parent.subcommands().values().stream()
                .distinct()
                .map(CommandLine::getCommandSpec)
                .filter(command -> !command.name().equals("generate-completion"));
    }

    private static String subcommandRow(CommandSpec command) {
        String required = arguments(command)
                .filter(ArgSpec::required)
                .map(argument -> " " + name(argument))
                .collect(Collectors.joining());
        return "- `" + command.name() + required + "` "
                + prose(command.usageMessage().description()) + "\n";
    }

    private static Stream<ArgSpec> arguments(CommandSpec command) {
        return command.args().stream()
                .filter(argument -> !argument.hidden()
                        && !(argument instanceof OptionSpec option && (option.usageHelp() || option.versionHelp())))
                .sorted(Comparator.comparing(ArgSpec::isOption)
                        .thenComparing(argument -> argument.isOption() ? name(argument) : ""));
    }

    private static String name(ArgSpec argument) {
        return argument instanceof OptionSpec option
                ? option.longestName() + (option.arity().max() == 0 ? "" : " " + option.paramLabel())
                : argument.paramLabel();
    }

    private static String row(ArgSpec argument) {
        return ("- `" + name(argument) + "` " + prose(argument.description())).strip() + "\n";
    }

    private static String prose(String[] description) {
        return String.join(" ", description)
                .replace("%n", " ")
                .replaceAll("\\s+", " ")
                .strip();
    }
}
