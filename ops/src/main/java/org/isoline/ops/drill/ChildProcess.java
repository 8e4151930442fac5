package org.isoline.ops.drill;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** An Isoline process that can be killed and started again. Its output is appended to a log file. */
public final class ChildProcess implements AutoCloseable {
    /**
     * Many of these share the cores and none lives long, so the optimising compiler would only slow them. Verifying
     * classes, and collecting to make room for them, is a quarter of their start.
     */
    private static final List<String> JAVA_OPTIONS = List.of(
            "-Xmx1g",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:MetaspaceSize=256m",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-Dfile.encoding=UTF-8");

    private static final Duration LONGEST_STOP = Duration.ofSeconds(60);

    private static final Map<Process, Path> LOGS = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> LOGS.keySet().forEach(Process::destroyForcibly)));
    }

    private final ProcessBuilder builder;
    private final Path log;
    private volatile Process process;

    /** Starts {@code main} on this JVM's class path. */
    public ChildProcess(String main, List<String> arguments, Map<String, String> environment, Path log) {
        this(System.getProperty("java.class.path"), main, arguments, environment, log);
    }

    /** The same for another build. */
    public ChildProcess(
            String classPath, String main, List<String> arguments, Map<String, String> environment, Path log) {
        this(JAVA_OPTIONS, classPath, main, arguments, environment, log);
    }

    private ChildProcess(
            List<String> javaOptions,
            String classPath,
            String main,
            List<String> arguments,
            Map<String, String> environment,
            Path log) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(javaOptions);
        // RocksDB unpacks its library at each start, and a killed process leaves that behind.
        command.add("-Djava.io.tmpdir=" + log.toAbsolutePath().getParent());
        command.addAll(List.of("-cp", classPath, main));
        command.addAll(arguments);
        this.log = log;
        builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().putAll(environment);
        process = launch();
    }

    /** Runs one {@code isoline} command. */
    public static ChildProcess isoline(List<String> arguments, Map<String, String> environment, Path log) {
        return isoline(JAVA_OPTIONS, arguments, environment, log);
    }

    /** The same with other options for the JVM, as for a process whose speed matters. */
    public static ChildProcess isoline(
            List<String> javaOptions, List<String> arguments, Map<String, String> environment, Path log) {
        return new ChildProcess(
                javaOptions,
                System.getProperty("java.class.path"),
                "org.isoline.ops.cli.Isoline",
                arguments,
                environment,
                log);
    }

    /** The options that this JVM was tuned with, for a process that is measured. */
    public static List<String> ownJavaOptions() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-X") || option.startsWith("-D"))
                .toList();
    }

    /** Kills every process whose log is in this folder. */
    static void killAllIn(Path folder) {
        LOGS.forEach((started, log) -> {
            if (log.startsWith(folder)) {
                started.destroyForcibly().onExit().join();
            }
        });
    }

    /** As {@code kill -9} does. Returns once it is gone. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Sends SIGTERM, and returns the exit status. */
    public int terminate() {
        process.destroy();
        return awaitExit(LONGEST_STOP);
    }

    public int awaitExit(Duration patience) {
        Polling.until("the process to end; it wrote to " + log, patience, () -> !isAlive());
        return process.exitValue();
    }

    public void restart() {
        kill();
        process = launch();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** All that it has printed, in every life. */
    public String output() {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        kill();
    }

    private Process launch() {
        try {
            Process started = builder.start();
            LOGS.put(started, log);
            return started;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
