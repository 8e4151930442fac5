package org.isoline.alerting.leader;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.isoline.alerting.delivery.ReceiverQueue;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.wire.AvroCodec;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.avro.OwedPages;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gets pages to their couriers: directly as they are written, or from the topic for one that has fallen behind. */
final class PageOutbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PageOutbox.class);
    private static final Duration POLL = Duration.ofMillis(5);

    private final AvroCodec<Page> codec;
    private final TopicPartition partition;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, ReceiverQueue> couriers;
    private long end;
    private long position = -1;

    PageOutbox(Cluster cluster, Map<String, ReceiverQueue> couriers) {
        this.couriers = couriers;
        codec = cluster.codec(Topics.PAGES);
        partition = new TopicPartition(cluster.nameOf(Topics.PAGES), 0);
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                20,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                ReceiverQueue.CAPACITY));
        consumer.assign(List.of(partition));
    }

    TopicPartition partition() {
        return partition;
    }

    void restore(List<OwedPages> remembered, long endOffset) {
        end = endOffset;
        for (OwedPages owed : remembered) {
            ReceiverQueue courier = couriers.get(owed.getReceiver());
            if (courier == null) {
                LOG.warn(
                        "Pages are owed to {}, which is no longer a receiver; they are sent if it returns",
                        owed.getReceiver());
            } else {
                courier.restore(owed, end);
            }
        }
    }

    void add(PagingTransaction.Written written) {
        end = written.offset() + 1;
        Objects.requireNonNull(couriers.get(written.page().getReceiver())).offer(written.offset(), written.page());
    }

    /** Reads one batch for the couriers that want it, and says whether any did. */
    boolean readBacklog() {
        OptionalLong from = couriers.values().stream()
                .flatMapToLong(courier -> courier.wants().stream())
                .min();
        if (from.isEmpty()) {
            return false;
        }
        if (from.getAsLong() != position) {
            consumer.seek(partition, from.getAsLong());
        }
        List<ConsumerRecord<String, byte[]>> batch = consumer.poll(POLL).records(partition);
        position = consumer.position(partition, LeaderSession.PATIENCE);
        couriers.forEach((name, courier) -> {
            long wanted = courier.wants().orElse(Long.MAX_VALUE);
            if (wanted < position || (wanted == position && position >= end)) {
                courier.catchUp(pagesOf(name, batch), position, end);
            }
        });
        return true;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private SortedMap<Long, Page> pagesOf(String receiver, List<ConsumerRecord<String, byte[]>> batch) {
        SortedMap<Long, Page> pages = new TreeMap<>();
        for (ConsumerRecord<String, byte[]> record : batch) {
            if (receiver.equals(record.key())) {
                try {
                    pages.put(record.offset(), codec.decode(record.value()));
                } catch (MalformedRecordException e) {
                    LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), e.getMessage());
                }
            }
        }
        return pages;
    }
}
