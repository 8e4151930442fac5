package org.isoline.ingest.outbound;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.RecordBatchTooLargeException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.RetriableException;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The gateway's producer. A chunk that is too large for its topic is halved until it fits, and a record that Kafka will
 * never take is set aside, so a send fails only for a cause that can pass. One thread sends.
 */
public final class RecordSender implements AutoCloseable {
    /** Stands for the offset of a record that was split or set aside. */
    public static final long NO_OFFSET = -1;

    private static final Logger LOG = LoggerFactory.getLogger(RecordSender.class);

    /** A quarter of Kafka's usual limit. What follows a larger record waits for it, as its halves must not be overtaken. */
    private static final int SURELY_FITS_BYTES = 256 << 10;

    /** Long enough for a whole batch to be handed over, so that each partition is written, and synced, once for it. */
    private static final int LINGER_MILLIS = 20;

    private final Cluster cluster;
    private final Publisher publisher;
    private final Clock clock;
    private final BiConsumer<String, String> refusedBeds;
    private final Map<String, CompletableFuture<Long>> newestBehindLarge = new ConcurrentHashMap<>();
    private final AtomicLong setAside = new AtomicLong();

    /** A send may wait for room, which it must not do on the producer's own thread. */
    private final ExecutorService resending = threadNamed("gateway-resend");

    /** A flush waits for as long as a partition is away, which the sending thread must not. */
    private final ExecutorService flushing = threadNamed("gateway-flush");

    private final AtomicBoolean flushIsAsked = new AtomicBoolean();

    private final Map<Topic<?>, String> refusals = new ConcurrentHashMap<>();

    /** {@code refusedBeds} gets the bed and the reason of a chunk that is set aside, on any thread. */
    public RecordSender(Cluster cluster, Duration longestBlock, Clock clock, BiConsumer<String, String> refusedBeds) {
        this.cluster = cluster;
        this.clock = clock;
        this.refusedBeds = refusedBeds;
        Map<String, Object> properties = new HashMap<>(Map.of(
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "zstd",
                // Higher levels look harder for repeats, of which signal has few.
                ProducerConfig.COMPRESSION_ZSTD_LEVEL_CONFIG,
                1,
                ProducerConfig.CLIENT_ID_CONFIG,
                cluster.groupId("gateway-" + UUID.randomUUID())));
        properties.keySet().removeAll(cluster.settings().kafka().keySet());
        properties.putAll(Map.of(
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                longestBlock.toMillis(),
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
                5_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                10_000,
                ProducerConfig.LINGER_MS_CONFIG,
                LINGER_MILLIS));
        publisher = cluster.publisher(properties);
    }

    /** Completes with the record's offset once nothing more needs doing for it. */
    @SuppressWarnings("FutureReturnValueIgnored") // The caller gets the result.
    public CompletableFuture<Long> send(OutboundRecord record) {
        CompletableFuture<Long> before = newestBehindLarge.get(record.stay());
        boolean waits = before != null && !before.isDone();
        CompletableFuture<Long> sent =
                before != null && waits ? before.thenComposeAsync(done -> sendNow(record), resending) : sendNow(record);
        if (waits || record.value().length > SURELY_FITS_BYTES) {
            newestBehindLarge.put(record.stay(), sent);
            sent.whenComplete((offset, failure) -> newestBehindLarge.remove(record.stay(), sent));
        }
        return sent;
    }

    /** Says that no more is coming for now, so that what has been sent does not linger. Returns at once. */
    void flush() {
        if (!flushIsAsked.getAndSet(true)) {
            flushing.execute(() -> {
                flushIsAsked.set(false);
                publisher.flush();
            });
        }
    }

    /** Why Kafka answers but does not take a topic's records, as for want of a right; empty again once it takes one. */
    public Optional<String> refusal() {
        return refusals.values().stream().findFirst();
    }

    public long setAsideCount() {
        return setAside.get();
    }

    @Override
    public void close() {
        publisher.close();
        resending.shutdownNow();
        flushing.shutdown();
    }

