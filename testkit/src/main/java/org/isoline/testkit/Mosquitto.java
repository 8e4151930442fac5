package org.isoline.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.isoline.embedded.EmbeddedKafka;

/** A real MQTT broker on loopback, which keeps its sessions across a restart. */
public final class Mosquitto implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofMillis(50);

    private final int port = EmbeddedKafka.freePort();
    private final Path folder;
    private Process process;

    /** {@code settings} are further lines of mosquitto.conf for the one listener. */
    public Mosquitto(Path folder, String... settings) throws IOException {
        this.folder = folder;
        List<String> lines = new ArrayList<>(List.of(
                "user " + System.getProperty("user.name"),
                "persistence true",
                "persistence_location " + folder + "/",
                "listener " + port + " 127.0.0.1",
                "allow_anonymous true"));
        lines.addAll(List.of(settings));
        Files.write(folder.resolve("mosquitto.conf"), lines);
        process = launch();
    }

    public int port() {
        return port;
    }

    public void restart() throws IOException {
        close();
        process = launch();
    }

    /** Publishes each line as a message at QoS 1, with mosquitto_pub. */
    public void publish(String topic, List<String> lines, String... flags) throws IOException {
        Path input = Files.write(folder.resolve("lines"), lines);
        Process publisher = client("mosquitto_pub", topic, List.of("-l"), flags)
                .redirectInput(input.toFile())
                .start();
        if (publisher.onExit().join().exitValue() != 0) {
            throw new IOException("mosquitto_pub failed");
        }
    }

    /** One of mosquitto's clients, for the caller to start. */
    public ProcessBuilder client(String program, String topic, List<String> options, String... flags) {
        List<String> command = new ArrayList<>(List.of(
                Prerequisites.program(program).toString(),
                "-h",
                "127.0.0.1",
                "-p",
                Integer.toString(port),
                "-q",
                "1",
                "-t",
                topic));
        command.addAll(options);
        command.addAll(List.of(flags));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    private Process launch() throws IOException {
        Path log = folder.resolve("mosquitto.log");
        Process started = new ProcessBuilder(
                        Prerequisites.program("mosquitto").toString(),
                        "-c",
                        folder.resolve("mosquitto.conf").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(started::destroy));
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!Files.readString(log).contains(" running")) {
            if (!started.isAlive() || System.nanoTime() - deadline > 0) {
                started.destroy();
                throw new IOException("mosquitto did not start: " + Files.readString(log));
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
        return started;
    }
}
