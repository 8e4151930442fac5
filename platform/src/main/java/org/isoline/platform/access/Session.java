package org.isoline.platform.access;

import java.time.Duration;
import java.time.Instant;

/**
 * A signed-in browser. All of it travels in a signed cookie, so no server has to remember it.
 *
 * @param id stays the same when the session is renewed
 */
public record Session(String id, Caller caller, Instant began, Instant expires) {
    /** An open station renews its session, so this is how long a closed one stays signed in: one shift. */
    public static final Duration IDLE_LIFETIME = Duration.ofHours(12);

    /** No renewal reaches past this. */
    public static final Duration LONGEST_LIFETIME = Duration.ofDays(30);

    Session renewedAt(Instant now) {
        Instant idle = now.plus(IDLE_LIFETIME);
        Instant last = began.plus(LONGEST_LIFETIME);
        return new Session(id, caller, began, idle.isBefore(last) ? idle : last);
    }
}
