package org.isoline.ops;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.ops.drill.ApiClient;
import org.isoline.ops.drill.ChildProcess;
import org.isoline.ops.drill.Polling;
import org.isoline.ops.drill.WebhookReceiver;
import org.isoline.ops.wiring.ClusterAddress;
import org.isoline.ops.wiring.DataFolder;

/** A real {@code isoline serve} or {@code demo} process, with a webhook receiver and a bearer token. */
public final class RunningIsoline implements AutoCloseable {
    public static final String TOKEN = "test-token-with-every-right";
    /** Long, so that a starved machine fails no test. */
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private static RunningIsoline shared;

    private final Path folder;
    private final WebhookReceiver webhook;
    private final ChildProcess process;
    private final ApiClient api;

    private RunningIsoline(String command, Path folder, Map<String, String> environment, String... flags)
            throws IOException {
        this.folder = Files.createDirectories(folder);
        webhook = new WebhookReceiver();
        int port = EmbeddedKafka.freePort();
        api = new ApiClient(port, TOKEN);
        List<String> arguments = new ArrayList<>(List.of(
                command,
                "--data-dir",
                dataFolder().toString(),
                "--port",
                Integer.toString(port),
                "--webhook",
                webhook.url()));
        arguments.addAll(List.of(flags));
        Map<String, String> variables = new HashMap<>(
                Map.of("ISOLINE_API_TOKEN", TOKEN, "ISOLINE_WEBHOOK_SECRET", "whsec_dGVzdC1zZWNyZXQtb2YtMjQtYnl0ZXMh"));
        variables.putAll(environment);
        process = ChildProcess.isoline(arguments, variables, folder.resolve("output.log"));
    }

    /** Returns once it is ready. Its state is in {@code folder}, under {@code data}. */
    public static RunningIsoline serve(Path folder, Map<String, String> environment, String... flags)
            throws IOException {
        return new RunningIsoline("serve", folder, environment, flags).awaitReady();
    }

    /** Returns at once. */
    public static RunningIsoline demo(Path folder, String... flags) throws IOException {
        return new RunningIsoline("demo", folder, Map.of(), flags);
    }

    /** One {@code serve} with default settings for all tests of this JVM. Use beds of your own, and do not close it. */
    public static synchronized RunningIsoline shared() throws IOException {
        if (shared == null) {
            shared = serve(
                    Files.createTempDirectory(
                            Files.createDirectories(Path.of("target").toAbsolutePath()), "serve"),
                    Map.of());
        }
        return shared;
    }

    public RunningIsoline awaitReady() {
        Polling.until("readiness; see " + folder, PATIENCE, () -> {
            assertThat(process.isAlive()).withFailMessage(process::output).isTrue();
            return api.isReady();
        });
        return this;
    }

    /** The first page of this type, such as {@code alarm.raised}, for a bed and condition. */
    public WebhookReceiver.Page awaitPage(String type, String bed, String condition) {
        return await(type + " " + condition + " for " + bed)
                .atMost(PATIENCE)
                .until(
                        () -> webhook.pages().stream()
                                .filter(page -> page.type().equals(type)
                                        && page.text("bed").equals(bed)
                                        && page.text("condition").equals(condition))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    /** Posts a whole script as a bed's signal, which ends now. */
    public void play(String bed, Script script) {
        Instant start = Instant.now().minus(script.duration()).truncatedTo(ChronoUnit.MILLIS);
        for (SampleBlock block : script.blocks((int) script.layout().sampleRateHz() * 10)) {
            ApiClient.Answer answer = api.postSamples(bed, start, script.layout(), block);
            assertThat(answer.status()).as(answer.body()).isEqualTo(202);
        }
    }

    /** Its embedded broker and registry. The caller closes the result. */
    public Cluster cluster() {
        ClusterAddress address = address();
        return new Cluster(
                ClusterSettings.of(address.bootstrapServers(), address.registryUrl(), ClusterSettings.DEFAULT_PREFIX));
    }

    public ClusterAddress address() {
        return DataFolder.addressIn(dataFolder()).orElseThrow();
    }

    public Path dataFolder() {
        return folder.resolve("data");
    }

    public ApiClient api() {
        return api;
    }

    public WebhookReceiver webhook() {
        return webhook;
    }

    public ChildProcess process() {
        return process;
    }

    @Override
    public void close() {
        process.close();
        webhook.close();
    }
}
