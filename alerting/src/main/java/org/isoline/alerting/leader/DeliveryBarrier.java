package org.isoline.alerting.leader;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.TopicPartition;

/** Someone who waits until the alarm events written so far have been delivered. */
final class DeliveryBarrier {
    final CompletableFuture<Void> delivered = new CompletableFuture<>();

    /** Where the alarms topic ended; the pager's thread looks it up when it first sees the waiter. */
    Map<TopicPartition, Long> ends = Map.of();
}
