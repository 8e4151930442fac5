package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaApiIT {
    private static final Path MANUAL = Prerequisites.projectRoot().resolve("docs/java-api.md");

    @ParameterizedTest(name = "compiled against the last release: {0}")
    @ValueSource(booleans = {false, true})
    void theManualsExampleRuns(boolean againstRelease, @TempDir Path folder) throws IOException {
        Matcher example = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL).matcher(Files.readString(MANUAL));
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Example.java"), example.group(1));
        String today = System.getProperty("java.class.path");
        String compiledAgainst = againstRelease ? Prerequisites.releasedJar().toString() : today;

        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", compiledAgainst, source.toString()))
                .isZero();

        try (ChildProcess program = new ChildProcess(
                folder + File.pathSeparator + today, "Example", List.of(), Map.of(), folder.resolve("log"))) {
            assertThat(program.awaitExit(RunningIsoline.PATIENCE))
                    .as(program.output())
                    .isZero();
            assertThat(program.output()).contains("RAISED ST_ELEVATION");
        }
    }

    @Test
    void theManualListsEveryTypeOfTheApiFolderThatIsNotInternal() throws IOException {
        String manual = Files.readString(MANUAL);
        try (Stream<Path> files = Files.walk(Prerequisites.projectRoot().resolve("ecg/src/main/api"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = file.getFileName().toString().replace(".java", "");
                if (!Files.readString(file).contains("\n@Internal\n")) {
                    assertThat(Pattern.compile("[`.@]" + name + "`")
                                    .matcher(manual)
                                    .find())
                            .as(name + " is in the manual")
                            .isTrue();
                }
            }
        }
    }
}
