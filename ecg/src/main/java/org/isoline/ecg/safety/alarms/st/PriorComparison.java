package org.isoline.ecg.safety.alarms.st;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.st.prior.BeatLevels;
import org.isoline.ecg.safety.st.prior.PriorVerdict;
import org.isoline.ecg.snapshot.Fields;

/**
 * Holds alarms of ST elevation against the patient's prior ECG. It adds words and may raise a priority. It never lowers
 * one or withholds an alarm: the file may be another patient's, and an artery can close again where one closed before.
 */
public final class PriorComparison {
    private static final String NOTE = "against the prior ECG: ";
    private static final String NEW_TEXT = " (new since the prior ECG)";
    private static final String OLD_TEXT = " (old, as in the prior ECG)";
    private static final Map<PriorVerdict, String> WORDS = Map.of(
            PriorVerdict.NEW, "new in ",
            PriorVerdict.LARGER, "larger in ",
            PriorVerdict.OLD, "old in ",
            PriorVerdict.NONE, "slight at J in ",
            PriorVerdict.UNKNOWN, "not compared in ");

    private BeatLevels prior = BeatLevels.NONE;
    private BeatLevels present = BeatLevels.NONE;

    /** The average before, as one noisy average must not raise a priority for good. */
    private BeatLevels previous = BeatLevels.NONE;

    /** Whether ST has moved from this stay's own reference. It is then a change, whatever came before the stay. */
    private boolean changed;

    private boolean rewordingDue;

    public boolean isAttached() {
        return !prior.equals(BeatLevels.NONE);
    }

    /** {@link BeatLevels#NONE} takes the prior ECG away. */
    public void attach(BeatLevels levels) {
        prior = levels;
        rewordingDue = true;
        present = BeatLevels.NONE;
        previous = BeatLevels.NONE;
    }

    public void follow(AveragedBeat average) {
        if (isAttached()) {
            previous = present;
            present = BeatLevels.of(average);
        }
    }

    /** True once after a change of the prior ECG, as soon as open alarms can be given their new words. */
    public boolean takeRewording() {
        boolean due = rewordingDue && !(isAttached() && present.equals(BeatLevels.NONE));
        rewordingDue &= !due;
        return due;
    }

    /** A pattern that is new in neighbouring leads is high, whatever else it resembles. */
    Present reviewStemi(Present observed, StShifts shifts) {
        changed = isAttached() && !(sign(observed.evidence()) > 0 ? shifts.elevated() : shifts.depressed()).isEmpty();
        return review(Condition.STEMI_PATTERN, observed, 0);
    }

    /** A patient may have arrived with part of the elevation, which the reference then hides. */
    Present reviewElevation(Present observed, double urgentMicrovolts) {
        return review(Condition.ST_ELEVATION, observed, urgentMicrovolts);
    }

    private Present review(Condition condition, Present observed, double leastMicrovolts) {
        if (!isAttached()) {
            return observed;
        }
        int sign = sign(observed.evidence());
        List<String> fresh = observed.evidence().leads().stream()
                .filter(lead -> Stream.of(previous, present)
                        .allMatch(levels -> PriorVerdict.of(prior, levels, lead, sign) == PriorVerdict.NEW
                                && PriorVerdict.growthMicrovolts(prior, levels, lead, sign) >= leastMicrovolts))
                .toList();
        Present worded = observed.with(reworded(condition, observed.evidence()));
        return worded.priority() != Priority.HIGH && LeadTerritories.anyContiguous(fresh)
                ? worded.at(Priority.HIGH, "priority raised: new since the prior ECG")
                : worded;
    }

    /** With what is to be said of the prior ECG now, in place of what was said before. */
    public Evidence reworded(Condition condition, Evidence evidence) {
        if (condition != Condition.STEMI_PATTERN && condition != Condition.ST_ELEVATION) {
            return evidence;
        }
        String text = evidence.text().replace(NEW_TEXT, "").replace(OLD_TEXT, "");
        List<String> notes = new ArrayList<>(evidence.notes());
        notes.removeIf(note -> note.startsWith(NOTE));
        if (isAttached() && !present.equals(BeatLevels.NONE)) {
            Map<PriorVerdict, List<String>> leads = evidence.leads().stream()
                    .collect(Collectors.groupingBy(lead -> PriorVerdict.of(prior, present, lead, sign(evidence))));
            boolean moved = changed || condition == Condition.ST_ELEVATION;
            notes.add(0, NOTE + words(leads, moved));
            if (leads.containsKey(PriorVerdict.NEW)) {
                text += NEW_TEXT;
            } else if (!moved && leads.keySet().equals(Set.of(PriorVerdict.OLD))) {
                text += OLD_TEXT;
            }
        }
        return new Evidence(
                text,
                evidence.rule(),
                evidence.leads(),
                evidence.reciprocalLeads(),
                evidence.microvolts(),
                evidence.territory(),
                List.copyOf(notes),
                evidence.rhythm(),
                evidence.heartRate());
    }

    private String words(Map<PriorVerdict, List<String>> leads, boolean moved) {
        if (PriorVerdict.qrsHasChanged(prior, present)) {
            return "the QRS has changed from " + Math.round(prior.qrsMillis()) + " to "
                    + Math.round(present.qrsMillis()) + " ms, so ST is not compared";
        }
        return leads.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(group -> (moved && group.getKey() == PriorVerdict.OLD ? "returned in " : WORDS.get(group.getKey()))
                        + String.join(", ", group.getValue()))
                .collect(Collectors.joining("; "));
    }

    /** A posterior infarction shows as depression. */
    private static int sign(Evidence evidence) {
        return evidence.microvolts() < 0 ? -1 : 1;
    }

    public void transfer(Fields fields) {
        prior = levels("prior", prior, fields);
        present = levels("present", present, fields);
        previous = levels("previous", previous, fields);
        changed = fields.transfer("changed", changed);
        rewordingDue = fields.transfer("rewordingDue", rewordingDue);
    }

    private static BeatLevels levels(String name, BeatLevels levels, Fields fields) {
        BeatLevels stored = fields.optional(
                name, levels.equals(BeatLevels.NONE) ? null : levels, () -> BeatLevels.NONE, BeatLevels::transfer);
        return stored == null ? BeatLevels.NONE : stored;
    }
}
