package org.isoline.ingest.feed;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.intake.RetryingSubmitter;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;

/** Plays feeds into an intake on a thread of its own, and waits whenever the intake pushes back. */
public final class Player implements AutoCloseable {
    /** As fast as the intake takes it. */
    public static final double MAX_SPEED = Double.POSITIVE_INFINITY;

    private static final Duration BEAT = Duration.ofSeconds(1);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

    private final List<Feed> feeds;
    private final double speed;
    private final Intake intake;
    private final Instant start;
    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "feeds");

    private Player(List<Feed> feeds, double speed, Intake intake, Instant start) {
        this.feeds = List.copyOf(feeds);
        this.speed = speed;
        this.intake = intake;
        this.start = start;
    }

    /** Closes the feeds when it ends. A {@code speed} of 1 is real time. */
    public static Player start(List<Feed> feeds, double speed, Intake intake, Clock clock) {
        Set<String> beds = new HashSet<>();
        for (Feed feed : feeds) {
            if (!beds.add(Identifiers.key(feed.bed()))) {
                throw new BadInputException("two recordings would both play on the bed " + feed.bed());
            }
        }
        Player player = new Player(feeds, speed, intake, clock.instant().truncatedTo(ChronoUnit.SECONDS));
        player.thread.setDaemon(true);
        player.thread.start();
        return player;
    }

    /** A speed as people type it: {@code 10}, {@code 10x} or {@code max}. */
    public static double speed(String text) {
        String number = text.strip().toLowerCase(Locale.ROOT).replaceFirst("(?<=\\d)x$", "");
        if (number.equals("max")) {
            return MAX_SPEED;
        }
        if (!number.matches("\\d*\\.?\\d+") || Double.parseDouble(number) == 0) {
            throw new BadInputException("--speed must be a number above 0, or max, but is " + Identifiers.quote(text));
        }
        return Double.parseDouble(number);
    }

    /** Completes when every feed has ended and its last chunk is durable, or fails with what stopped the playing. */
    public CompletableFuture<Void> done() {
        return done;
    }

    /** Ends the streams that are still playing, so that their silence is not taken for a fault. */
    @Override
    public void close() {
        stopped.countDown();
        try {
            thread.join(CLOSE_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            play();
            RetryingSubmitter.store(
                    intake,
                    feeds.stream()
                            .flatMap(feed -> feed.farewell(start).stream())
                            .toList(),
                    stopped);
            done.complete(null);
        } catch (InterruptedException | RuntimeException e) {
            done.completeExceptionally(e);
        } finally {
            feeds.forEach(Feed::close);
        }
    }

    private void play() throws InterruptedException {
        RetryingSubmitter.store(
                intake, feeds.stream().flatMap(feed -> feed.patient().stream()).toList(), stopped);
        long startNanos = System.nanoTime();
        long beats = 0;
        while (stopped.getCount() > 0 && !feeds.stream().allMatch(Feed::hasEnded)) {
            double playedSeconds = speed == MAX_SPEED ? MAX_SPEED : beats * speed;
            List<SignalMessage> due = feeds.stream()
                    .flatMap(feed -> feed.next(start, playedSeconds).stream())
                    .toList();
            RetryingSubmitter.store(intake, due, stopped);
            if (due.isEmpty()
                    && stopped.await(startNanos + ++beats * BEAT.toNanos() - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return;
            }
        }
    }
}
