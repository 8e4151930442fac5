package org.isoline.alerting.answer;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/**
 * The pages that can still be answered from a paging system, followed from the outbox so that any copy knows them. A
 * page drops out once its alarm is answered, paused or cleared, so a repeated answer cannot silence a reminder.
 */
final class AnswerablePages implements AutoCloseable {
    private static final Duration KEPT = Duration.ofDays(2);
    private static final int MOST_PAGES_OF_ALARM = 100;
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private final Set<String> receivers;
    private final Map<List<String>, Deque<Page>> byReceiverAndAlarm = new HashMap<>();
    private final Follower follower;

    AnswerablePages(Cluster cluster, Set<String> receivers, Clock clock) {
        this.receivers = receivers;
        follower = cluster.follow("pager-answers")
                .since(Topics.PAGES, clock.instant().minus(KEPT), received -> take(received.value()))
                .start();
    }

    private synchronized void take(@Nullable Page page) {
        if (page == null || !receivers.contains(page.getReceiver())) {
            return;
        }
        List<String> key = List.of(page.getReceiver(), page.getAlarm().getAlarmId());
        if (!AlarmStates.answerable(page.getAlarm())) {
            byReceiverAndAlarm.remove(key);
            return;
        }
        Deque<Page> pages = byReceiverAndAlarm.computeIfAbsent(key, absent -> new ArrayDeque<>());
        if (pages.add(page) && pages.size() > MOST_PAGES_OF_ALARM) {
            pages.remove();
        }
    }

    /** The first of a receiver's pages that matches. Empty too if its alarm has got worse since. */
    Optional<Page> find(String receiver, Predicate<Page> meant)
            throws ExecutionException, InterruptedException, TimeoutException {
        follower.sync().get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        synchronized (this) {
            return byReceiverAndAlarm.values().stream()
                    .flatMap(pages -> pages.stream()
                            .filter(page -> page.getReceiver().equals(receiver) && meant.test(page))
                            .limit(1)
                            .filter(page -> page.getAlarm().getSequence()
                                    >= pages.getLast().getAlarm().getWorseSequence()))
                    .findAny();
        }
    }

    boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }
}
