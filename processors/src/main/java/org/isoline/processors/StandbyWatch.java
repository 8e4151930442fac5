package org.isoline.processors;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.isoline.processors.stay.Recoveries;
import org.isoline.processors.topology.MonitoringTopology;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Begins a takeover's work when a partition that this processor stands by for has stopped, as its session runs out. */
final class StandbyWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StandbyWatch.class);

    /** Twice the longest time between a live processor's commits. */
    private static final long STOPPED_AFTER_MILLIS = 2000;

    /** After work in vain, so that a processor which is merely slow does not keep its standby busy too. */
    private static final Duration REST = Duration.ofSeconds(30);

    private final KafkaStreams streams;
    private final KafkaSampleLog log;
    private final Recoveries recoveries;
    private final int partitions;
    private final ExecutorService preparing;
    private final Set<Integer> underWay = ConcurrentHashMap.newKeySet();
    private final Map<Integer, Long> droppedNanos = new HashMap<>();

    StandbyWatch(KafkaStreams streams, KafkaSampleLog log, Recoveries recoveries, int partitions, int threads) {
        this.streams = streams;
        this.log = log;
        this.recoveries = recoveries;
        this.partitions = partitions;
        preparing = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "processor-standby");
            thread.setDaemon(true);
            return thread;
        });
    }

    /** For one thread. */
    void look() {
        for (int number = 0; number < partitions; number++) {
            int partition = number;
            if (log.uncommittedMillis(partition) < STOPPED_AFTER_MILLIS) {
                if (recoveries.drop(partition)) {
                    droppedNanos.put(partition, System.nanoTime());
                }
            } else if (!isResting(partition) && standsByFor(partition) && underWay.add(partition)) {
                preparing.execute(() -> prepare(partition));
            }
        }
    }

    boolean isPreparing() {
        return !underWay.isEmpty();
    }

    private boolean isResting(int partition) {
        Long dropped = droppedNanos.get(partition);
        return dropped != null && System.nanoTime() - dropped < REST.toNanos();
    }

    @Override
    public void close() {
        preparing.shutdownNow();
    }

    private boolean standsByFor(int partition) {
        return streams.metadataForLocalThreads().stream()
                .flatMap(thread -> thread.standbyTasks().stream())
                .anyMatch(task -> task.taskId().partition() == partition);
    }

    private void prepare(int partition) {
        try {
            if (log.uncommittedMillis(partition) >= STOPPED_AFTER_MILLIS) {
                recoveries.prepare(
                        partition,
                        copyOf(MonitoringTopology.STAYS, partition),
                        copyOf(MonitoringTopology.PROGRESS, partition),
                        System.currentTimeMillis() * 1000);
            }
        } catch (RuntimeException moved) {
            LOG.debug("Partition {} cannot be prepared, and is recovered once it is taken over", partition, moved);
        } finally {
            underWay.remove(partition);
        }
    }

    private ReadOnlyKeyValueStore<String, byte[]> copyOf(String store, int partition) {
        return streams.store(
                StoreQueryParameters.fromNameAndType(store, QueryableStoreTypes.<String, byte[]>keyValueStore())
                        .withPartition(partition)
                        .enableStaleStores());
    }
}
