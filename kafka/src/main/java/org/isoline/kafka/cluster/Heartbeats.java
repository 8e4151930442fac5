package org.isoline.kafka.cluster;

import java.time.Duration;
import java.time.Instant;
import org.isoline.schemas.avro.Heartbeat;

/** What the roles must read alike in a processor's heartbeat. */
public final class Heartbeats {
    /** Past this, someone is paged and senders are slowed. */
    public static final Duration FAR_BEHIND = Duration.ofSeconds(15);

    private Heartbeats() {}

    /** All that had reached the partition by then has been analysed. */
    public static Instant analysedUpTo(Heartbeat beat) {
        return beat.getAt().minusMillis(beat.getLagMillis());
    }
}
