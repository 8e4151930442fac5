package org.isoline.ops.bench.path;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.drill.Polling;
import org.isoline.schemas.topic.Topics;

/** A fresh {@code serve} in a process of its own, with default settings and the JVM options that this process has. */
public final class MeasuredServer implements AutoCloseable {
    public static final String TOKEN = "bench-token-for-loopback-only";

    private static final Map<String, String> ENVIRONMENT =
            Map.of("ISOLINE_API_TOKEN", TOKEN, "ISOLINE_WEBHOOK_SECRET", "whsec_YmVuY2gtc2VjcmV0LW9mLTI0LWJ5dGVz");
    private static final Duration LONGEST_START = Duration.ofMinutes(3);
    private static final Pattern ROLE_CPU = Pattern.compile("isoline_cpu_seconds_total\\{role=\"(\\w+)\"}");

    private final int httpPort = EmbeddedKafka.freePort();
    private final int hl7Port = EmbeddedKafka.freePort();
    private final ApiClient api = new ApiClient(httpPort, TOKEN);
    private final Path data;
    private final ChildProcess process;

    /** Returns once it is ready. */
    public MeasuredServer(Path folder, String webhookUrl) throws IOException {
        data = Files.createDirectories(folder).resolve("data");
        Path configuration =
                Files.writeString(folder.resolve("isoline.yaml"), "gateway:\n  hl7:\n    port: " + hl7Port + "\n");
        process = ChildProcess.isoline(
                ChildProcess.ownJavaOptions(),
                List.of(
                        "serve",
                        "--data-dir=" + data,
                        "--port=" + httpPort,
                        "--config=" + configuration,
                        "--webhook=" + webhookUrl),
                ENVIRONMENT,
                folder.resolve("serve.log"));
        if (!Polling.within(LONGEST_START, () -> !process.isAlive() || api.isReady()) || !process.isAlive()) {
            process.close();
            throw new IllegalStateException("serve did not get ready: " + process.output());
        }
    }

    public ApiClient api() {
        return api;
    }

    public int httpPort() {
        return httpPort;
    }

    public int portFor(ChunkFormat format) {
        return format instanceof Hl7Format ? hl7Port : httpPort;
    }

    /** Since it started. */
    public Map<String, Double> cpuSecondsByRole() {
        Map<String, Double> seconds = new TreeMap<>();
        api.metrics().forEach((name, value) -> {
            Matcher role = ROLE_CPU.matcher(name);
            if (role.matches()) {
                seconds.put(role.group(1), value);
            }
        });
        return seconds;
    }

    /** The size of the samples topic on the broker's disk. */
    long sampleBytes() throws IOException {
        String partition = ClusterSettings.DEFAULT_PREFIX + "." + Topics.SAMPLES.name() + "-";
        long bytes = 0;
        try (Stream<Path> logs = Files.list(data.resolve("kafka"))) {
            for (Path log : logs.filter(log -> log.getFileName().toString().startsWith(partition))
                    .toList()) {
                try (Stream<Path> files = Files.list(log)) {
                    bytes += files.filter(file -> file.toString().endsWith(".log"))
                            .mapToLong(file -> file.toFile().length())
                            .sum();
                }
            }
        }
        return bytes;
    }

    @Override
    public void close() {
        process.close();
    }
}
