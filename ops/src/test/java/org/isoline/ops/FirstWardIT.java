package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.isoline.ops.RunningIsoline.PATIENCE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.ops.drill.WebhookReceiver;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/first-ward.md as they stand, but for the ports. */
class FirstWardIT {
    @Test
    void theWalkEndsInAPageForTheArrest(@TempDir Path folder) throws IOException {
        Prerequisites.program("mllp_send");
        String page = Files.readString(Prerequisites.projectRoot().resolve("docs/first-ward.md"));
        try (WebhookReceiver pagingSystem = new WebhookReceiver()) {
            String commands = Pattern.compile("```sh\n(.*?)```", Pattern.DOTALL)
                    .matcher(page)
                    .results()
                    .map(block -> block.group(1))
                    .collect(Collectors.joining())
                    .replaceAll("\\b8080\\b", "" + EmbeddedKafka.freePort())
                    .replaceAll("\\b2575\\b", "" + EmbeddedKafka.freePort())
                    .replace("http://127.0.0.1:9000/pages", pagingSystem.url());
            Path script = Files.writeString(folder.resolve("walk.sh"), """
                    isoline() { "$JAVA" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=. org.isoline.ops.cli.Isoline "$@"; }
                    %s
                    wait
                    """.formatted(commands));
            ProcessBuilder builder = new ProcessBuilder("sh", "-e", script.toString())
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(folder.resolve("log").toFile());
            builder.environment()
                    .put(
                            "JAVA",
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString());
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            Process walk = builder.start();
            try {
                await().atMost(PATIENCE)
                        .until(() -> !walk.isAlive()
                                || pagingSystem.pages().stream()
                                        .anyMatch(sent -> sent.text("summary").startsWith("ICU-8: asystole")));

                assertThat(walk.isAlive())
                        .as(Files.readString(folder.resolve("log")))
                        .isTrue();
                assertThat(pagingSystem.pages().get(0).text("summary")).containsIgnoringCase("test");
            } finally {
                List<ProcessHandle> started = Stream.concat(Stream.of(walk.toHandle()), walk.descendants())
                        .toList();
                started.forEach(ProcessHandle::destroyForcibly);
                await().atMost(PATIENCE)
                        .until(() -> started.stream()
                                .allMatch(process -> process.info().command().isEmpty()));
            }
        }
    }
}
