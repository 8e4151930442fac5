package org.isoline.ecg.safety.alarms;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.snapshot.Fields;

/**
 * The alarms that were raised ahead of a backlog. Until analysis reaches them, it neither ends nor repeats them. The
 * numbers are design choices, from no standard and no fit.
 */
final class Anticipations {
    /** The analysis in order may decide a little later than the look ahead did. */
    private static final double MARGIN_SECONDS = 5;

    /** It may never get there, as when the device restarts with its clock set back. */
    private static final double LONGEST_SECONDS = 600;

    private final Map<Condition, Double> untilSeconds = new EnumMap<>(Condition.class);
    private final Map<Condition, Double> sinceWallSeconds = new EnumMap<>(Condition.class);

    private final Map<Condition, Double> onsetSeconds = new EnumMap<>(Condition.class);
    private final Map<Condition, Double> endedSeconds = new EnumMap<>(Condition.class);

    /** Of the last episode in the backlog that has been told of. */
    private final Map<Condition, Double> toldOnsetSeconds = new EnumMap<>(Condition.class);

    long firstOnsetOr(Condition condition, long onsetMicros) {
        return Math.round(1e6 * onsetSeconds.getOrDefault(condition, onsetMicros / 1e6));
    }

    /** The look ahead has seen it end. False if it was not raised ahead, or has ended already. */
    boolean end(Condition condition, AlarmContext moment) {
        if (!untilSeconds.containsKey(condition) || endedSeconds.containsKey(condition)) {
            return false;
        }
        untilSeconds.put(condition, moment.atMicros() / 1e6 + MARGIN_SECONDS);
        endedSeconds.put(condition, moment.atMicros() / 1e6);
        return true;
    }

    /** How long after this onset the first anticipated episode began; 0 if they are one. */
    long secondsAfter(Condition condition, long onsetMicros) {
        double seconds = (firstOnsetOr(condition, onsetMicros) - onsetMicros) / 1e6;
        return seconds > MARGIN_SECONDS ? Math.round(seconds) : 0;
    }

    boolean isNewEpisode(Condition condition, long onsetMicros) {
        return !Objects.equals(toldOnsetSeconds.put(condition, onsetMicros / 1e6), onsetMicros / 1e6);
    }

    void add(Condition condition, long onsetMicros, AlarmContext moment) {
        onsetSeconds.put(condition, onsetMicros / 1e6);
        untilSeconds.put(condition, moment.atMicros() / 1e6 + MARGIN_SECONDS);
        sinceWallSeconds.put(condition, moment.nowMicros() / 1e6);
    }

    void forget(Condition condition) {
        List.of(untilSeconds, sinceWallSeconds, onsetSeconds, endedSeconds, toldOnsetSeconds)
                .forEach(each -> each.remove(condition));
    }

    boolean holds(Condition condition, AlarmContext moment) {
        Double until = untilSeconds.get(condition);
        if (until == null) {
            return false;
        }
        double waitedSeconds = Math.abs(moment.nowMicros() / 1e6 - sinceWallSeconds.getOrDefault(condition, 0.0));
        if (moment.atMicros() / 1e6 < until && waitedSeconds < LONGEST_SECONDS) {
            // Once it is over, what came before it can have an alarm of its own.
            return !endedSeconds.containsKey(condition) || secondsAfter(condition, moment.atMicros()) == 0;
        }
        forget(condition);
        return false;
    }

    void transfer(Fields fields) {
        AlarmSet.transfer(fields, "anticipatedUntilSeconds", untilSeconds);
        AlarmSet.transfer(fields, "anticipatedSinceSeconds", sinceWallSeconds);
        AlarmSet.transfer(fields, "anticipatedOnsetSeconds", onsetSeconds);
        AlarmSet.transfer(fields, "anticipatedEndedSeconds", endedSeconds);
        AlarmSet.transfer(fields, "anticipatedToldOnsetSeconds", toldOnsetSeconds);
    }
}
