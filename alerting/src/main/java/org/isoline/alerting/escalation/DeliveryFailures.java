package org.isoline.alerting.escalation;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.isoline.alerting.routing.Routing;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.FailingReceiver;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PagedAlarm;
import org.isoline.schemas.avro.Recipient;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands a page that does not arrive to the fallback, and keeps one PAGING_FAILED alarm for each failing receiver. */
final class DeliveryFailures {
    private static final String CONDITION = "PAGING_FAILED";

    private static final Logger LOG = LoggerFactory.getLogger(DeliveryFailures.class);

    private final Routing routing;
    private final ReceiverPages caller;
    private final PagingDecisions decisions;
    private final Map<String, FailingReceiver> failing = new HashMap<>();

    DeliveryFailures(Routing routing, ReceiverPages caller, PagingDecisions decisions) {
        this.routing = routing;
        this.caller = caller;
        this.decisions = decisions;
    }

    void restore(FailingReceiver failure, Instant now) {
        failing.put(failure.getReceiver(), failure);
        if (!routing.receivers().containsKey(failure.getReceiver())) {
            clear(failure.getReceiver(), now);
        }
    }

    /** Acts on a page that has not arrived. {@code overduePage} is its id if it is still being tried. */
    void missed(PagedAlarm paged, String receiver, @Nullable String overduePage, Instant now) {
        routing.fallback()
                .filter(fallback -> !fallback.equals(receiver))
                .ifPresent(fallback -> standIn(paged, fallback, receiver, now));
        report(paged.getAlarm(), receiver, overduePage, now);
    }

    /** Raises the receiver's fault, unless it is raised. This alone follows a missed page that wakes nobody. */
    void report(AlarmRecord missed, String receiver, @Nullable String overduePage, Instant now) {
        // A failure to tell of a failure is not reported again, or it would never end.
        if (missed.getCondition().equals(CONDITION) || !routing.receivers().containsKey(receiver)) {
            return;
        }
        FailingReceiver before = failing.get(receiver);
        if (before == null) {
            LOG.warn("Pages are not reaching {}", receiver);
            String detail = "pages are not reaching %s (missed: %s%s)"
                    .formatted(
                            receiver,
                            missed.getBed(),
                            AlarmStates.cleared(missed) ? ", whose alarm has ended but may be still open there" : "");
            decisions.command(command(CommandKind.REPORT_FAULT, receiver, now)
                    .setDetail(detail)
                    .build());
        }
        if (before == null || overduePage != null) {
            remember(new FailingReceiver(receiver, overduePage));
        }
    }

    /** Follows a page that will not be tried again. */
    void finished(Page page, boolean delivered, Instant now) {
        FailingReceiver failure = failing.get(page.getReceiver());
        if (failure == null
                || (failure.getOverduePage() != null
                        && !failure.getOverduePage().equals(page.getPageId()))) {
            return;
        }
        if (!delivered) {
            remember(new FailingReceiver(page.getReceiver(), null));
        } else if (!page.getAlarm().getCondition().equals(CONDITION)) {
            // The fault's own page proves little, and would withdraw the fault before anyone had read it.
            LOG.info("Pages are reaching {} again", page.getReceiver());
            clear(page.getReceiver(), now);
        }
    }

    boolean isFailing(String receiver) {
        return failing.containsKey(receiver);
    }

    private void standIn(PagedAlarm paged, String fallback, String unreached, Instant now) {
        Recipient recipient = ReceiverPages.recipient(paged, fallback);
        boolean unanswered = AlarmStates.unanswered(paged.getAlarm());
        if (unanswered
                && !(recipient.getCalled() && paged.getAlarm().getPriority() == recipient.getIncidentPriority())) {
            recipient.setFallbackFor(unreached);
            caller.call(paged, fallback, null, now);
        } else if (!unanswered && recipient.getPages() == 0) {
            // Nobody needs waking any more, but somebody should hear that it happened.
            recipient.setFallbackFor(unreached);
            caller.inform(paged, fallback, now);
        }
    }

    private void remember(FailingReceiver failure) {
        failing.put(failure.getReceiver(), failure);
        decisions.rememberFailure(failure.getReceiver(), failure);
    }

    private void clear(String receiver, Instant now) {
        failing.remove(receiver);
        decisions.rememberFailure(receiver, null);
        decisions.command(command(CommandKind.CLEAR_FAULT, receiver, now).build());
    }

    private static Command.Builder command(CommandKind kind, String receiver, Instant now) {
        return Command.newBuilder()
                .setCommandId(UUID.randomUUID().toString())
                .setKind(kind)
                .setStay("paging:" + receiver)
                .setIssuedBy("pager")
                .setIssuedAt(now)
                .setCondition(CONDITION)
                .setBed("Paging");
    }
}
