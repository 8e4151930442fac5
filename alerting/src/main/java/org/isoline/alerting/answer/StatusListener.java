package org.isoline.alerting.answer;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLSocket;
import org.isoline.alerting.hl7.StatusListenerSettings;
import org.isoline.alerting.hl7.StatusReport;
import org.isoline.platform.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one alert manager's PCD-05 reports over MLLP. A connection past the limit replaces the oldest. */
final class StatusListener implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StatusListener.class);
    private static final int MOST_CONNECTIONS = 16;
    private static final int LARGEST_BYTES = 64 << 10;
    private static final char START_BLOCK = 0x0b;
    private static final char END_BLOCK = 0x1c;

    private final String receiver;
    private final StatusListenerSettings settings;
    private final Acknowledger acknowledger;
    private final Clock clock;
    private final ServerSocket listener;
    private final Deque<Socket> connections = new ConcurrentLinkedDeque<>();

    StatusListener(String receiver, StatusListenerSettings settings, Acknowledger acknowledger, Clock clock) {
        this.receiver = receiver;
        this.settings = settings;
        this.acknowledger = acknowledger;
        this.clock = clock;
        try {
            listener = new ServerSocket(settings.port(), MOST_CONNECTIONS, settings.host());
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen for %s's status reports on port %d: %s"
                            .formatted(receiver, settings.port(), e.getMessage()),
                    e);
        }
        begin(this::acceptAll);
    }

    private void begin(Runnable work) {
        Thread thread = new Thread(work, "status-reports-" + receiver);
        thread.setDaemon(true);
        thread.start();
    }

    private void acceptAll() {
        while (!listener.isClosed()) {
            try {
                Socket socket = listener.accept();
                if (!settings.allowedSenders().isEmpty()
                        && !settings.allowedSenders().contains(socket.getInetAddress())) {
                    LOG.warn(
                            "Closed a connection from {}, which is not among {}'s allowed-senders",
                            socket.getInetAddress().getHostAddress(),
                            receiver);
                    socket.close();
                    continue;
                }
                if (connections.add(socket) && connections.size() > MOST_CONNECTIONS) {
                    closeQuietly(connections.remove());
                }
                begin(() -> serve(socket));
            } catch (IOException e) {
                LOG.debug("No connection was accepted", e);
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }

    private void serve(Socket plain) {
        try (Socket socket = secured(plain)) {
            InputStream in = new BufferedInputStream(socket.getInputStream());
            ByteArrayOutputStream frame = new ByteArrayOutputStream();
            for (int next = in.read(); next >= 0 && frame.size() < LARGEST_BYTES; next = in.read()) {
                if (next == END_BLOCK) {
                    String answer = START_BLOCK
                            + answer(StatusReport.parse(frame.toString(StandardCharsets.UTF_8)))
                            + END_BLOCK
                            + '\r';
                    socket.getOutputStream().write(answer.getBytes(StandardCharsets.UTF_8));
                    frame.reset();
                } else {
                    frame.write(next);
                }
            }
        } catch (IOException e) {
            LOG.debug("A connection from {} ended: {}", receiver, e.getMessage());
        } finally {
            connections.remove(plain);
        }
    }

    private String answer(StatusReport report) {
        if (!report.isStatusReport()) {
            return report.acknowledgement("CR", "only ORA messages are taken here", clock.instant());
        }
        Acknowledger.Result result = report.acceptedBy()
                .map(person -> report.subjects().stream()
                        .map(meant -> acknowledger.acknowledge(receiver, meant, person))
                        .filter(each -> each != Acknowledger.Result.STALE)
                        .findFirst()
                        .orElse(Acknowledger.Result.STALE))
                .orElse(Acknowledger.Result.TAKEN);
        return switch (result) {
            case TAKEN -> report.acknowledgement("CA", "", clock.instant());
            case STALE -> report.acknowledgement("CA", "that page is no longer open", clock.instant());
            case UNAVAILABLE -> report.acknowledgement("CE", "try again", clock.instant());
        };
    }

    private Socket secured(Socket plain) throws IOException {
        if (settings.tls().isEmpty()) {
            return plain;
        }
        SSLSocket socket =
                (SSLSocket) settings.tls().get().context().getSocketFactory().createSocket(plain, null, true);
        socket.setNeedClientAuth(settings.tls().get().trust().isPresent());
        return socket;
    }

    @Override
    public void close() {
        closeQuietly(listener);
        connections.forEach(StatusListener::closeQuietly);
    }

    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("A socket did not close cleanly", e);
        }
    }
}
