package org.isoline.ecg.safety.alarms;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;

/** What follows from the list in {@link Condition}. It is worked out once. */
public final class Conditions {
    private static final Map<Condition, ConditionDefinition> DEFINITIONS = new EnumMap<>(Condition.class);
    private static final Map<Condition, List<Condition>> WORSE = new EnumMap<>(Condition.class);
    private static final Map<Condition, String> SWITCH_KEYS = new EnumMap<>(Condition.class);
    private static final List<Condition> IN_ORDER;

    static {
        for (Condition condition : Condition.values()) {
            ConditionDefinition definition = condition.create().define();
            DEFINITIONS.put(condition, definition);
            if (definition.switchable()) {
                SWITCH_KEYS.put(condition, camelCase(condition.name()) + "Enabled");
            }
        }
        Set<Condition> ordered = new LinkedHashSet<>();
        Arrays.stream(Condition.values())
                .sorted(Comparator.comparing(condition -> definition(condition).group()))
                .forEach(condition -> place(condition, ordered, EnumSet.noneOf(Condition.class)));
        IN_ORDER = List.copyOf(ordered);
    }

    private Conditions() {}

    private static void place(Condition condition, Set<Condition> ordered, Set<Condition> milder) {
        if (!milder.add(condition)) {
            throw new IllegalStateException("these conditions hide each other: " + milder);
        }
        Set<Condition> worse = new LinkedHashSet<>();
        for (Condition hider : definition(condition).hiddenBy()) {
            place(hider, ordered, milder);
            worse.add(hider);
            worse.addAll(worseThan(hider));
        }
        milder.remove(condition);
        WORSE.put(condition, List.copyOf(worse));
        ordered.add(condition);
    }

    private static String camelCase(String name) {
        return Pattern.compile("_(.)")
                .matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    /** By group, and each after all that hide it. */
    public static List<Condition> inOrder() {
        return IN_ORDER;
    }

    public static ConditionDefinition definition(Condition condition) {
        return Objects.requireNonNull(DEFINITIONS.get(condition));
    }

    /** All that are above it in its chain. */
    public static List<Condition> worseThan(Condition condition) {
        return Objects.requireNonNull(WORSE.get(condition));
    }

    /** Whether such an alarm sounds through a standby, and reminds. */
    public static boolean lethal(Condition condition, Priority priority) {
        return priority == Priority.HIGH && definition(condition).group() == Group.RHYTHM;
    }

    /** The key of each switch among the limits. */
    public static Map<Condition, String> switchKeys() {
        return Collections.unmodifiableMap(SWITCH_KEYS);
    }
}
