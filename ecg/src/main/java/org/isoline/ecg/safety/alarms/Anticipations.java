package org.isoline.ecg.safety.alarms;

import java.util.EnumMap;
import java.util.Map;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.snapshot.Fields;

/** The alarms that were raised ahead of a backlog. Until analysis reaches them, it neither ends nor repeats them. */
final class Anticipations {
    /** The analysis in order may decide a little later than the look ahead did. */
    private static final double MARGIN_SECONDS = 5;

    /** It may never get there, as when the device restarts with its clock set back. */
    private static final double LONGEST_SECONDS = 600;

    private final Map<Condition, Double> untilSeconds = new EnumMap<>(Condition.class);
    private final Map<Condition, Double> sinceWallSeconds = new EnumMap<>(Condition.class);

    void add(Condition condition, AlarmContext moment) {
        untilSeconds.put(condition, moment.atMicros() / 1e6 + MARGIN_SECONDS);
        sinceWallSeconds.put(condition, moment.nowMicros() / 1e6);
    }

    void forget(Condition condition) {
        untilSeconds.remove(condition);
        sinceWallSeconds.remove(condition);
    }

    boolean holds(Condition condition, AlarmContext moment) {
        Double until = untilSeconds.get(condition);
        if (until == null) {
            return false;
        }
        double waitedSeconds = Math.abs(moment.nowMicros() / 1e6 - sinceWallSeconds.getOrDefault(condition, 0.0));
        if (moment.atMicros() / 1e6 < until && waitedSeconds < LONGEST_SECONDS) {
            return true;
        }
        forget(condition);
        return false;
    }

    void transfer(Fields fields) {
        AlarmSet.transfer(fields, "anticipatedUntilSeconds", untilSeconds);
        AlarmSet.transfer(fields, "anticipatedSinceSeconds", sinceWallSeconds);
    }
}
