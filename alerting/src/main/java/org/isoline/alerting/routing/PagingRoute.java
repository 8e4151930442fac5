package org.isoline.alerting.routing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.isoline.alerting.receiver.BoundedDurations;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;

/**
 * Whom to page for some alarms, and whom next when nobody answers.
 *
 * @param id says what it matches, so that it is recognised after the configuration has changed
 * @param repeatEvery pages the last tier again
 * @param continues whether later routes are tried too
 */
public record PagingRoute(
        String id,
        Match match,
        List<Tier> tiers,
        Optional<Duration> repeatEvery,
        boolean skipsLateEnded,
        boolean continues) {

    static final String DEFAULT_ID = "default";

    /** Receivers or rotas, and how long after the tier before they are paged. */
    public record Tier(Duration after, List<String> to) {}

    /** An empty set matches everything. Wards are in lower case. */
    record Match(Set<String> wards, Set<AlarmPriority> priorities, Set<String> conditions) {
        static final Match ALL = new Match(Set.of(), Set.of(), Set.of());

        static Match read(Section section) {
            return new Match(
                    new TreeSet<>(section.values("ward", Match::wardKey)),
                    new TreeSet<>(section.values("priority", text -> Spellings.choice(text, AlarmPriority.class))),
                    ConditionNames.read(section, "condition"));
        }

        boolean test(AlarmRecord alarm) {
            return (wards.isEmpty() || wards.contains(wardKey(alarm.getWard())))
                    && (priorities.isEmpty() || priorities.contains(alarm.getPriority()))
                    && (conditions.isEmpty() || conditions.contains(alarm.getCondition()));
        }

        boolean includes(Match other) {
            return includes(wards, other.wards)
                    && includes(priorities, other.priorities)
                    && includes(conditions, other.conditions);
        }

        private static <T> boolean includes(Set<T> wide, Set<T> narrow) {
            return wide.isEmpty() || (!narrow.isEmpty() && wide.containsAll(narrow));
        }

        private static String wardKey(String ward) {
            return java.text.Normalizer.normalize(ward.strip(), java.text.Normalizer.Form.NFC)
                    .toLowerCase(Locale.ROOT);
        }
    }

    static PagingRoute everythingTo(List<String> receivers) {
        return new PagingRoute(
                DEFAULT_ID, Match.ALL, List.of(new Tier(Duration.ZERO, receivers)), Optional.empty(), false, false);
    }

    static PagingRoute read(Section section, DefinedNames targets, List<PagingRoute> earlier) {
        Match match = Match.read(section);
        if (earlier.stream().anyMatch(route -> !route.continues && route.match.includes(match))) {
            throw section.problem(
                    "this route is never reached, as an earlier one takes all its alarms; move it up, or give that one 'continue: true'");
        }
        if (!section.has("to")) {
            throw section.problem("to", "is missing; write 'to: []' for alarms that only the station shows");
        }
        List<Tier> tiers = new ArrayList<>(List.of(new Tier(Duration.ZERO, section.values("to", targets::find))));
        for (Section tier : section.sections("escalate")) {
            Duration after = BoundedDurations.within(tier, "after", "1s", "1d")
                    .orElseThrow(() -> tier.problem("after", "is missing"));
            tiers.add(new Tier(after, targets.required(tier, "to")));
        }
        long twins = earlier.stream().filter(route -> route.match.equals(match)).count();
        return new PagingRoute(
                List.of(match.wards(), match.priorities(), match.conditions(), twins)
                        .toString(),
                match,
                List.copyOf(tiers),
                BoundedDurations.within(section, "repeat-every", "10s", "1d"),
                section.flag("skip-late-ended").orElse(false),
                section.flag("continue").orElse(false));
    }
}
