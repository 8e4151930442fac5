package org.isoline.ingest.hl7;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.SocketFactory;
import org.isoline.ingest.intake.MemoryBudget;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Tls;
import org.isoline.testkit.Certificates;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MllpServerTest {
    private static final String FRAME = "\u000b" + Hl7ReceiverTest.WAVES + "\u001c\r";
    private static final String ACCEPTED = "MSA|AA|M1";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final RecordingIntake bench = new RecordingIntake();

    @Test
    void framesMayBeSplitOrRunTogether() throws IOException {
        try (MllpServer server = listen("");
                Socket sender = connect(server)) {
            for (char character : FRAME.toCharArray()) {
                write(sender, String.valueOf(character));
            }
            write(sender, FRAME + "\n\u000bMSH|abandoned" + FRAME);
            assertThat(List.of(answer(sender), answer(sender), answer(sender)))
                    .allMatch(answer -> answer.contains(ACCEPTED));
        }
    }

    @Test
    void anOversizedOrUnframedMessageIsRefusedAtOnceAndTheNextIsTaken() throws IOException {
        try (MllpServer server = listen("");
                Socket sender = connect(server)) {
            write(sender, Hl7ReceiverTest.WAVES);
            assertThat(answer(sender)).contains("MSA|AE|M1|the message is not framed");
            write(sender, "\u000b" + Hl7ReceiverTest.WAVES + "1^".repeat(MllpConnection.MAX_MESSAGE_BYTES / 2));
            assertThat(answer(sender)).contains("MSA|AE|M1|", "larger than the limit");
            write(sender, "\u001c\r" + FRAME);
            assertThat(answer(sender)).contains(ACCEPTED);
        }
    }

    @Test
    void aStuckSenderHoldsUpNobodyAndIsDroppedAfterAMinute() throws IOException {
        try (MllpServer server = listen("");
                Socket stuck = connect(server);
                Socket sender = connect(server)) {
            write(stuck, "\u000bMSH|^~");
            assertThat(exchange(sender)).contains(ACCEPTED);
            CompletableFuture<String> end = CompletableFuture.supplyAsync(() -> answer(stuck));
            await().atMost(PATIENCE).until(() -> {
                bench.pass(Duration.ofSeconds(61));
                return end.isDone();
            });
            assertThat(end).isCompletedWithValue("");
        }
    }

    @Test
    void pastTheLimitOnlyALongIdleConnectionMakesRoom() throws IOException {
        try (MllpServer server = listen("max-connections: 1");
                Socket first = connect(server)) {
            assertThat(exchange(first)).contains(ACCEPTED);
            try (Socket second = connect(server)) {
                assertThat(answer(second)).isEmpty();
            }
            // The server notes that a connection is idle only after it has answered.
            await().atMost(PATIENCE).ignoreExceptions().untilAsserted(() -> {
                bench.pass(Duration.ofMinutes(2));
                try (Socket third = connect(server)) {
                    assertThat(exchange(third)).contains(ACCEPTED);
                }
            });
            assertThat(answer(first)).isEmpty();
        }
    }

    @Test
    void aSenderThatIsNotListedIsTurnedAway() throws IOException {
        try (MllpServer server = listen("allowed-senders: [127.0.0.2]");
                Socket sender = connect(server)) {
            assertThat(answer(sender)).isEmpty();
        }
    }

    @Test
    void overTlsOnlyATrustedCertificateMaySend(@TempDir Path folder) throws IOException {
        for (String name : List.of("gateway", "monitor", "stranger")) {
            Certificates.make(folder, name);
        }
        try (MllpServer server = listen(Certificates.setting(folder, "gateway", "monitor"));
                Socket stranger = connect(server, clientOf(folder, "stranger"));
                Socket monitor = connect(server, clientOf(folder, "monitor"))) {
            assertThat(catchThrowable(() -> exchange(stranger)))
                    .isInstanceOfAny(IOException.class, UncheckedIOException.class);
            assertThat(exchange(monitor)).contains(ACCEPTED);
            assertThat(bench.stored).hasSize(1);
        }
    }

    private static SocketFactory clientOf(Path folder, String name) {
        return Tls.forClient(ConfigurationFile.parse(
                        Certificates.setting(folder, name, "gateway"), Certificates.ENVIRONMENT))
                .orElseThrow()
                .context()
                .getSocketFactory();
    }

    private MllpServer listen(String yaml) {
        return new MllpServer(
                Hl7Settings.read(ConfigurationFile.parse("port: 0\n" + yaml, Certificates.ENVIRONMENT)),
                bench,
                new MemoryBudget(),
                new SimpleMeterRegistry(),
                bench);
    }

    private static Socket connect(MllpServer server) throws IOException {
        return connect(server, SocketFactory.getDefault());
    }

    private static Socket connect(MllpServer server, SocketFactory factory) throws IOException {
        Socket socket = factory.createSocket(InetAddress.getLoopbackAddress(), server.port());
        socket.setSoTimeout((int) PATIENCE.toMillis());
        socket.setTcpNoDelay(true);
        return socket;
    }

    private static String exchange(Socket socket) throws IOException {
        write(socket, FRAME);
        return answer(socket);
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    /** Empty when the server has closed the connection. */
    private static String answer(Socket socket) {
        StringBuilder answer = new StringBuilder();
        try {
            while (answer.indexOf("\u001c\r") < 0) {
                int next = socket.getInputStream().read();
                if (next < 0) {
                    break;
                }
                answer.append((char) next);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return answer.toString();
    }
}
