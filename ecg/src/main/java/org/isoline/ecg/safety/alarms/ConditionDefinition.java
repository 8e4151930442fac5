package org.isoline.ecg.safety.alarms;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed about a condition. The station, the pagers and the manual's tables all read it from here. No standard
 * gives the times to settle and to recur: each condition's are design choices.
 *
 * @param title its name on a screen
 * @param priority in words, for the manual
 * @param limits those that bear on it
 * @param response what a nurse does about it
 * @param settle how long it must stay away to have ended
 * @param hiddenBy the worse conditions of its chain
 * @param sameEvent whether those are a later stage of the same event
 * @param rhythms the forms of it that have a title and a code of their own, by {@link Evidence#rhythm}
 * @param timedForms those whose words say how long they were; the empty name is the condition itself
 */
public record ConditionDefinition(
        Group group,
        String title,
        String priority,
        String meaningTemplate,
        List<Limit> limits,
        String response,
        Duration settle,
        Recurrence recurrence,
        List<Condition> hiddenBy,
        boolean sameEvent,
        boolean switchable,
        boolean onByDefault,
        EventCode code,
        Map<String, NamedRhythm> rhythms,
        Set<String> timedForms) {

    /** What it is about, which is also the order in which conditions are decided and listed. */
    public enum Group {
        RHYTHM,
        ST,
        /** The patient is not watched as they should be. */
        SIGNAL,
        /** Another role reports and clears it. */
        REPORTED
    }

    /**
     * How long an alarm stays open after its condition has ended, so that a return joins it and is not paged.
     *
     * @param later once it has come back, to this alarm or within this time of the last one's end
     */
    public record Recurrence(Duration first, Duration later) {
        static final Recurrence NONE = new Recurrence(Duration.ZERO, Duration.ZERO);
    }

    /** One form of a condition, such as fibrillation. */
    public record NamedRhythm(String title, EventCode code) {}

    public static Builder of(Group group, String title) {
        return new Builder(group, title);
    }

    /** When it is raised, in a sentence or two with these limits in them. */
    public String meaning(Limits inForce) {
        String meaning = meaningTemplate;
        for (Limit limit : limits) {
            meaning = meaning.replaceFirst("\\{}", inForce.text(limit));
        }
        return meaning;
    }

    public EventCode code(@Nullable String rhythm) {
        return named(rhythm).code();
    }

    /** The heading of an alarm with this rhythm. */
    public String title(@Nullable String rhythm) {
        return named(rhythm).title();
    }

    private NamedRhythm named(@Nullable String rhythm) {
        return rhythms.getOrDefault(rhythm == null ? "" : rhythm, new NamedRhythm(title, code));
    }

    /** Whether it is best seen where it began. One that builds up is best seen where it was decided. */
    public boolean sudden() {
        return group != Group.ST;
    }

    /** The priority, the meaning and the response have to be given. */
    public static final class Builder {
        private final Group group;
        private final String title;
        private final List<Limit> limits = new ArrayList<>();
        private final Map<String, NamedRhythm> rhythms = new HashMap<>();
        private final Set<String> timedForms = new HashSet<>();
        private EventCode code = EventCode.ALARM;
        private String priority = "";
        private String meaning = "";
        private String response = "";
        private Duration settle = Duration.ZERO;
        private Recurrence recurrence = Recurrence.NONE;
        private List<Condition> hiddenBy = List.of();
        private boolean sameEvent;
        private boolean switchable = true;
        private boolean onByDefault = true;

        private Builder(Group group, String title) {
            this.group = group;
            this.title = title;
        }

        public Builder priority(String words) {
            priority = words;
            return this;
        }

        /** Each {@code {}} takes the next limit's value. Limits that are left over bear on it without being named. */
        public Builder means(String template, Limit... itsLimits) {
            meaning = template;
            limits.addAll(List.of(itsLimits));
            return this;
        }

        public Builder respond(String words) {
            response = words;
            return this;
        }

        public Builder endsAfter(Duration away) {
            settle = away;
            return this;
        }

        /** See {@link Recurrence}. */
        public Builder staysOpen(Duration first, Duration later) {
            recurrence = new Recurrence(first, later);
            return this;
        }

        /**
         * While one of these goes on at no lower a priority, it is not raised, and its open alarm gives way. What hides
         * them hides it too.
         */
        public Builder hiddenBy(Condition... worse) {
            hiddenBy = List.of(worse);
            return this;
        }

        /** As {@link #hiddenBy}, and what is left of it when they end is low until it worsens by a step. */
        public Builder partOf(Condition... worse) {
            sameEvent = true;
            return hiddenBy(worse);
        }

        /** It has no switch. */
        public Builder alwaysOn() {
            switchable = false;
            return this;
        }

        public Builder offByDefault() {
            onByDefault = false;
            return this;
        }

        public Builder code(EventCode itsCode) {
            code = itsCode;
            return this;
        }

        /** For the alarms whose evidence names this rhythm. */
        public Builder rhythm(String name, String itsTitle, EventCode itsCode) {
            rhythms.put(name, new NamedRhythm(itsTitle, itsCode));
            return this;
        }

        /** An alarm with this rhythm, or with none if it is empty, is over when it is raised and says its own length. */
        public Builder saysItsLength(String rhythm) {
            timedForms.add(rhythm);
            return this;
        }

        public ConditionDefinition build() {
            if (priority.isEmpty() || meaning.isEmpty() || response.isEmpty()) {
                throw new IllegalStateException(title + " lacks its priority, meaning or response");
            }
            return new ConditionDefinition(
                    group,
                    title,
                    priority,
                    meaning,
                    List.copyOf(limits),
                    response,
                    settle,
                    recurrence,
                    hiddenBy,
                    sameEvent,
                    switchable,
                    onByDefault,
                    code,
                    Map.copyOf(rhythms),
                    Set.copyOf(timedForms));
        }
    }
}
