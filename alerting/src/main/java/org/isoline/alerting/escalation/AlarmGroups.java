package org.isoline.alerting.escalation;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.alerting.routing.Grouping;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.GroupMember;
import org.isoline.schemas.avro.PagedAlarm;

/** Turns like alarms on one ward into one alarm, which is routed and escalated in their place. */
final class AlarmGroups {
    private static final String PREFIX = "group-";

    /** A bed that fails later than this after the others is a new event, and is paged anew. */
    private static final Duration OPEN_TO_LATECOMERS = Duration.ofMinutes(1);

    private static final int BEDS_NAMED = 8;

    private final Grouping grouping;
    private final Map<String, PagedAlarm> alarms;
    private final Escalation escalation;
    private final Consumer<PagedAlarm> changed;

    /** All that a route can match, so that the members would have gone the same way. */
    private record Likeness(String ward, String condition, AlarmPriority priority) {
        static Likeness of(PagedAlarm paged) {
            AlarmRecord alarm = paged.getAlarm();
            return new Likeness(alarm.getWard(), alarm.getCondition(), alarm.getPriority());
        }
    }

    AlarmGroups(
            Grouping grouping, Map<String, PagedAlarm> alarms, Escalation escalation, Consumer<PagedAlarm> changed) {
        this.grouping = grouping;
        this.alarms = alarms;
        this.escalation = escalation;
        this.changed = changed;
    }

    static boolean isGroup(PagedAlarm paged) {
        return paged.getAlarm().getStay().startsWith(PREFIX)
                && paged.getAlarm().getStay().equals(paged.getAlarm().getAlarmId());
    }

    /** Decides, before an event is announced, whether its alarm waits for others, stays in its group or goes alone. */
    void sort(PagedAlarm paged, boolean beganToSound, Instant now) {
        AlarmRecord alarm = paged.getAlarm();
        boolean alone = !grouping.covers(alarm) || alarm.getEvent().equals(AlarmStates.ESCALATED);
        PagedAlarm group = paged.getGroup() == null ? null : alarms.get(paged.getGroup());
        if (alone || beganToSound || group == null || !Likeness.of(group).equals(Likeness.of(paged))) {
            paged.setGroup(null);
        }
        if (alone || !AlarmStates.unanswered(alarm)) {
            paged.setGatheringSince(null);
        } else if (beganToSound) {
            paged.setGatheringSince(now);
        }
    }

    void advance(Instant now) {
        Map<Likeness, List<PagedAlarm>> gathering = new LinkedHashMap<>();
        List<PagedAlarm> groups = new ArrayList<>();
        for (PagedAlarm paged : alarms.values()) {
            if (paged.getGatheringSince() != null) {
                gathering
                        .computeIfAbsent(Likeness.of(paged), absent -> new ArrayList<>())
                        .add(paged);
            } else if (isGroup(paged) && !AlarmStates.cleared(paged.getAlarm())) {
                groups.add(paged);
            }
        }
        for (PagedAlarm group : groups) {
            followMembers(group, now);
            AlarmRecord alarm = group.getAlarm();
            if (AlarmStates.unanswered(alarm)
                    && now.isBefore(alarm.getDecidedAt().plus(OPEN_TO_LATECOMERS))) {
                List<PagedAlarm> latecomers = gathering.remove(Likeness.of(group));
                if (latecomers != null) {
                    admit(group, latecomers, "updated", now);
                }
            }
        }
        gathering.values().forEach(waiting -> release(waiting, now));
    }

    private void release(List<PagedAlarm> waiting, Instant now) {
        List<PagedAlarm> due = waiting.stream()
                // Either way, as the clock may have been set back.
                .filter(paged -> Duration.between(Objects.requireNonNull(paged.getGatheringSince()), now)
                                .abs()
                                .compareTo(grouping.gatherFor())
                        >= 0)
                .toList();
        if (!due.isEmpty() && waiting.size() >= grouping.leastBeds()) {
            AlarmRecord first = due.get(0).getAlarm();
            String id = PREFIX + AlarmStates.idOf(first.getAlarmId(), first.getSequence());
            PagedAlarm group = PagedAlarm.newBuilder()
                    .setAlarm(standingFor(first, id, now))
                    .build();
            alarms.put(id, group);
            admit(group, waiting, AlarmStates.RAISED, now);
            return;
        }
        for (PagedAlarm paged : due) {
            paged.setGatheringSince(null);
            escalation.followRoutes(paged, now);
            changed.accept(paged);
        }
    }

