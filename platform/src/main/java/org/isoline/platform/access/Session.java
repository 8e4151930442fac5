package org.isoline.platform.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A signed-in browser. All of it travels in a signed cookie, so no server has to remember it.
 *
 * @param id stays the same when the session is renewed
 */
public record Session(String id, Caller caller, Instant began, Instant expires) {
    /** An open station renews its session, so this is how long a closed one stays signed in: one shift. */
    public static final Duration IDLE_LIFETIME = Duration.ofHours(12);

    private static final Duration LONGEST_OF_ACCOUNT = Duration.ofDays(30);

    /** The provider is asked only at sign-in, so this is how long it takes to notice that someone has left. */
    private static final Duration LONGEST_OF_PROVIDER = Duration.ofDays(7);

    /** The time that no renewal reaches past. A viewer has none, so that a wall display is never signed out. */
    public Optional<Instant> endsAt() {
        return caller.role() == AccessRole.VIEWER
                ? Optional.empty()
                : Optional.of(began.plus(
                        caller.name().startsWith(Access.PROVIDER_PREFIX) ? LONGEST_OF_PROVIDER : LONGEST_OF_ACCOUNT));
    }

    Session renewedAt(Instant now) {
        Instant idle = now.plus(IDLE_LIFETIME);
        return new Session(id, caller, began, endsAt().filter(idle::isAfter).orElse(idle));
    }
}
