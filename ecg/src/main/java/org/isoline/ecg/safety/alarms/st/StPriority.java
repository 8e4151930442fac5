package org.isoline.ecg.safety.alarms.st;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.st.shape.StConfirmation;
import org.isoline.ecg.safety.st.shape.StDoubt;

/**
 * The priority of an ST event, with its reason in words. The numbers are design choices, from no standard and no fit.
 *
 * @param why such as {@code medium priority: it is large}
 */
record StPriority(Priority priority, String why) {
    /** A smaller allowance is not what keeps a change from being paged. */
    private static final float NAMED_DOUBT_MICROVOLTS = 20;

    /** The leads of {@code opposite} have moved the other way, and have no alarm of their own. */
    static StPriority of(List<LeadShift> shifts, List<LeadShift> opposite, Limits limits) {
        PageReason reason = pageReason(shifts, opposite);
        List<String> urgent = LeadShift.names(shifts.stream()
                .filter(shift -> shift.persistence().urgent(shift.deviation(), limits))
                .toList());
        if (LeadTerritories.anyContiguous(urgent) && (reason != PageReason.NONE || !opposite.isEmpty())) {
            return because(
                    Priority.HIGH, "new elevation of " + limits.text(Limit.ST_URGENT) + " in neighbouring leads");
        }
        // Two telemetry leads are seldom neighbours, and a mirror image says as much.
        if (!urgent.isEmpty() && reason != PageReason.NONE && mirrored(opposite)) {
            return because(
                    Priority.HIGH, "new elevation of " + limits.text(Limit.ST_URGENT) + " with its mirror image");
        }
        if (reason != PageReason.NONE) {
            return because(Priority.MEDIUM, reason.words());
        }
        if (ownReason(opposite) != PageReason.NONE) {
            return because(Priority.MEDIUM, "the change in the opposite leads is large or has lasted");
        }
        StConfirmation largest = LeadShift.largest(shifts).persistence().confirmation();
        if (!largest.settled()) {
            return because(Priority.LOW, StDoubt.QRS_SHAPE.words());
        }
        return because(
                Priority.LOW,
                largest.largestMicrovolts() >= NAMED_DOUBT_MICROVOLTS
                        ? largest.doubt().words()
                        : "it is small or brief so far");
    }

    /** A change that another lead bears out need not last any longer than its episode took to open. */
    static PageReason pageReason(List<LeadShift> shifts, List<LeadShift> opposite) {
        PageReason own = ownReason(shifts);
        List<String> reached = reached(shifts);
        if (own == PageReason.LARGE || reached.isEmpty()) {
            return own;
        }
        if (mirrored(opposite)) {
            return PageReason.RECIPROCAL;
        }
        return LeadTerritories.anyContiguous(reached) ? PageReason.CONTIGUOUS : own;
    }

    private static boolean mirrored(List<LeadShift> opposite) {
        return reached(opposite).stream().anyMatch(lead -> !lead.equals(StShifts.CAVITY_LEAD));
    }

    private static PageReason ownReason(List<LeadShift> shifts) {
        return shifts.stream()
                .map(shift -> shift.persistence().reason())
                .max(Comparator.naturalOrder())
                .orElse(PageReason.NONE);
    }

    private static List<String> reached(List<LeadShift> shifts) {
        return LeadShift.names(
                shifts.stream().filter(shift -> shift.persistence().reached()).toList());
    }

    private static StPriority because(Priority priority, String reason) {
        return new StPriority(priority, priority.name().toLowerCase(Locale.ROOT) + " priority: " + reason);
    }
}
