package org.isoline.platform.access;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Limits wrong passwords. The tightest limit is on one name from one address, so that a stranger's few guesses do not
 * lock a nurse out of the station.
 */
final class GuessLimiter {
    static final Duration WINDOW = Duration.ofMinutes(5);
    static final int PER_NAME_AND_ADDRESS = 5;
    static final int PER_NAME = 25;
    static final int PER_ADDRESS = 100;

    /** Each entry costs its sender a password hash, which bounds how many fit in a window. */
    private final Map<Scope, Tally> tallies = new HashMap<>();

    private record Scope(String name, String address, int limit) {}

    private record Tally(Instant ends, int guesses) {}

    /** Counts a guess before it is tried, or says how long to wait. */
    synchronized Optional<Duration> charge(String name, String address, Instant now) {
        tallies.values().removeIf(tally -> !tally.ends().isAfter(now));
        List<Scope> scopes = scopes(name, address);
        for (Scope scope : scopes) {
            Tally tally = tallies.get(scope);
            if (tally != null && tally.guesses() >= scope.limit()) {
                return Optional.of(Duration.between(now, tally.ends()));
            }
        }
        scopes.forEach(scope -> tallies.merge(
                scope, new Tally(now.plus(WINDOW), 1), (old, one) -> new Tally(old.ends(), old.guesses() + 1)));
        return Optional.empty();
    }

    /** Takes back a guess that was right. */
    synchronized void refund(String name, String address) {
        scopes(name, address)
                .forEach(scope ->
                        tallies.computeIfPresent(scope, (key, old) -> new Tally(old.ends(), old.guesses() - 1)));
    }

    private static List<Scope> scopes(String name, String address) {
        String shortName = Secrets.sha256(name);
        return List.of(
                new Scope(shortName, address, PER_NAME_AND_ADDRESS),
                new Scope(shortName, "", PER_NAME),
                new Scope("", address, PER_ADDRESS));
    }
}
