package org.isoline.alerting.answer;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.GroupMember;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.topic.Topics;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the answer to a page into commands for the processors, with a record of who gave it. Thread-safe. */
final class Acknowledger implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Acknowledger.class);
    private static final Duration PATIENCE = Duration.ofSeconds(4);
    private static final int NAME_CHARACTERS = 100;

    private final AnswerablePages pages;
    private final Publisher publisher;
    private final Clock clock;

    /** What came of an answer. */
    enum Result {
        TAKEN,
        /** Its page is unknown, answered already, or overtaken by something worse. */
        STALE,
        /** Kafka cannot take it just now, so its sender should try again. */
        UNAVAILABLE
    }

    Acknowledger(Cluster cluster, Set<String> receivers, Clock clock) {
        this.clock = clock;
        pages = new AnswerablePages(cluster, receivers, clock);
        publisher = cluster.publisher(Map.of("max.block.ms", PATIENCE.toMillis()));
    }

    Result acknowledge(String receiver, Predicate<Page> meant, String person) {
        try {
            Optional<Page> page = pages.find(receiver, meant);
            if (page.isEmpty()) {
                LOG.info("An answer from {} is for no page that is still open", receiver);
                return Result.STALE;
            }
            String name = OutgoingPage.cut(OutgoingPage.oneLine(person).strip(), NAME_CHARACTERS);
            send(
                    page.get(),
                    OutgoingPage.cut(
                            (name.isEmpty() ? "someone" : name) + " through " + receiver, 2 * NAME_CHARACTERS));
            return Result.TAKEN;
        } catch (ExecutionException | TimeoutException | CancellationException away) {
            return Result.UNAVAILABLE;
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
            return Result.UNAVAILABLE;
        }
    }

    private void send(Page page, String actor) throws ExecutionException, InterruptedException, TimeoutException {
        boolean group = !page.getMembers().isEmpty();
        Instant now = clock.instant();
        List<CompletableFuture<?>> stored = new ArrayList<>();
        for (GroupMember alarm : AlarmStates.behind(page.getAlarm(), page.getMembers())) {
            Command command = Command.newBuilder()
                    // The same for a repeat, which then acts once.
                    .setCommandId("answer-" + page.getPageId() + "-"
                            + alarm.getAlarmId().hashCode())
                    .setKind(CommandKind.ACKNOWLEDGE)
                    .setStay(alarm.getStay())
                    .setAlarmId(alarm.getAlarmId())
                    // A group's sequence is not its members', so the page's time says what was seen.
                    .setSeenSequence(group ? null : page.getAlarm().getSequence())
                    .setIssuedAt(group ? page.getCreatedAt() : now)
                    .setIssuedBy(actor)
                    .build();
            stored.add(publisher.send(
                    Topics.AUDIT,
                    actor,
                    new AuditRecord(now, actor, "acknowledge", alarm.getStay(), alarm.getAlarmId())));
            stored.add(publisher.send(Topics.COMMANDS, alarm.getStay(), command));
        }
        CompletableFuture.allOf(stored.toArray(CompletableFuture[]::new))
                .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    boolean isAlive() {
        return pages.isAlive();
    }

    @Override
    public void close() {
        pages.close();
        publisher.close();
    }
}
