package org.isoline.ingest.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.intake.RetryingSubmitter;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends a board's lines to an intake. A board cannot wait, so one thread reads while another sends, with ten minutes of
 * signal between them.
 */
public final class BoardFeed {
    private static final Logger LOG = LoggerFactory.getLogger(BoardFeed.class);
    private static final int QUEUED_CHUNKS = 1200;
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration REOPEN_PAUSE = Duration.ofSeconds(1);

    private final LineDecoder decoder;
    private final Intake intake;
    private final BlockingQueue<SignalMessage> chunks = new ArrayBlockingQueue<>(QUEUED_CHUNKS);

    private interface Reading {
        void run() throws IOException, InterruptedException;
    }

    public BoardFeed(BoardSettings board, Intake intake, Clock clock) {
        decoder = new LineDecoder(board, clock);
        this.intake = intake;
    }

    /**
     * Returns when the input has ended and all of it is stored.
     *
     * @param finite whether its end is expected; if not, the silence that follows raises {@code NO_DATA}
     */
    public void fromStream(InputStream lines, boolean finite) throws InterruptedException {
        sendWhile(() -> {
            copy(lines);
            Optional<SignalMessage> last = decoder.finish(finite);
            if (last.isPresent()) {
                chunks.put(last.get());
            }
        });
    }

    /** Goes on until the thread is interrupted, and opens the port again whenever the board is plugged back in. */
    public void fromSerialPort(String name, int baud, Runnable onOpen) throws InterruptedException {
        SerialPort first = open(name, baud)
                .orElseThrow(() -> new BadInputException("the serial port " + name
                        + " cannot be opened: check its name, its permissions, and that nothing else has it open"));
        sendWhile(() -> {
            for (Optional<SerialPort> port = Optional.of(first); ; port = open(name, baud)) {
                if (port.isPresent()) {
                    onOpen.run();
                    copyUntilUnplugged(port.get());
                    LOG.warn("The serial port {} has gone; waiting for it", name);
                }
                Thread.sleep(REOPEN_PAUSE.toMillis());
            }
        });
    }

    private static Optional<SerialPort> open(String name, int baud) {
        try {
            SerialPort port = SerialPort.getCommPort(name);
            port.setBaudRate(baud);
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 0, 0);
            return Optional.of(port).filter(SerialPort::openPort);
        } catch (SerialPortInvalidPortException absent) {
            return Optional.empty();
        }
    }

    private void copyUntilUnplugged(SerialPort port) throws InterruptedException {
        try {
            copy(port.getInputStream());
        } catch (IOException unplugged) {
            LOG.debug("Reading the serial port failed", unplugged);
        } finally {
            port.closePort();
        }
    }

    private void copy(InputStream lines) throws IOException, InterruptedException {
        byte[] bytes = new byte[8192];
        for (int length = lines.read(bytes); length >= 0; length = lines.read(bytes)) {
            for (SignalMessage chunk : decoder.accept(bytes, length)) {
                chunks.put(chunk);
            }
        }
    }

    private void sendWhile(Reading reading) throws InterruptedException {
        CompletableFuture<Void> read = new CompletableFuture<>();
        Thread reader = new Thread(
                () -> {
                    try {
                        reading.run();
                        read.complete(null);
                    } catch (IOException | InterruptedException | RuntimeException e) {
                        read.completeExceptionally(e);
                    }
                },
                "board");
        reader.setDaemon(true);
        reader.start();
        CountDownLatch never = new CountDownLatch(1);
        try {
            while (!read.isDone() || !chunks.isEmpty()) {
                SignalMessage chunk = chunks.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
                RetryingSubmitter.store(intake, chunk == null ? List.of() : List.of(chunk), never);
            }
            Intake.await(read);
        } finally {
            reader.interrupt();
        }
    }
}
