package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Optional;
import org.isoline.lab.scoring.Span;

/** Whether Isoline agrees with the experts on the alarms of real intensive-care monitors. */
final class IcuAlarmCheck implements Check {
    /** Each monitor sounded at 300 s, for an event in the 10 s before. */
    private static final double FROM_SECONDS = 288;

    private static final double TO_SECONDS = 305;

    /** The Challenge's own weight. */
    private static final int MISS_WEIGHT = 5;

    private enum Key {
        SOUNDED,
        SILENCED,
        ARRESTS_MISSED,
        SCORE
    }

    @Override
    public String id() {
        return "icuAlarms";
    }

    @Override
    public String title() {
        return "Intensive-care alarms";
    }

    @Override
    public String method() {
        return "Each record holds one alarm of a bedside monitor, at 300 s, that experts judged true or false. Isoline"
                + " sounds for it if a matching alarm is active between 288 and 305 s, from the ECG alone and without"
                + " being told which alarm to look for. The Challenge's score is the share of right answers, with a"
                + " missed true alarm counted five times.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("trueSounded", "True alarms sounded", 1, Key.SOUNDED)
                        .target(92),
                Figure.percent("falseSilenced", "False alarms silenced", 1, Key.SILENCED)
                        .target(90),
                Figure.count("arrestsMissed", "True asystole or fibrillation missed", Key.ARRESTS_MISSED)
                        .target(0),
                Figure.higher(
                                "score",
                                "Challenge score",
                                1,
                                tallies -> 100
                                        * RecordCounts.sum(tallies, Key.SCORE)
                                        / RecordCounts.whole(tallies, Key.SCORE))
                        .target(82));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        return IcuAlarm.of(subject.header()).map(alarm -> {
            List<Span> active =
                    AlarmTimes.present(subject.summary(), alarm.kind().conditions());
            return tally(alarm, AlarmTimes.anyBetween(active, FROM_SECONDS, TO_SECONDS));
        });
    }

    private static RecordCounts tally(IcuAlarm alarm, boolean sounded) {
        int right = sounded == alarm.genuine() ? 1 : 0;
        boolean missed = alarm.genuine() && !sounded;
        return new RecordCounts()
                .addShare(alarm.genuine() ? Key.SOUNDED : Key.SILENCED, right, 1)
                .addShare(Key.SCORE, right, missed ? MISS_WEIGHT : 1)
                .add(Key.ARRESTS_MISSED, missed && alarm.kind().arrest() ? 1 : 0);
    }
}
