package org.isoline.alerting.channel;

import java.time.Duration;
import java.util.Locale;

/**
 * How one attempt ended.
 *
 * @param detail goes to logs and the deliveries topic, so it never quotes an address or what the receiver wrote
 * @param retryAfter the least wait that the receiver asked for
 * @param partly some of the receiver's addresses have the page, and must not wait for the next one behind the others
 */
public record DeliveryOutcome(Status status, String detail, Duration retryAfter, boolean partly) {
    public DeliveryOutcome(Status status, String detail, Duration retryAfter) {
        this(status, detail, retryAfter, false);
    }

    /** What becomes of the page. */
    public enum Status {
        DELIVERED,
        RETRYING,
        FAILED;

        /** As the deliveries topic spells it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static DeliveryOutcome delivered(String detail) {
        return new DeliveryOutcome(Status.DELIVERED, detail, Duration.ZERO);
    }

    public static DeliveryOutcome retry(String detail) {
        return new DeliveryOutcome(Status.RETRYING, detail, Duration.ZERO);
    }

    /** A network error is always worth another attempt. */
    public static DeliveryOutcome retry(Throwable error) {
        Throwable root = error;
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            root = cause;
            if (cause instanceof java.net.SocketTimeoutException
                    || cause instanceof java.net.http.HttpTimeoutException
                    || cause instanceof java.util.concurrent.TimeoutException) {
                return retry("no answer in time");
            }
            if (cause instanceof javax.net.ssl.SSLException) {
                return retry("TLS failed: " + cause.getMessage());
            }
        }
        if (root instanceof java.net.UnknownHostException
                || root instanceof java.nio.channels.UnresolvedAddressException) {
            return retry("the host name is unknown");
        }
        if (root instanceof java.net.ConnectException || root instanceof java.nio.channels.ClosedChannelException) {
            return retry("cannot connect");
        }
        return retry("the connection failed (" + root.getClass().getSimpleName() + ")");
    }

    public static DeliveryOutcome failed(String detail) {
        return new DeliveryOutcome(Status.FAILED, detail, Duration.ZERO);
    }

    public boolean isDelivered() {
        return status == Status.DELIVERED;
    }
}
