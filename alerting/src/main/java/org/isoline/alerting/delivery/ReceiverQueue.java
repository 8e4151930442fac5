package org.isoline.alerting.delivery;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.receiver.Receiver;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.OwedPages;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Carries one receiver's pages. Each alarm has a queue of its own, so its pages keep their order and one that is stuck
 * holds up no other alarm. At most {@link #CAPACITY} pages are in memory; the rest wait in the outbox topic.
 *
 * <p>One thread calls every method. Only the attempts run on its own threads.
 */
public final class ReceiverQueue implements AutoCloseable {
    public static final int CAPACITY = 2000;

    private static final Logger LOG = LoggerFactory.getLogger(ReceiverQueue.class);
    private static final long NONE = -1;

    private static final Comparator<Parcel> MOST_URGENT = Comparator.comparing((Parcel parcel) -> parcel.attempts > 0)
            .thenComparing(parcel -> parcel.page.getAlarm().getPriority(), Comparator.reverseOrder())
            .thenComparing(parcel -> parcel.dueAt)
            .thenComparingLong(parcel -> parcel.offset);

    private final Receiver receiver;
    private final Function<Page, OutgoingPage> wording;
    private final Clock clock;
    private final ExecutorService threads;
    private final Map<String, Deque<Parcel>> queues = new HashMap<>();
    private final Queue<Returned> returned = new ConcurrentLinkedQueue<>();

    /** Offsets owed from before a restart that have not been read again yet. */
    private final NavigableSet<Long> toRecover = new TreeSet<>();

    private long unreadFrom = NONE;
    private int held;
    private int underWay;
    private boolean changed;

    private static final class Parcel {
        private final long offset;
        private final Page page;
        private int attempts;
        private boolean partlyDelivered;
        private boolean aheadOfHigh;
        private Instant firstBegan = Instant.MIN;
        private Instant lastBegan = Instant.MIN;
        private Instant dueAt = Instant.MIN;

        Parcel(long offset, Page page) {
            this.offset = offset;
            this.page = page;
        }
    }

    private record Returned(Parcel parcel, DeliveryOutcome outcome, Instant at) {}

    public ReceiverQueue(Receiver receiver, Function<Page, OutgoingPage> wording, Clock clock) {
        this.receiver = receiver;
        this.wording = wording;
        this.clock = clock;
        threads = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "page-" + receiver.name());
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Takes over what was owed; {@code outboxEnd} is the offset after the last page written so far. */
    public void restore(OwedPages owed, long outboxEnd) {
        // After a power cut the outbox may end before what was remembered of it.
        owed.getUnfinished().stream().filter(offset -> offset < outboxEnd).forEach(toRecover::add);
        unreadFrom = Math.min(outboxEnd, Objects.requireNonNullElse(owed.getUnreadFrom(), outboxEnd));
    }

    /** Takes a page that has just been written, unless older ones are waiting or there is no room. */
    public void offer(long offset, Page page) {
        if (unreadFrom != NONE) {
            return;
        }
        if (held < CAPACITY) {
            enqueue(offset, page);
        } else {
            unreadFrom = offset;
            changed = true;
        }
    }

    /** Where it needs the outbox read from, if it has fallen behind and has room again. */
    public OptionalLong wants() {
        if (!toRecover.isEmpty()) {
            return OptionalLong.of(toRecover.first());
        }
        return unreadFrom != NONE && held <= CAPACITY / 2 ? OptionalLong.of(unreadFrom) : OptionalLong.empty();
    }

    /** Takes what it is owed among its own pages, read from no later than it {@link #wants} and up to {@code until}. */
    public void catchUp(SortedMap<Long, Page> pages, long until, long outboxEnd) {
        changed = true;
        for (Map.Entry<Long, Page> page : pages.entrySet()) {
            long offset = page.getKey();
            if (offset >= unreadFrom && held >= CAPACITY) {
                toRecover.clear();
                unreadFrom = offset;
                return;
            }
            if (offset >= unreadFrom || toRecover.contains(offset)) {
                enqueue(offset, page.getValue());
            }
        }
        toRecover.headSet(until).clear();
        unreadFrom = until >= outboxEnd ? NONE : Math.max(unreadFrom, until);
    }

    /** Begins the attempts that are due, as far as there are connections for them. */
    public void dispatch() {
        Instant now = clock.instant();
        List<Parcel> due = queues.values().stream()
                .map(Deque::getFirst)
                .filter(parcel -> !parcel.dueAt.isAfter(now)
                        || (!parcel.dueAt.equals(Instant.MAX) && !parcel.aheadOfHigh && holdsUpHigh(parcel)))
                .sorted(MOST_URGENT)
                .toList();
        for (Parcel parcel : due) {
            // Retries that hang must leave a way through for a new alarm.
            int connections = receiver.connections() - (parcel.attempts > 0 ? receiver.connections() / 4 : 0);
            if (underWay >= connections) {
                break;
            }
            underWay++;
            parcel.firstBegan = parcel.attempts++ == 0 ? now : parcel.firstBegan;
            parcel.lastBegan = now;
            parcel.dueAt = Instant.MAX;
            parcel.aheadOfHigh = holdsUpHigh(parcel);
            boolean aheadOfHigh = parcel.aheadOfHigh;
            threads.execute(() -> returned.add(new Returned(parcel, send(parcel.page, aheadOfHigh), clock.instant())));
        }
    }

    /** The attempts that have ended since the last call. */
    public List<Attempt> collect() {
        List<Attempt> attempts = new ArrayList<>();
        for (Returned back = returned.poll(); back != null; back = returned.poll()) {
            underWay--;
            Parcel parcel = back.parcel();
            DeliveryOutcome outcome = unlessHopeless(back);
            if (outcome.status() == DeliveryOutcome.Status.RETRYING) {
                parcel.partlyDelivered = outcome.partly();
                parcel.dueAt = Backoff.nextAttempt(
                        parcel.attempts, parcel.firstBegan, parcel.lastBegan, back.at(), outcome.retryAfter());
            } else {
                dequeue(parcel);
            }
            attempts.add(new Attempt(parcel.page, parcel.attempts, outcome, back.at()));
        }
        return attempts;
    }

    /** What must be remembered, if that has changed since the last call. */
    public Optional<OwedPages> takeChange() {
        if (!changed) {
            return Optional.empty();
        }
        changed = false;
        List<Long> unfinished = Stream.concat(
                        toRecover.stream(),
                        queues.values().stream().flatMap(Deque::stream).map(parcel -> parcel.offset))
                .sorted()
                .toList();
        return Optional.of(new OwedPages(receiver.name(), unfinished, unreadFrom == NONE ? null : unreadFrom));
    }

    public int pagesInMemory() {
        return held;
    }

    public boolean isSending() {
        return underWay > 0;
    }

    public boolean owesNothing() {
        return held == 0 && unreadFrom == NONE;
    }

    /** Abandons the attempts under way. Their pages are still owed. */
    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void enqueue(long offset, Page page) {
        Deque<Parcel> queue = queues.computeIfAbsent(page.getAlarm().getAlarmId(), absent -> new ArrayDeque<>(2));
        // Whatever is ahead of a keep-alive keeps the alert alive as well.
        if (page.getKind() != PageKind.REFRESH || queue.isEmpty()) {
            queue.add(new Parcel(offset, page));
            Parcel first = queue.getFirst();
            if (first.partlyDelivered && !first.dueAt.equals(Instant.MAX)) {
                first.dueAt = Instant.MIN;
            }
            held++;
            changed = true;
        }
    }

    private void dequeue(Parcel parcel) {
        queues.computeIfPresent(parcel.page.getAlarm().getAlarmId(), (alarm, queue) -> {
            queue.removeFirst();
            return queue.isEmpty() ? null : queue;
        });
        held--;
        changed = true;
    }

    private DeliveryOutcome unlessHopeless(Returned back) {
        boolean expired = back.at().isAfter(back.parcel().page.getCreatedAt().plus(receiver.giveUpAfter()));
        boolean inTheWay = back.outcome().partly()
                && Objects.requireNonNull(
                                        queues.get(back.parcel().page.getAlarm().getAlarmId()))
                                .size()
                        > 1;
        return (expired || inTheWay) && back.outcome().status() == DeliveryOutcome.Status.RETRYING
                ? DeliveryOutcome.failed("given up: " + back.outcome().detail())
                : back.outcome();
    }

    private boolean holdsUpHigh(Parcel first) {
        return receiver.channel().keepsRoomForHigh()
                && Objects.requireNonNull(queues.get(first.page.getAlarm().getAlarmId())).stream()
                        .skip(1)
                        .anyMatch(later -> later.page.getKind() == PageKind.SOUND
                                && later.page.getAlarm().getPriority() == AlarmPriority.HIGH);
    }

    private DeliveryOutcome send(Page page, boolean aheadOfHigh) {
        try {
            OutgoingPage message = wording.apply(page);
            return aheadOfHigh
                    ? receiver.channel().sendAheadOfHigh(message)
                    : receiver.channel().send(message);
        } catch (RuntimeException | LinkageError e) {
            LOG.error("A page to {} could not be composed", receiver.name(), e);
            return DeliveryOutcome.failed(
                    "the page could not be composed (" + e.getClass().getSimpleName() + ")");
        }
    }
}
