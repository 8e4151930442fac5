package org.isoline.ingest.hl7;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import org.isoline.ingest.intake.InputMeters;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.intake.MemoryBudget;
import org.isoline.platform.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Listens for HL7 over MLLP. Each connection has a thread of its own, so a stuck sender holds up no other. */
public final class MllpServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MllpServer.class);
    /** For a message to arrive once it has begun, and for a connection to be idle before it may have to make room. */
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final Duration POLL = Duration.ofSeconds(1);
    private static final int READ_BYTES = 16 << 10;

    private final Hl7Settings settings;
    private final Hl7Receiver receiver;
    private final MemoryBudget allowance;
    private final Clock clock;
    private final ServerSocket listener;
    private final Map<Socket, Link> links = new ConcurrentHashMap<>();
    private final Counter turnedAway;
    private final Thread acceptor = new Thread(this::acceptAll, "mllp-accept");

    /** Since when a connection has been idle or, if it is busy, in its present message. */
    private record Link(Instant since, boolean busy) {}

    public MllpServer(Hl7Settings settings, Intake intake, MemoryBudget allowance, MeterRegistry meters, Clock clock) {
        this.settings = settings;
        this.allowance = allowance;
        this.clock = clock;
        receiver = new Hl7Receiver(settings, intake, new InputMeters(meters, "hl7"), clock);
        listener = listen(settings);
        Gauge.builder("isoline_gateway_hl7_connections", links, Map::size)
                .description("Open MLLP connections")
                .register(meters);
        turnedAway = Counter.builder("isoline_gateway_hl7_connections_refused")
                .description("Connections closed at once: past the limit, or not from an allowed sender")
                .register(meters);
        acceptor.setDaemon(true);
        acceptor.start();
    }

    public int port() {
        return listener.getLocalPort();
    }

    public boolean isAlive() {
        return acceptor.isAlive();
    }

    @Override
    public void close() {
        closeQuietly(listener);
        links.keySet().forEach(MllpServer::closeQuietly);
    }

    private static ServerSocket listen(Hl7Settings settings) {
        try {
            ServerSocket socket =
                    new ServerSocket(settings.port, settings.maxConnections, InetAddress.getByName(settings.host));
            socket.setSoTimeout((int) POLL.toMillis());
            return socket;
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot listen for HL7 on %s port %d: %s".formatted(settings.host, settings.port, e.getMessage()),
                    e);
        }
    }

    private void acceptAll() {
        while (!listener.isClosed()) {
            try {
                admit(listener.accept());
            } catch (SocketTimeoutException quiet) {
                LOG.trace("No new connection");
            } catch (IOException e) {
                if (!listener.isClosed()) {
                    LOG.warn("An HL7 connection could not be accepted: {}", e.getMessage());
                    LockSupport.parkNanos(POLL.toNanos());
                }
            }
            overdue(true).forEach(this::drop);
        }
    }

    private void admit(Socket socket) {
        boolean allowed =
                settings.allowedSenders.isEmpty() || settings.allowedSenders.contains(socket.getInetAddress());
        if (allowed && links.size() >= settings.maxConnections) {
            overdue(false).limit(1).forEach(this::drop);
        }
        if (!allowed || links.size() >= settings.maxConnections) {
            turnedAway.increment();
            LOG.warn(
                    "Closed an HL7 connection from {}: {}",
                    socket.getInetAddress().getHostAddress(),
                    allowed ? "max-connections is reached" : "it is not among allowed-senders");
            closeQuietly(socket);
            return;
        }
        links.put(socket, new Link(clock.instant(), false));
        Thread thread = new Thread(() -> serve(socket), "mllp-" + socket.getPort());
        thread.setDaemon(true);
        thread.start();
    }

    /** The busy or the idle connections that have been so for too long, the oldest first. */
    private Stream<Socket> overdue(boolean busy) {
        Instant limit = clock.instant().minus(PATIENCE);
        return links.entrySet().stream()
                .filter(link -> link.getValue().busy() == busy
                        && link.getValue().since().isBefore(limit))
                .sorted(Comparator.comparing(link -> link.getValue().since()))
                .map(Map.Entry::getKey);
    }

    private void serve(Socket plain) {
        try (Socket socket = secured(plain);
                MemoryBudget.Buffer frame = allowance.buffer(MllpConnection.MAX_MESSAGE_BYTES)) {
            socket.setKeepAlive(true);
            socket.setTcpNoDelay(true);
            MllpConnection connection = new MllpConnection(receiver, frame, socket.getOutputStream());
            byte[] bytes = new byte[READ_BYTES];
            for (int length = socket.getInputStream().read(bytes);
                    length >= 0;
                    length = socket.getInputStream().read(bytes)) {
                links.computeIfPresent(plain, (key, link) -> link.busy() ? link : new Link(clock.instant(), true));
                if (connection.accept(bytes, length) || !connection.isInFrame()) {
                    links.replace(plain, new Link(clock.instant(), connection.isInFrame()));
                }
            }
        } catch (SSLException e) {
            LOG.warn(
                    "TLS failed on an HL7 connection from {}: {}",
                    plain.getInetAddress().getHostAddress(),
                    e.getMessage());
        } catch (IOException e) {
            LOG.debug("An HL7 connection ended: {}", e.getMessage());
        } finally {
            drop(plain);
        }
    }

    private Socket secured(Socket plain) throws IOException {
        if (settings.tls.isEmpty()) {
            return plain;
        }
        SSLSocket socket =
                (SSLSocket) settings.tls.get().context().getSocketFactory().createSocket(plain, null, true);
        socket.setNeedClientAuth(settings.tls.get().trust().isPresent());
        return socket;
    }

    private void drop(Socket socket) {
        links.remove(socket);
        closeQuietly(socket);
    }

    private static void closeQuietly(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.debug("A socket did not close cleanly", e);
        }
    }
}
