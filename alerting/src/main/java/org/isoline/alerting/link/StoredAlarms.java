package org.isoline.alerting.link;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.PagedAlarm;
import org.isoline.schemas.avro.PagingState;
import org.isoline.schemas.topic.Topics;

/** The open alarms as the copy on duty has stored them, so that any copy can answer a link. Thread-safe. */
final class StoredAlarms implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Map<String, PagedAlarm> byKey = new ConcurrentHashMap<>();
    private final Follower follower;

    StoredAlarms(Cluster cluster) {
        follower = cluster.follow("pager-links")
                .fromStart(Topics.PAGING_STATE, this::take)
                .start();
    }

    /** As of this moment; throws if Kafka cannot say. */
    Optional<PagedAlarm> find(String alarmId) throws ExecutionException, InterruptedException, TimeoutException {
        follower.sync().get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        return Optional.ofNullable(byKey.get(AlarmStates.keyOf(alarmId)))
                .filter(paged -> !AlarmStates.cleared(paged.getAlarm()));
    }

    boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }

    private void take(Received<PagingState> received) {
        PagingState state = received.value();
        if (state == null) {
            byKey.remove(received.key());
        } else if (state.getEntry() instanceof PagedAlarm paged) {
            byKey.put(received.key(), paged);
        }
    }
}
