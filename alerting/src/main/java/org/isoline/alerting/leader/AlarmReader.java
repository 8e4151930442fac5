package org.isoline.alerting.leader;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.avro.AlarmsRead;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the alarms topic for one leader session. A partition without a leader holds up no other. */
final class AlarmReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlarmReader.class);
    private static final int NO_EPOCH = -1;

    /** Escalation waits for the answers that a partition may hold, unless it has been silent for this long. */
    private static final Duration GIVEN_UP_AFTER = Duration.ofSeconds(5);

    private final List<TopicPartition> partitions;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Admin admin;
    private final PartitionProbe probe;
    private final Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>();

    AlarmReader(Cluster cluster, List<TopicPartition> partitions, Admin admin, PartitionProbe probe) {
        this.partitions = partitions;
        this.admin = admin;
        this.probe = probe;
        consumer = cluster.consumer(Map.of());
        consumer.assign(partitions);
    }

    /** Goes on from a stored place, or from the log's end where that has moved back, as after a power cut. */
    void resume(AlarmsRead read, Map<TopicPartition, Long> ends) {
        for (int number = 0;
                number < Math.min(partitions.size(), read.getOffsets().size());
                number++) {
            TopicPartition partition = partitions.get(number);
            long offset = read.getOffsets().get(number);
            long end = ends.getOrDefault(partition, offset);
            if (end < offset) {
                LOG.warn("{} has lost its last {} records; paging goes on from its end", partition, offset - end);
            }
            // With the epoch Kafka finds the place even when new records have been written past it since.
            int epoch = number < read.getLeaderEpochs().size()
                    ? read.getLeaderEpochs().get(number)
                    : NO_EPOCH;
            OffsetAndMetadata place = new OffsetAndMetadata(
                    Math.min(offset, end), Optional.of(epoch).filter(known -> known != NO_EPOCH), "");
            consumer.seek(partition, place);
            next.put(partition, place);
        }
    }

    ConsumerRecords<String, byte[]> poll(Duration wait) {
        ConsumerRecords<String, byte[]> records = consumer.poll(wait);
        next.putAll(records.nextOffsets());
        return records;
    }

    AlarmsRead place() {
        List<OffsetAndMetadata> places = partitions.stream()
                .map(partition -> next.getOrDefault(partition, new OffsetAndMetadata(0)))
                .toList();
        return new AlarmsRead(
                places.stream().map(OffsetAndMetadata::offset).toList(),
                places.stream()
                        .map(place -> place.leaderEpoch().orElse(NO_EPOCH))
                        .toList());
    }

    /** Of the partitions that answer. They lie past any open transaction, so reaching them means that nothing was missed. */
    Map<TopicPartition, Long> ends() throws InterruptedException {
        ListOffsetsResult answers = admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())),
                new ListOffsetsOptions().timeoutMs((int) GIVEN_UP_AFTER.toMillis()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        for (TopicPartition partition : partitions) {
            try {
                ends.put(partition, answers.partitionResult(partition).get().offset());
            } catch (ExecutionException away) {
                LOG.warn("The alarms of {} cannot be read just now; the others are paged", partition);
            }
        }
        return ends;
    }

    /** Up to these ends, on every partition that has not fallen silent. */
    boolean hasReadAvailable(Map<TopicPartition, Long> ends) {
        return hasRead(ends, partition -> probe.isSilentFor(GIVEN_UP_AFTER, partition));
    }

    boolean hasReadAll(Map<TopicPartition, Long> ends) {
        return coversAll(ends) && hasRead(ends, partition -> false);
    }

    boolean coversAll(Map<TopicPartition, Long> ends) {
        return ends.size() == partitions.size();
    }

    private boolean hasRead(Map<TopicPartition, Long> ends, Predicate<TopicPartition> excused) {
        try {
            return ends.entrySet().stream()
                    .allMatch(end -> excused.test(end.getKey())
                            || consumer.position(end.getKey(), Duration.ZERO) >= end.getValue());
        } catch (org.apache.kafka.common.errors.TimeoutException notKnownYet) {
            return false;
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
