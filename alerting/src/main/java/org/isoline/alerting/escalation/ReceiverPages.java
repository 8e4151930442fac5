package org.isoline.alerting.escalation;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.isoline.alerting.receiver.Receiver;
import org.isoline.alerting.routing.Routing;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.AwaitedPage;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.isoline.schemas.avro.PagedAlarm;
import org.isoline.schemas.avro.Recipient;
import org.jspecify.annotations.Nullable;

/** Writes one alarm's pages for one receiver, within that receiver's rate limit. */
final class ReceiverPages {
    private final Routing routing;
    private final PagingDecisions decisions;
    private final Map<String, Deque<Instant>> recentCalls = new HashMap<>();

    ReceiverPages(Routing routing, PagingDecisions decisions) {
        this.routing = routing;
        this.decisions = decisions;
    }

    static Recipient recipient(PagedAlarm paged, String name) {
        return paged.getRecipients()
                .computeIfAbsent(name, absent -> Recipient.newBuilder().build());
    }

    /**
     * Wakes the receiver, or holds the page until its rate limit allows.
     *
     * @param event null when it is the pager that has decided, and not the alarm that has changed
     */
    void call(PagedAlarm paged, String name, @Nullable String event, Instant now) {
        Receiver receiver = routing.receivers().get(name);
        if (receiver == null) {
            paged.getRecipients().remove(name);
            return;
        }
        Recipient recipient = recipient(paged, name);
        AlarmRecord alarm = paged.getAlarm();
        recipient.setCalled(true);
        if (alarm.getPriority() != AlarmPriority.HIGH) {
            if (!hasRoom(name, now)) {
                recipient.setHeldSince(Objects.requireNonNullElse(recipient.getHeldSince(), now));
                return;
            }
            receiver.rateLimit().ifPresent(limit -> callsTo(name).add(now));
        }
        String ownEvent =
                recipient.getIncidents() == 0 && recipient.getTier() == 1 ? AlarmStates.RAISED : AlarmStates.ESCALATED;
        recipient.setHeldSince(null);
        recipient.setIncidents(recipient.getIncidents() + 1);
        recipient.setPreviousPriority(recipient.getIncidentPriority());
        recipient.setIncidentPriority(alarm.getPriority());
        Page page = write(paged, receiver, PageKind.SOUND, event == null ? ownEvent : event, now);
        paged.getAwaited().add(new AwaitedPage(page.getPageId(), name, now));
    }

    /** Passes on the alarm's newest event without waking anyone. */
    void inform(PagedAlarm paged, String name, Instant now) {
        Recipient recipient = recipient(paged, name);
        AlarmRecord alarm = paged.getAlarm();
        PageKind kind = PageKind.UPDATE;
        if (!AlarmStates.unanswered(alarm)) {
            boolean justAnswered = recipient.getCalled() || !alarm.getEvent().equals("updated");
            kind = AlarmStates.cleared(alarm) ? PageKind.END : justAnswered ? PageKind.QUIET : PageKind.UPDATE;
            recipient.setCalled(false);
            if (recipient.getHeldSince() != null) {
                recipient.setHeldSince(null);
                decisions.delivery(withheld(paged, name, recipient, now));
            }
        }
        Receiver receiver = routing.receivers().get(name);
        boolean concerned = recipient.getPages() > 0
                || routing.feeds().contains(name)
                || (recipient.getFallbackFor() != null && recipient.getHeldSince() == null);
        if (receiver != null && concerned && receiver.channel().carries(kind)) {
            Page page = write(paged, receiver, kind, alarm.getEvent(), now);
            // Until this arrives the incident stays open there, and goes on calling people.
            if (kind == PageKind.END
                    && recipient.getIncidents() > 0
                    && receiver.channel().withdrawsPages()) {
                paged.getAwaited().add(new AwaitedPage(page.getPageId(), name, now));
            }
        }
    }

    /** Sends the alerts again that would otherwise lapse, and says whether there were any. */
    boolean refresh(PagedAlarm paged, Instant now) {
        boolean any = false;
        for (Map.Entry<String, Recipient> entry : paged.getRecipients().entrySet()) {
            Instant due = entry.getValue().getRefreshAt();
            Receiver receiver = routing.receivers().get(entry.getKey());
            if (due != null && !due.isAfter(now) && receiver != null) {
                write(paged, receiver, PageKind.REFRESH, "refreshed", now);
                any = true;
            }
        }
        return any;
    }

    boolean hasRoom(String name, Instant now) {
        Optional<Receiver.RateLimit> limit =
                Optional.ofNullable(routing.receivers().get(name)).flatMap(Receiver::rateLimit);
        if (limit.isEmpty()) {
            return true;
        }
        Deque<Instant> calls = callsTo(name);
        while (!calls.isEmpty() && !calls.getFirst().plus(limit.get().per()).isAfter(now)) {
            calls.removeFirst();
        }
        return calls.size() < limit.get().pages();
    }

    private Deque<Instant> callsTo(String name) {
        return recentCalls.computeIfAbsent(name, absent -> new ArrayDeque<>());
    }

    private Page write(PagedAlarm paged, Receiver receiver, PageKind kind, String event, Instant now) {
        Recipient recipient = recipient(paged, receiver.name());
        recipient.setPages(recipient.getPages() + 1);
        boolean open = kind != PageKind.END && recipient.getIncidents() > 0;
        recipient.setRefreshAt(
                open ? receiver.channel().refreshInterval().map(now::plus).orElse(null) : null);
        Page page = Page.newBuilder()
                .setPageId(AlarmStates.idOf(
                        paged.getAlarm().getAlarmId(),
                        receiver.name(),
                        paged.getAlarm().getSequence(),
                        recipient.getPages()))
                .setReceiver(receiver.name())
                .setKind(kind)
                .setEvent(event)
                .setNumber(recipient.getPages())
                .setTier(recipient.getTier())
                .setCreatedAt(now)
                .setIncident(recipient.getIncidents())
                .setIncidentPriority(recipient.getIncidentPriority())
                .setPreviousPriority(recipient.getPreviousPriority())
                .setFallbackFor(recipient.getFallbackFor())
                .setAlarm(paged.getAlarm())
                .setMembers(List.copyOf(paged.getMembers()))
                .build();
        decisions.page(page);
        return page;
    }

    private static DeliveryRecord withheld(PagedAlarm paged, String name, Recipient recipient, Instant now) {
        AlarmRecord alarm = paged.getAlarm();
        return DeliveryRecord.newBuilder()
                .setIdempotencyKey(AlarmStates.idOf(alarm.getAlarmId(), name, alarm.getSequence(), "withheld"))
                .setAlarmId(alarm.getAlarmId())
                .setStay(alarm.getStay())
                .setEvent(recipient.getIncidents() == 0 ? AlarmStates.RAISED : AlarmStates.ESCALATED)
                .setReceiver(name)
                .setTier(recipient.getTier())
                .setAttempt(0)
                .setAt(now)
                .setOutcome("withheld")
                .setDetail("the alarm was " + alarm.getState() + " before the rate limit let the page go")
                .build();
    }
}
