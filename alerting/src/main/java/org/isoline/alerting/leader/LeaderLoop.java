package org.isoline.alerting.leader;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.isoline.kafka.cluster.Cluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The pager's thread. It stands by until this copy is chosen, then pages, and starts afresh after any failure. */
public final class LeaderLoop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LeaderLoop.class);
    private static final Duration STANDBY_POLL = Duration.ofMillis(100);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);
    private static final Duration STALLED_AFTER = Duration.ofSeconds(20);
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final LeaderContext assignment;
    private final Thread thread = new Thread(this::run, "pager");
    private final List<DeliveryBarrier> waiters = new CopyOnWriteArrayList<>();
    private volatile @Nullable String trouble = "it is joining its group";
    private volatile boolean onDuty;
    private volatile long lastTurnNanos = System.nanoTime();
    private volatile boolean closed;

    private LeaderLoop(Cluster cluster, LeaderContext assignment) {
        this.cluster = cluster;
        this.assignment = assignment;
    }

    public static LeaderLoop start(Cluster cluster, LeaderContext assignment) {
        LeaderLoop duty = new LeaderLoop(cluster, assignment);
        duty.thread.setDaemon(true);
        duty.thread.start();
        return duty;
    }

    public Optional<String> whyNotReady() {
        boolean stalled = System.nanoTime() - lastTurnNanos > STALLED_AFTER.toNanos();
        return Optional.ofNullable(trouble == null && stalled ? "it is waiting for Kafka or the registry" : trouble);
    }

    /** Whether this is the copy that pages, and it is working. */
    public boolean isPaging() {
        return onDuty && whyNotReady().isEmpty();
    }

    public boolean isAlive() {
        return thread.isAlive();
    }

    public CompletableFuture<Void> whenAllDelivered() {
        DeliveryBarrier waiter = new DeliveryBarrier();
        waiters.add(waiter);
        if (closed) {
            waiter.delivered.cancel(false);
        }
        return waiter.delivered;
    }

    @Override
    public void close() {
        closed = true;
        try {
            thread.join(TIME_TO_FINISH.multipliedBy(3).toMillis());
            thread.interrupt();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        waiters.forEach(waiter -> waiter.delivered.cancel(false));
    }

    private void run() {
        boolean failing = false;
        while (!closed) {
            // After a failure the election is held anew, so that a copy which cannot work makes way for one that can.
            try (LeaderElection election = new LeaderElection(cluster)) {
                while (!closed) {
                    if (election.isWon(STANDBY_POLL)) {
                        serve(election);
                    }
                    trouble = election.hasJoined() ? null : "it is joining its group";
                    lastTurnNanos = System.nanoTime();
                }
            } catch (InterruptedException e) {
                return;
            } catch (ExecutionException | TimeoutException | RuntimeException e) {
                if (!closed && (!failing || trouble == null)) {
                    report(e);
                }
                failing = true;
                trouble =
                        "it is starting again after a failure (" + e.getClass().getSimpleName() + ")";
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
        }
    }

    /** An outage needs one line; anything else is a defect, and needs its stack. */
    private static void report(Exception failure) {
        if (failure instanceof RuntimeException && !(failure instanceof KafkaException)) {
            LOG.error("The pager failed, and starts again from what it has stored", failure);
        } else {
            LOG.warn("The pager starts again from what it has stored: {}", failure.toString());
        }
    }

    private void serve(LeaderElection election) throws ExecutionException, InterruptedException, TimeoutException {
        try (LeaderSession term = new LeaderSession(cluster, assignment)) {
            term.begin();
            assignment.meters().onDuty(true);
            onDuty = true;
            while (election.isWon(Duration.ZERO)) {
                if (closed) {
                    term.finish(TIME_TO_FINISH);
                    return;
                }
                term.turn();
                waiters.removeIf(waiter -> waiter.delivered.isDone());
                term.answer(waiters);
                lastTurnNanos = System.nanoTime();
                trouble = null;
            }
        } finally {
            onDuty = false;
            assignment.meters().onDuty(false);
        }
    }
}
