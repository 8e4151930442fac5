package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isoline.ecg.alarm.Condition;
import org.isoline.lab.scoring.ExpertRhythm;
import org.isoline.lab.scoring.Span;

/** Whether real cardiac arrests alarm, and how soon. */
final class ArrestCheck implements Check {
    private static final Set<String> ARRESTS = Set.of("VT", "VFL", "VF", "VFIB", "ASYS");
    private static final Set<Condition> ALARMS = Set.of(Condition.VENTRICULAR_RHYTHM, Condition.ASYSTOLE);
    private static final double SHORTEST_SECONDS = 6;
    private static final double ARMED_SECONDS = 10;
    private static final double GRACE_SECONDS = 5;

    /** IEC 60601-2-27's limit for an alarm. */
    private static final double PROMPT_SECONDS = 10;

    private enum Key {
        ALARMED,
        PROMPT
    }

    @Override
    public String id() {
        return "arrests";
    }

    @Override
    public String title() {
        return "Cardiac arrests";
    }

    @Override
    public String method() {
        return "An episode is 6 s or more of marked ventricular tachycardia, flutter, fibrillation or asystole, from 10 s"
                + " into the record. It alarms if a ventricular or asystole alarm is active in it or in the 5 s after.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("alarmed", "Episodes that alarm", 1, Key.ALARMED).target(98),
                Figure.percent("prompt", "Episodes that alarm within 10 s", 1, Key.PROMPT)
                        .target(95));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        List<Span> active = AlarmTimes.present(subject.summary(), ALARMS);
        RecordCounts tally = new RecordCounts();
        for (ExpertRhythm rhythm : subject.expertRhythms()) {
            Span span = rhythm.span();
            if (ARRESTS.contains(rhythm.name())
                    && span.seconds() >= SHORTEST_SECONDS
                    && span.start() >= ARMED_SECONDS) {
                boolean alarmed = AlarmTimes.anyBetween(active, span.start(), span.end() + GRACE_SECONDS);
                boolean prompt = AlarmTimes.anyBetween(active, span.start(), span.start() + PROMPT_SECONDS);
                tally.addShare(Key.ALARMED, alarmed ? 1 : 0, 1).addShare(Key.PROMPT, prompt ? 1 : 0, 1);
            }
        }
        return Optional.of(tally);
    }
}
