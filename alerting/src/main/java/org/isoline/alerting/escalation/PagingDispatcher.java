package org.isoline.alerting.escalation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.isoline.alerting.routing.Grouping;
import org.isoline.alerting.routing.Routing;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.AwaitedPage;
import org.isoline.schemas.avro.FailingReceiver;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.isoline.schemas.avro.PagedAlarm;

/**
 * Decides who is paged, and when. It has no clock and does no I/O: alarm events, outcomes and the time go in, and
 * {@link PagingDecisions} come out. Its memory holds the open alarms only. One thread uses it.
 */
public final class PagingDispatcher {
    /** A page that waited out the pager's own absence gets this long to arrive before its receiver is blamed. */
    private static final Duration GRACE_AFTER_START = Duration.ofSeconds(10);

    private final Map<String, PagedAlarm> alarms = new LinkedHashMap<>();
    private final PagingDecisions decisions;
    private final Duration failAfter;
    private final ReceiverPages caller;
    private final Escalation escalation;
    private final AlarmGroups groups;
    private final DeliveryFailures failures;
    private Instant startedAt = Instant.MIN;

    private record Held(PagedAlarm paged, String receiver, Instant since) {}

    public PagingDispatcher(Routing routing, Grouping grouping, Duration failAfter, PagingDecisions decisions) {
        this.decisions = decisions;
        this.failAfter = failAfter;
        caller = new ReceiverPages(routing, decisions);
        escalation = new Escalation(routing, caller);
        groups = new AlarmGroups(grouping, alarms, escalation, this::changed);
        failures = new DeliveryFailures(routing, caller, decisions);
    }

    /** Takes over what was remembered, perhaps under another configuration. */
    public void restore(Collection<PagedAlarm> remembered, Collection<FailingReceiver> failing, Instant now) {
        startedAt = now;
        for (PagedAlarm paged : remembered) {
            alarms.put(paged.getAlarm().getAlarmId(), paged);
            escalation.followRoutes(paged, now);
        }
        failing.forEach(failure -> failures.restore(failure, now));
    }

    public void onAlarm(AlarmRecord event, Instant now) {
        PagedAlarm paged = alarms.get(event.getAlarmId());
        if (paged != null && event.getSequence() <= paged.getAlarm().getSequence()) {
            return;
        }
        boolean wasSounding = paged != null && AlarmStates.unanswered(paged.getAlarm());
        if (paged == null) {
            paged = PagedAlarm.newBuilder().setAlarm(event).build();
            alarms.put(event.getAlarmId(), paged);
        }
        paged.setAlarm(event);
        groups.sort(paged, !wasSounding && AlarmStates.unanswered(event), now);
        escalation.announce(paged, now);
        changed(paged);
    }

    /** Pages when processors have left beds unwatched or are far behind, and clears that once they have caught up. */
    public void onAnalysis(AnalysisState state, Instant now) {
        AlarmRecord open = alarms.values().stream()
                .map(PagedAlarm::getAlarm)
                .filter(AnalysisAlarm::isOpen)
                .findFirst()
                .orElse(null);
        boolean stopped = state.unwatchedBeds() > 0 && !now.isBefore(startedAt.plus(AnalysisAlarm.GRACE_AFTER_START));
        boolean onlyLate = state.unwatchedBeds() == 0 && state.lateBeds() > 0;
        // A turn from stopped to late, or back, is a new alarm, so that it is paged.
        boolean turned = open != null && (AnalysisAlarm.saysStopped(open) ? onlyLate : stopped);
        if (open != null && (turned || state.unwatchedBeds() + state.lateBeds() == 0)) {
            onAlarm(AnalysisAlarm.cleared(open, now), now);
        }
        if (turned || (open == null && (stopped || state.lateBeds() > 0))) {
            onAlarm(stopped ? AnalysisAlarm.stopped(state, now) : AnalysisAlarm.behind(state, now), now);
        }
    }

    /** A page has arrived, or has been refused or given up for good. */
    public void onFinished(Page page, boolean delivered, Instant now) {
        failures.finished(page, delivered, now);
        if (!delivered && page.getKind() != PageKind.SOUND) {
            failures.report(page.getAlarm(), page.getReceiver(), null, now);
        }
        PagedAlarm paged = alarms.get(page.getAlarm().getAlarmId());
        if (paged == null) {
            return;
        }
        List<AwaitedPage> ended =
                stopAwaiting(paged, awaited -> awaited.getPageId().equals(page.getPageId()));
        if (!ended.isEmpty()) {
            if (!delivered) {
                failures.missed(paged, page.getReceiver(), null, now);
            }
            changed(paged);
        }
    }

    /** Acts on every deadline that has passed. */
    public void advance(Instant now) {
        groups.advance(now);
        List<Held> held = new ArrayList<>();
        for (PagedAlarm paged : List.copyOf(alarms.values())) {
            boolean escalated = escalation.advance(paged, now);
            boolean overdue = reportOverdue(paged, now);
            if (caller.refresh(paged, now) || escalated || overdue) {
                changed(paged);
            }
            paged.getRecipients().forEach((name, recipient) -> {
                if (recipient.getHeldSince() != null && caller.hasRoom(name, now)) {
                    held.add(new Held(paged, name, recipient.getHeldSince()));
                }
            });
        }
        held.sort(Comparator.comparing((Held page) -> page.paged().getAlarm().getPriority())
                .reversed()
                .thenComparing(Held::since));
        for (Held page : held) {
            if (caller.hasRoom(page.receiver(), now)) {
                caller.call(page.paged(), page.receiver(), null, now);
                changed(page.paged());
            }
        }
    }

    /** Whether a page is being kept back by grouping, by a rate limit, or to see if a late alarm is over. */
    public boolean holdsPagesBack() {
        return alarms.values().stream()
                .anyMatch(paged -> paged.getGatheringSince() != null
                        || paged.getChains().stream().anyMatch(chain -> chain.getTiersPaged() == 0)
                        || paged.getRecipients().values().stream()
                                .anyMatch(recipient -> recipient.getHeldSince() != null));
    }

    public boolean isFailing(String receiver) {
        return failures.isFailing(receiver);
    }

    private boolean reportOverdue(PagedAlarm paged, Instant now) {
        if (paged.getAwaited().isEmpty() || now.isBefore(startedAt.plus(GRACE_AFTER_START))) {
            return false;
        }
        List<AwaitedPage> overdue =
                stopAwaiting(paged, page -> !page.getSince().plus(failAfter).isAfter(now));
        overdue.forEach(page -> failures.missed(paged, page.getReceiver(), page.getPageId(), now));
        return !overdue.isEmpty();
    }

    /** Avro's own lists cannot remove by value. */
    private static List<AwaitedPage> stopAwaiting(PagedAlarm paged, Predicate<AwaitedPage> which) {
        List<AwaitedPage> taken = paged.getAwaited().stream().filter(which).toList();
        paged.setAwaited(
                paged.getAwaited().stream().filter(which.negate()).collect(Collectors.toCollection(ArrayList::new)));
        return taken;
    }

    private void changed(PagedAlarm paged) {
        String id = paged.getAlarm().getAlarmId();
        boolean done =
                AlarmStates.cleared(paged.getAlarm()) && paged.getAwaited().isEmpty();
        if (done) {
            alarms.remove(id);
        }
        decisions.remember(id, done ? null : paged);
    }
}
