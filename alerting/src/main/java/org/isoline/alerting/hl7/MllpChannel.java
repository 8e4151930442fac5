package org.isoline.alerting.hl7;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.isoline.alerting.channel.Channel;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Tls;

/** Sends each page to an alert manager in an MLLP frame, on a connection of its own, and awaits the ACK. */
public final class MllpChannel implements Channel {
    private static final char START_BLOCK = 0x0b;
    private static final char END_BLOCK = 0x1c;
    private static final int LARGEST_ACK_BYTES = 64 << 10;
    private static final Pattern ACKNOWLEDGEMENT = Pattern.compile("(?m)^MSA\\|([AC][AER])\\|([^|\\r\\n]*)");

    private final String host;
    private final int port;
    private final Optional<Tls> tls;
    private final Duration timeout;
    private final AlertReport report;
    private final Optional<StatusListenerSettings> statusReports;

    private MllpChannel(Section section, Duration timeout) {
        host = section.requiredText("host");
        port = section.integer("port", 1, 65_535).orElse(2575);
        tls = Tls.forClient(section);
        this.timeout = timeout;
        statusReports = section.has("status-reports")
                ? Optional.of(StatusListenerSettings.read(section.section("status-reports")))
                : Optional.empty();
        report = new AlertReport(
                section.text("sending-facility").orElse(""),
                section.text("receiving-application").orElse(""),
                section.text("receiving-facility").orElse(""));
    }

    public static MllpChannel read(Section section, Duration timeout) {
        return new MllpChannel(section, timeout);
    }

    public Optional<StatusListenerSettings> statusReports() {
        return statusReports;
    }

    @Override
    public DeliveryOutcome send(OutgoingPage message) {
        long deadlineNanos = System.nanoTime() + timeout.toNanos();
        String frame = START_BLOCK + report.of(message, Instant.now()) + END_BLOCK + '\r';
        try (Socket plain = new Socket()) {
            plain.connect(new InetSocketAddress(host, port), millisUntil(deadlineNanos));
            plain.setSoTimeout(millisUntil(deadlineNanos));
            try (Socket socket = secured(plain)) {
                socket.getOutputStream().write(frame.getBytes(StandardCharsets.UTF_8));
                return outcomeOf(
                        readFrame(socket, deadlineNanos), message.page().getPageId());
            }
        } catch (IOException e) {
            return DeliveryOutcome.retry(e);
        }
    }

    private Socket secured(Socket plain) throws IOException {
        if (tls.isEmpty()) {
            return plain;
        }
        SSLSocket socket = (SSLSocket) tls.get().context().getSocketFactory().createSocket(plain, host, port, true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        return socket;
    }

    private static String readFrame(Socket socket, long deadlineNanos) throws IOException {
        InputStream in = new BufferedInputStream(socket.getInputStream());
        StringBuilder frame = new StringBuilder();
        while (frame.length() < LARGEST_ACK_BYTES) {
            socket.setSoTimeout(millisUntil(deadlineNanos));
            int next = in.read();
            if (next < 0) {
                throw new EOFException();
            }
            if (next == END_BLOCK) {
                break;
            }
            frame.append((char) next);
        }
        return frame.toString();
    }

    /** AE and CR refuse the content, which no retry changes; AR and CE report the receiver's own trouble. */
    private static DeliveryOutcome outcomeOf(String ack, String controlId) {
        Matcher msa = ACKNOWLEDGEMENT.matcher(ack);
        if (!msa.find() || !msa.group(2).equals(controlId)) {
            return DeliveryOutcome.retry("the answer is not an ACK of this message");
        }
        String detail = "ACK " + msa.group(1);
        return switch (msa.group(1)) {
            case "AA", "CA" -> DeliveryOutcome.delivered(detail);
            case "AE", "CR" -> DeliveryOutcome.failed(detail);
            default -> DeliveryOutcome.retry(detail);
        };
    }

    private static int millisUntil(long deadlineNanos) throws SocketTimeoutException {
        long millis = TimeUnit.NANOSECONDS.toMillis(deadlineNanos - System.nanoTime());
        if (millis <= 0) {
            throw new SocketTimeoutException();
        }
        return (int) millis;
    }
}
