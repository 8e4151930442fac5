package org.isoline.ops.bench.path;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends a load in real time to a gateway on loopback, from one thread. The beds are spread evenly over each second and
 * over the connections. A connection waits for each answer before it sends more.
 */
public final class LoadSender implements AutoCloseable {
    private static final int MOST_CONNECTIONS = 200;
    private static final int MESSAGE_BYTES = 64 << 10;
    private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final ChunkFormat format;
    private final PathLoad load;
    private final Schedule schedule;
    private final AnswerTimes answers;
    private final Selector selector = Selector.open();
    private final List<Connection> connections = new ArrayList<>();
    private final Thread thread = new Thread(this::run, "load-sender");
    private final Instant start;
    private final long startNanos;
    private volatile long behindNanos;
    private volatile boolean closed;
    private volatile @Nullable Exception failure;

    /** Which chunks are sent, for a load that rises and falls. */
    public interface Schedule {
        Schedule ALL = (bed, second) -> true;

        boolean sends(int bed, int second);
    }

    /** Begins at once. */
    public LoadSender(ChunkFormat format, PathLoad load, Schedule schedule, int port) throws IOException {
        this(format, load, schedule, port, Duration.ZERO);
    }

    /** As if it had begun this long ago. */
    LoadSender(ChunkFormat format, PathLoad load, Schedule schedule, int port, Duration ago) throws IOException {
        this.format = format;
        this.load = load;
        this.schedule = schedule;
        answers = new AnswerTimes(load.beds(), load.seconds());
        try {
            for (int bed = 0; bed < Math.min(load.beds(), MOST_CONNECTIONS); bed++) {
                connections.add(new Connection(bed, port));
            }
        } catch (IOException e) {
            close();
            throw e;
        }
        start = Instant.now().minus(ago);
        startNanos = System.nanoTime() - ago.toNanos();
        thread.setDaemon(true);
        thread.start();
    }

    /** When this second of the bed's signal begins. It is sent a second later. */
    public Instant timeOf(int bed, int second) {
        return start.plusNanos(offsetNanos(bed, second)).truncatedTo(ChronoUnit.MILLIS);
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    /** How long the oldest chunk without an answer has waited. */
    public Duration behind() {
        return Duration.ofNanos(behindNanos);
    }

    public AnswerTimes answers() {
        return answers;
    }

    /** False once every chunk is stored. Throws if one was refused, or a connection broke. */
    public boolean isSending() {
        boolean sending = thread.isAlive();
        Exception cause = failure;
        if (cause != null) {
            throw new IllegalStateException("the load could not be sent: " + cause.getMessage(), cause);
        }
        return sending;
    }

    @Override
    public void close() throws IOException {
        closed = true;
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        for (Connection connection : connections) {
            connection.channel.close();
        }
        selector.close();
    }

    private long offsetNanos(int bed, int second) {
        return second * SECOND_NANOS + bed * SECOND_NANOS / load.beds();
    }

    private void run() {
        try {
            for (boolean more = true; more && !closed; ) {
                selector.select(1);
                for (SelectionKey ready : selector.selectedKeys()) {
                    ((Connection) ready.attachment()).transfer();
                }
                selector.selectedKeys().clear();
                long now = System.nanoTime() - startNanos;
                long oldestDue = Long.MAX_VALUE;
                for (Connection connection : connections) {
                    connection.sendIfDue(now);
                    oldestDue = Math.min(oldestDue, connection.dueNanos);
                }
                behindNanos = Math.max(0, now - oldestDue);
                more = oldestDue < Long.MAX_VALUE;
            }
        } catch (IOException | RuntimeException e) {
            failure = e;
        }
    }

    private final class Connection {
        private final SocketChannel channel;
        private final SelectionKey key;
        private final ByteBuffer message =
                ByteBuffer.allocateDirect(MESSAGE_BYTES).flip();
        private final ByteBuffer reply = ByteBuffer.allocate(MESSAGE_BYTES);
        private final int firstBed;
        private int bed;
        private int second;
        private long dueNanos;
        private long sendAtNanos;
        private long firstSentNanos;

        Connection(int firstBed, int port) throws IOException {
            this.firstBed = firstBed;
            channel = SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            key = channel.register(selector, SelectionKey.OP_READ, this);
            bed = firstBed - MOST_CONNECTIONS;
            advance();
        }

        void sendIfDue(long now) throws IOException {
            if (now >= sendAtNanos) {
                firstSentNanos = sendAtNanos == dueNanos ? now : firstSentNanos;
                sendAtNanos = Long.MAX_VALUE;
                format.write(bed, timeOf(bed, 0), second, load.signal(bed, second), message.clear());
                message.flip();
                write();
            }
        }

        void transfer() throws IOException {
            if (message.hasRemaining()) {
                write();
            }
            if (channel.read(reply) < 0) {
                if (dueNanos < Long.MAX_VALUE) {
                    throw new EOFException("the gateway closed a connection");
                }
                key.cancel();
                return;
            }
            String received = new String(reply.array(), 0, reply.position(), StandardCharsets.ISO_8859_1);
            long now = System.nanoTime() - startNanos;
            switch (format.replyIn(received)) {
                case INCOMPLETE -> {
                    return;
                }
                case STORED -> {
                    answers.noteStored(bed, second, (int) TimeUnit.NANOSECONDS.toMillis(now - firstSentNanos), (int)
                            TimeUnit.NANOSECONDS.toMillis(now - dueNanos));
                    advance();
                }
                case DEFERRED -> {
                    answers.noteDeferred();
                    sendAtNanos = now + SECOND_NANOS;
                }
                case REFUSED ->
                    throw new IOException("the gateway answered " + received.replaceAll("\\p{Cntrl}+", " "));
            }
            reply.clear();
        }

        private void write() throws IOException {
            channel.write(message);
            key.interestOps(SelectionKey.OP_READ | (message.hasRemaining() ? SelectionKey.OP_WRITE : 0));
        }

        private void advance() {
            do {
                bed += MOST_CONNECTIONS;
                if (bed >= load.beds()) {
                    bed = firstBed;
                    second++;
                }
            } while (second < load.seconds() && !schedule.sends(bed, second));
            dueNanos = second < load.seconds() ? offsetNanos(bed, second + 1) : Long.MAX_VALUE;
            sendAtNanos = dueNanos;
        }
    }
}