    private void admit(PagedAlarm group, List<PagedAlarm> newcomers, String event, Instant now) {
        for (PagedAlarm paged : newcomers) {
            paged.setGatheringSince(null);
            paged.setGroup(group.getAlarm().getAlarmId());
            group.getMembers()
                    .add(new GroupMember(
                            paged.getAlarm().getStay(), paged.getAlarm().getAlarmId()));
            changed.accept(paged);
        }
        group.setAlarm(naming(openMembers(group), group.getAlarm()));
        announce(group, AlarmRecord.newBuilder(group.getAlarm()).setEvent(event), now);
    }

    /** A group sounds while any of its alarms does, and is cleared with the last. */
    private void followMembers(PagedAlarm group, Instant now) {
        AlarmRecord alarm = group.getAlarm();
        List<AlarmRecord> open = openMembers(group);
        if (open.isEmpty()) {
            announce(
                    group,
                    AlarmRecord.newBuilder(alarm)
                            .setEvent("cleared")
                            .setState("cleared")
                            .setEndedAt(now),
                    now);
            return;
        }
        if (open.size() < group.getMembers().size()) {
            group.setMembers(open.stream()
                    .map(member -> new GroupMember(member.getStay(), member.getAlarmId()))
                    .collect(Collectors.toCollection(ArrayList::new)));
            group.setAlarm(naming(open, alarm));
            changed.accept(group);
        }
        if (AlarmStates.unanswered(alarm) && open.stream().noneMatch(AlarmStates::unanswered)) {
            AlarmRecord answered = open.get(0);
            announce(
                    group,
                    AlarmRecord.newBuilder(group.getAlarm())
                            .setEvent(answered.getState())
                            .setState(answered.getState())
                            .setActedBy(answered.getActedBy()),
                    now);
        }
    }

    private List<AlarmRecord> openMembers(PagedAlarm group) {
        return group.getMembers().stream()
                .flatMap(member -> Stream.ofNullable(alarms.get(member.getAlarmId())))
                .filter(member -> group.getAlarm().getAlarmId().equals(member.getGroup()))
                .map(PagedAlarm::getAlarm)
                .filter(member -> !AlarmStates.cleared(member))
                .toList();
    }

    private void announce(PagedAlarm group, AlarmRecord.Builder next, Instant now) {
        group.setAlarm(next.setSequence(next.getSequence() + 1).setAt(now).build());
        escalation.announce(group, now);
        changed.accept(group);
    }

    private static AlarmRecord naming(List<AlarmRecord> members, AlarmRecord group) {
        String beds = members.size() + (members.size() == 1 ? " bed" : " beds");
        String names = members.stream()
                .map(AlarmRecord::getBed)
                .sorted()
                .limit(BEDS_NAMED)
                .collect(Collectors.joining(", "));
        String summary = "%s: %s at %s (%s%s)"
                .formatted(
                        group.getWard().isEmpty() ? "Hospital" : group.getWard(),
                        group.getCondition().toLowerCase(Locale.ROOT).replace('_', ' '),
                        beds,
                        names,
                        members.size() > BEDS_NAMED ? " and " + (members.size() - BEDS_NAMED) + " more" : "");
        return AlarmRecord.newBuilder(group).setBed(beds).setSummary(summary).build();
    }

    private static AlarmRecord standingFor(AlarmRecord first, String id, Instant now) {
        return AlarmRecord.newBuilder()
                .setAlarmId(id)
                .setStay(id)
                .setSequence(0)
                .setEvent(AlarmStates.RAISED)
                .setState("active")
                .setBed("")
                .setSummary("")
                .setWard(first.getWard())
                .setCondition(first.getCondition())
                .setTechnical(first.getTechnical())
                .setPriority(first.getPriority())
                .setOnset(first.getOnset())
                .setAt(now)
                .setDecidedAt(now)
                .build();
    }
}