    private static ExecutorService threadNamed(String name) {
        return Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    private CompletableFuture<Long> sendNow(OutboundRecord record) {
        return publisher
                .sendEncoded(record.topic(), record.stay(), record.value())
                .thenApply(stored -> {
                    refusals.remove(record.topic());
                    return stored.offset();
                })
                .exceptionallyCompose(
                        failure -> afterFailure(record, Objects.requireNonNullElse(failure.getCause(), failure)));
    }

    private CompletableFuture<Long> afterFailure(OutboundRecord record, Throwable failure) {
        boolean tooLarge =
                failure instanceof RecordTooLargeException || failure instanceof RecordBatchTooLargeException;
        if (tooLarge || failure instanceof InvalidRecordException) {
            return CompletableFuture.supplyAsync(() -> tooLarge ? halves(record) : List.<OutboundRecord>of(), resending)
                    .thenComposeAsync(
                            halves -> halves.isEmpty()
                                    ? setAside(record, failure)
                                    : sendNow(halves.get(0))
                                            .thenComposeAsync(first -> sendNow(halves.get(1)), resending)
                                            .thenApply(second -> NO_OFFSET),
                            resending);
        }
        if (failure instanceof ApiException
                && !(failure instanceof RetriableException)
                && !record.topic().equals(Topics.LIVE)) {
            refusals.put(
                    record.topic(),
                    "Kafka refuses records for %s (%s)"
                            .formatted(
                                    cluster.nameOf(record.topic()),
                                    failure.getClass().getSimpleName()));
        }
        return CompletableFuture.failedFuture(failure);
    }

    /** Empty for a record that cannot be split. */
    private List<OutboundRecord> halves(OutboundRecord record) {
        if (record.topic().type() != SampleChunk.class) {
            return List.of();
        }
        SampleChunk whole = cluster.codec(Topics.SAMPLES).decode(record.value());
        SampleBlock block = new SampleBlock(
                whole.getFirstSample(),
                PackedSamples.unpack(whole.getSamples(), whole.getLeads().size()));
        // A topic that cannot hold a second of signal is of no use.
        if (block.length() <= whole.getSampleRateHz()) {
            return List.of();
        }
        return Stream.of(block.slice(0, block.length() / 2), block.slice(block.length() / 2, block.length()))
                .map(half -> SampleChunk.newBuilder(whole)
                        .setFirstSample(half.firstSample())
                        .setSamples(PackedSamples.pack(half.counts()))
                        .setEndOfStream(whole.getEndOfStream() && half.endSample() == block.endSample())
                        .build())
                .map(half -> new OutboundRecord(
                        record.topic(),
                        record.stay(),
                        cluster.codec(Topics.SAMPLES).encode(half)))
                .toList();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It is logged and counted too, and the beds must not wait for it.
    private CompletableFuture<Long> setAside(OutboundRecord record, Throwable failure) {
        if (!record.topic().equals(Topics.LIVE)) {
            String topic = cluster.nameOf(record.topic());
            String reason = "Kafka will not take it for %s (%s)"
                    .formatted(topic, failure.getClass().getSimpleName());
            if (Long.bitCount(setAside.incrementAndGet()) == 1) {
                LOG.error(
                        "{} records have been set aside; the newest, of stay {}: {}",
                        setAside.get(),
                        record.stay(),
                        reason);
            }
            boolean samples = record.topic().equals(Topics.SAMPLES);
            if (samples) {
                refusedBeds.accept(
                        cluster.codec(Topics.SAMPLES).decode(record.value()).getBed(), reason);
            }
            ByteBuffer value =
                    samples && record.value().length <= SURELY_FITS_BYTES ? ByteBuffer.wrap(record.value()) : null;
            publisher.send(
                    Topics.REJECTED,
                    record.stay(),
                    new RejectedRecord(
                            topic,
                            cluster.partitionOf(record.stay()),
                            NO_OFFSET,
                            clock.instant(),
                            reason,
                            StandardCharsets.UTF_8.encode(record.stay()),
                            value));
        }
        return CompletableFuture.completedFuture(NO_OFFSET);
    }
}
