package org.isoline.alerting.escalation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.isoline.alerting.routing.PagingRoute;
import org.isoline.alerting.routing.Routing;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.EscalationChain;
import org.isoline.schemas.avro.PagedAlarm;
import org.isoline.schemas.avro.Recipient;

/** Takes one alarm along its routes, tier by tier, until someone answers. */
final class Escalation {
    /** A backlog is analysed in order, so the end of a late alarm comes a moment after its start. */
    private static final Duration WAIT_FOR_LATE_END = Duration.ofSeconds(10);

    private final Routing routing;
    private final ReceiverPages caller;

    Escalation(Routing routing, ReceiverPages caller) {
        this.routing = routing;
        this.caller = caller;
    }

    /** Tells everyone concerned of the alarm's newest event. */
    void announce(PagedAlarm paged, Instant now) {
        AlarmRecord alarm = paged.getAlarm();
        // Feeds get each of a group's alarms, so they are spared the group.
        Set<String> feeds = AlarmGroups.isGroup(paged) ? Set.of() : routing.feeds();
        feeds.forEach(feed -> ReceiverPages.recipient(paged, feed));
        followRoutes(paged, now);
        Set<String> calls = new LinkedHashSet<>();
        if (AlarmStates.unanswered(alarm)) {
            feeds.stream()
                    .filter(feed -> !ReceiverPages.recipient(paged, feed).getCalled())
                    .forEach(calls::add);
            if (alarm.getEvent().equals(AlarmStates.ESCALATED)) {
                calls.addAll(calledSoFar(paged, now));
            }
            calls.addAll(takeDueTiers(paged, now));
        } else if (alarm.getEvent().equals(AlarmStates.RAISED)
                && alarm.getState().equals("acknowledged")) {
            calls.addAll(specialists(alarm, now));
        }
        for (String name : calls) {
            boolean follows = feeds.contains(name)
                    || (alarm.getEvent().equals("resumed")
                            && ReceiverPages.recipient(paged, name).getPages() > 0);
            caller.call(paged, name, follows ? alarm.getEvent() : null, now);
        }
        for (String name : List.copyOf(paged.getRecipients().keySet())) {
            if (!calls.contains(name)) {
                caller.inform(paged, name, now);
            }
        }
    }

    /** Pages the tiers whose time has come, and says whether there were any. */
    boolean advance(PagedAlarm paged, Instant now) {
        if (paged.getChains().stream().noneMatch(chain -> isDue(paged, chain, now))) {
            return false;
        }
        takeDueTiers(paged, now).forEach(name -> caller.call(paged, name, null, now));
        return true;
    }

    /** Gives the alarm a chain for each route that matches it now. Those that it has keep their deadlines. */
    void followRoutes(PagedAlarm paged, Instant now) {
        AlarmRecord alarm = paged.getAlarm();
        List<EscalationChain> chains = new ArrayList<>();
        if (AlarmStates.unanswered(alarm) && paged.getGroup() == null && paged.getGatheringSince() == null) {
            for (PagingRoute route : routing.routesOf(alarm)) {
                boolean mayBeOver = route.skipsLateEnded() && alarm.getLate();
                EscalationChain chain = paged.getChains().stream()
                        .filter(running -> running.getRoute().equals(route.id()))
                        .findFirst()
                        .orElseGet(() ->
                                new EscalationChain(route.id(), 0, mayBeOver ? now.plus(WAIT_FOR_LATE_END) : now));
                if (chain.getTiersPaged() > 0 || !mayBeOver || alarm.getEndedAt() == null) {
                    chains.add(chain);
                }
            }
        }
        paged.setChains(chains);
    }

    /**
     * An alarm that is raised acknowledged is the next stage of an event that someone has answered. That answer cannot
     * speak for those whom only this stage concerns, such as the catheter team.
     */
    private List<String> specialists(AlarmRecord alarm, Instant now) {
        Set<PagingRoute> toldAlready = new HashSet<>();
        for (Condition earlier : Condition.values()) {
            ConditionDefinition definition = earlier.definition();
            if (definition.sameEvent()
                    && definition.hiddenBy().stream()
                            .anyMatch(worse -> worse.name().equals(alarm.getCondition()))) {
                toldAlready.addAll(routing.routesOf(AlarmRecord.newBuilder(alarm)
                        .setCondition(earlier.name())
                        .build()));
            }
        }
        return routing.routesOf(alarm).stream()
                .filter(route -> !toldAlready.contains(route))
                .flatMap(route -> routing.receiversOf(route.tiers().get(0), now).stream())
                .toList();
    }

    /** With whoever has taken over the first tier since. */
    private Set<String> calledSoFar(PagedAlarm paged, Instant now) {
        Set<String> names = new TreeSet<>();
        paged.getRecipients().forEach((name, recipient) -> {
            if (recipient.getCalled()) {
                names.add(name);
            }
        });
        for (EscalationChain chain : paged.getChains()) {
            if (chain.getTiersPaged() > 0) {
                names.addAll(routing.receiversOf(routeOf(chain).tiers().get(0), now));
            }
        }
        return names;
    }

    private Set<String> takeDueTiers(PagedAlarm paged, Instant now) {
        Set<String> names = new LinkedHashSet<>();
        for (EscalationChain chain : paged.getChains()) {
            if (!isDue(paged, chain, now)) {
                continue;
            }
            PagingRoute route = routeOf(chain);
            List<PagingRoute.Tier> tiers = route.tiers();
            int tier = Math.min(chain.getTiersPaged() + 1, tiers.size());
            for (String name : routing.receiversOf(tiers.get(tier - 1), now)) {
                Recipient recipient = ReceiverPages.recipient(paged, name);
                if (chain.getTiersPaged() > 0 || !recipient.getCalled()) {
                    recipient.setTier(tier);
                    recipient.setFallbackFor(null);
                    names.add(name);
                }
            }
            chain.setTiersPaged(tier);
            chain.setDueAt(
                    tier < tiers.size()
                            ? now.plus(tiers.get(tier).after())
                            : route.repeatEvery().map(now::plus).orElse(null));
        }
        return names;
    }

    private PagingRoute routeOf(EscalationChain chain) {
        return routing.route(chain.getRoute()).orElseThrow();
    }

    /** Below high, an alarm that is over stays open only in case it comes back. Later tiers wait for that. */
    private static boolean isDue(PagedAlarm paged, EscalationChain chain, Instant now) {
        AlarmRecord alarm = paged.getAlarm();
        boolean over = alarm.getEndedAt() != null && alarm.getPriority() != AlarmPriority.HIGH;
        return !(over && chain.getTiersPaged() > 0)
                && chain.getDueAt() != null
                && !chain.getDueAt().isAfter(now);
    }
}
