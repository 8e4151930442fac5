package org.isoline.alerting.channel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Tls;
import org.isoline.testkit.Certificates;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of connection says nothing to a server whose certificate is untrusted or is for another host. */
class TlsTest {
    private static final List<String> RECEIVERS = List.of(
            "type: webhook, url: 'https://127.0.0.1:%d'",
            "type: hl7, host: 127.0.0.1, port: %d",
            "type: email, security: tls, host: 127.0.0.1, port: %d, from: a@hospital.example, to: b@hospital.example");

    @TempDir
    private static Path folder;

    @BeforeAll
    static void makeCertificates() throws Exception {
        Certificates.make(folder, "right");
        Certificates.make(folder, "other", "DNS:other.example");
    }

    @ParameterizedTest
    @CsvSource({"right, right, true", "other, other, false", "right, other, false"})
    void onlyATrustedCertificateForTheHostGetsThePage(String presented, String trusted, boolean spoken)
            throws IOException {
        String listener = "tls: {key-store: '%s', key-store-password: {env: STORE_PASSWORD}}"
                .formatted(folder.resolve(presented + ".p12"));
        Tls tls = Tls.forListener(ConfigurationFile.parse(listener, Certificates.ENVIRONMENT))
                .orElseThrow();
        for (String receiver : RECEIVERS) {
            try (ServerSocket server =
                    tls.context().getServerSocketFactory().createServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                CompletableFuture<Boolean> heard = CompletableFuture.supplyAsync(() -> hearsAnything(server));
                String yaml = "receivers: {r: {%s, timeout: 1min, tls: {trusted-certificates: '%s'}}}"
                        .formatted(receiver.formatted(server.getLocalPort()), folder.resolve(trusted + ".pem"));
                new Exchange(yaml).hears(Story.asystole("ICU-7").raised()).send();
                assertThat(heard)
                        .as(receiver)
                        .succeedsWithin(Duration.ofMinutes(1))
                        .isEqualTo(spoken);
            }
        }
    }

    /** Greets as a mail server does, since a mail client waits for that, and takes one connection only. */
    private static boolean hearsAnything(ServerSocket server) {
        try (server;
                Socket client = server.accept()) {
            client.getOutputStream().write("220 ready\r\n".getBytes(StandardCharsets.US_ASCII));
            return client.getInputStream().read() >= 0;
        } catch (IOException refused) {
            return false;
        }
    }
}
