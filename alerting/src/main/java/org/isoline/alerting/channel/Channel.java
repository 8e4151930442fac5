package org.isoline.alerting.channel;

import java.time.Duration;
import java.util.Optional;
import org.isoline.schemas.avro.PageKind;

/** One paging system's protocol. Making one connects to nothing. Thread-safe. */
public interface Channel {
    /** Makes one attempt, and returns within the receiver's timeout for each request that the protocol needs. */
    DeliveryOutcome send(OutgoingPage message);

    /** Whether it holds lesser pages back to keep room for high alarms. */
    default boolean keepsRoomForHigh() {
        return false;
    }

    /** As {@link #send}, for a page that a high one of its alarm waits behind, and that may use that room. */
    default DeliveryOutcome sendAheadOfHigh(OutgoingPage message) {
        return send(message);
    }

    /** Whether such a page means anything to this system. Those that do not are passed over. */
    default boolean carries(PageKind kind) {
        return kind != PageKind.REFRESH;
    }

    /** How often an open alert must be sent again, where it would otherwise lapse. */
    default Optional<Duration> refreshInterval() {
        return Optional.empty();
    }

    /** Whether the end of an alarm withdraws its page, so that one which ends at once may never ring. */
    default boolean withdrawsPages() {
        return false;
    }
}
