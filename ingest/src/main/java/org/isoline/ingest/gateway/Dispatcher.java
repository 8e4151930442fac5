package org.isoline.ingest.gateway;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.outbound.PartitionSpools;
import org.isoline.ingest.spool.Spool;
import org.isoline.ingest.stay.StayPublisher;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes every input's messages durable, in the order of their arrival: on Kafka when it answers and nothing older
 * waits, else in the spool. One thread does both, a batch at a time, so nothing overtakes the backlog on its topic.
 */
final class Dispatcher implements Intake, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final int QUEUE_BYTES = 32 << 20;
    private static final int BATCH_BYTES = 4 << 20;

    private static final Duration IDLE = Duration.ofMillis(100);
    private static final Duration LULL = Duration.ofMillis(2);
    private static final Duration BATCH_EVERY = Duration.ofMillis(40);
    private static final Duration TICK = Duration.ofSeconds(1);

    private final StayPublisher publisher;
    private final Spool<Arrival> spool;
    private final PartitionSpools partitionSpools;
    private final Clock clock;
    private final BlockingQueue<Pending> queue = new LinkedBlockingQueue<>();
    private final Semaphore room = new Semaphore(QUEUE_BYTES);
    private final Thread thread = new Thread(this::run, "gateway-dispatch");
    private volatile @Nullable String whyRefusing;
    private volatile boolean closed;
    private long gatheredNanos = System.nanoTime();

    private record Pending(Arrival arrival, int bytes, CompletableFuture<Void> durable) {}

    Dispatcher(
            StayPublisher publisher,
            Spool<Arrival> spool,
            PartitionSpools partitionSpools,
            Clock clock,
            MeterRegistry meters) {
        this.partitionSpools = partitionSpools;
        this.publisher = publisher;
        this.spool = spool;
        this.clock = clock;
        Gauge.builder("isoline_gateway_spool_bytes", this, Dispatcher::waitingBytes)
                .description("What waits in the spool for Kafka")
                .register(meters);
        Gauge.builder("isoline_gateway_spool_capacity_bytes", spool, Spool::capacityBytes)
                .description("The most that the spool may hold")
                .register(meters);
        Gauge.builder("isoline_gateway_spool_full", this, self -> self.whyRefusing == null ? 0 : 1)
                .description("1 while senders are turned away because the spool is full or its disk fails")
                .register(meters);
        Gauge.builder(
                        "isoline_gateway_kafka_reachable",
                        publisher,
                        kafka -> kafka.isReachable() && !partitionSpools.isAnyAway() ? 1 : 0)
                .description(
                        "0 while messages go to the spool because Kafka, or one of its partitions, does not answer")
                .register(meters);
        FunctionCounter.builder(
                        "isoline_gateway_spool_damaged_bytes",
                        spool,
                        shared -> shared.damagedBytes() + partitionSpools.damagedBytes())
                .description("Torn or damaged bytes passed over in the spool")
                .register(meters);
        Gauge.builder("isoline_gateway_slowed_partitions", publisher, StayPublisher::slowedPartitions)
                .description("Partitions whose senders are slowed to the pace of analysis")
                .register(meters);
        FunctionCounter.builder("isoline_gateway_set_aside", publisher, StayPublisher::setAsideCount)
                .description("Records that Kafka will never take")
                .register(meters);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public synchronized CompletableFuture<Void> submit(Message message) {
        int bytes = message.heapBytes();
        if (closed || !room.tryAcquire(bytes)) {
            return CompletableFuture.failedFuture(
                    new BusyException(closed ? "the gateway is stopping" : "the gateway is overloaded"));
        }
        Pending pending = new Pending(
                new Arrival(message, clock.instant().truncatedTo(ChronoUnit.MILLIS)), bytes, new CompletableFuture<>());
        queue.add(pending);
        return pending.durable();
    }

    @Override
    public void refused(String bed, String reason) {
        publisher.refused(bed, reason);
    }

    Optional<String> whyRefusing() {
        return Optional.ofNullable(whyRefusing);
    }

    /** In all spools. */
    long waitingBytes() {
        return spool.waitingBytes() + partitionSpools.waitingBytes();
    }

    /** Whether messages wait that have not been given their stay yet. */
    boolean hasBacklog() {
        return spool.waitingBytes() > 0;
    }

    boolean isAlive() {
        return thread.isAlive();
    }

    /** Stores what was submitted. A backlog stays in the spool for the next start. */
    @Override
    public void close() {
        stopTaking();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void stopTaking() {
        closed = true;
    }

    private void run() {
        List<Pending> batch = new ArrayList<>();
        long nextTickNanos = System.nanoTime();
        try (spool;
                partitionSpools) {
            while (!closed || !queue.isEmpty()) {
                fill(
                        batch,
                        (hasBacklog() || partitionSpools.isDraining()) && publisher.isReachable()
                                ? Duration.ZERO
                                : IDLE);
                gatheredNanos = System.nanoTime();
                refuseWhatCannotWait(batch);
                List<Arrival> accepted = store(batch);
                batch.clear();
                publisher.catchUp(accepted, spool.waitingBytes());
                drain();
                if (System.nanoTime() - nextTickNanos >= 0) {
                    Pending next = queue.peek();
                    Instant deliveredUpTo =
                            next == null ? clock.instant() : next.arrival().at();
                    publisher.tick(hasBacklog() || whyRefusing != null ? null : deliveredUpTo);
                    nextTickNanos = System.nanoTime() + TICK.toNanos();
                }
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            LOG.error("The gateway cannot go on", e);
        } finally {
            stopTaking();
            queue.drainTo(batch);
            batch.forEach(
                    pending -> pending.durable().completeExceptionally(new BusyException("the gateway has stopped")));
        }
    }

    /**
     * A batch costs the broker far more than a chunk does, so it grows for as long as more keeps coming, until {@link
     * #BATCH_EVERY} after the one before. A sender that waits for each answer loses only one {@link #LULL}.
     */
    private void fill(List<Pending> batch, Duration wait) throws InterruptedException {
        int bytes = 0;
        Pending next = queue.poll(wait.toMillis(), TimeUnit.MILLISECONDS);
        long deadlineNanos = gatheredNanos + Math.min(wait.toNanos(), BATCH_EVERY.toNanos());
        while (next != null) {
            batch.add(next);
            bytes += next.bytes();
            if (bytes >= BATCH_BYTES) {
                return;
            }
            if (queue.isEmpty() && System.nanoTime() - deadlineNanos < 0) {
                LockSupport.parkNanos(LULL.toNanos());
            }
            next = queue.poll();
        }
    }

    /** When one partition's records have filled the spool, its beds alone are turned away. */
    private void refuseWhatCannotWait(List<Pending> batch) {
        if (partitionSpools.waitingBytes() >= spool.capacityBytes() && publisher.isReachable()) {
            batch.removeIf(pending -> {
                boolean refused = publisher.wouldWait(pending.arrival());
                if (refused) {
                    room.release(pending.bytes());
                    pending.durable()
                            .completeExceptionally(
                                    new BusyException("this bed's partition is away, and the spool is full"));
                }
                return refused;
            });
        }
    }

    /** Returns what it has accepted. */
    private List<Arrival> store(List<Pending> batch) {
        if (batch.isEmpty()) {
            return List.of();
        }
        List<Arrival> arrivals = batch.stream().map(Pending::arrival).toList();
        int stored = hasBacklog() ? 0 : publisher.deliver(arrivals);
        String refusal = "Kafka is away or behind, and the spool is full";
        try {
            stored += spool.append(
                    arrivals.subList(stored, arrivals.size()), spool.capacityBytes() - partitionSpools.waitingBytes());
        } catch (IOException e) {
            refusal = "the spool cannot be written: " + e.getMessage();
        }
        if (stored < batch.size() && whyRefusing == null) {
            LOG.error("Senders are being turned away: {}", refusal);
        }
        whyRefusing = stored < batch.size() ? refusal : null;
        for (int i = 0; i < batch.size(); i++) {
            room.release(batch.get(i).bytes());
            if (i < stored) {
                publisher.answer(arrivals.get(i), batch.get(i).durable());
            } else {
                batch.get(i).durable().completeExceptionally(new BusyException(refusal));
            }
        }
        return arrivals.subList(0, stored);
    }

    private void drain() throws IOException {
        // The partitions' spools go first, or the backlog would only move into them.
        if (publisher.isReachable() && !partitionSpools.isDraining()) {
            spool.drain(publisher::deliver);
            // A balancer sends nothing to a gateway that is not ready, so readiness must come back by itself.
            if (!hasBacklog()) {
                whyRefusing = null;
            }
        }
    }
}
