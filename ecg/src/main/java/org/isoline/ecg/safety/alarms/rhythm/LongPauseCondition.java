package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import java.util.Locale;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.rhythm.RhythmFindings.Kind;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/**
 * The heart has missed its beats for some seconds, though not for long enough to be an asystole. The numbers are design
 * choices, from no standard and no fit.
 */
public final class LongPauseCondition implements SignalCondition {
    private static final double STEP_SECONDS = 1;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Pause")
                .priority("medium")
                .means("No beat for {} on an attached lead.", Limit.LONG_PAUSE)
                .respond(
                        "See the patient, and ask about dizziness. Look at the strip for a block, and review drugs that slow the heart.")
                .endsAfter(Duration.ofSeconds(10))
                .staysOpen(Duration.ofMinutes(3), Duration.ofMinutes(10))
                .saysItsLength("")
                .hiddenBy(Condition.ASYSTOLE)
                .code(new EventCode(199_716, "MDC_EVT_ECG_PAUSE"))
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        Event pause = now.rhythm().findings().event(Kind.PAUSE);
        if (pause == null) {
            return now.absentIfRhythmIsKnown();
        }
        Evidence evidence = Evidence.of(
                        String.format(Locale.ROOT, "pause of %.1f s", pause.seconds()),
                        "no beat for " + now.limits().text(Limit.LONG_PAUSE))
                .withHeartRate(pause.heartRate());
        return Present.of(Priority.MEDIUM, pause.onsetMicros(), evidence).sized(pause.seconds(), STEP_SECONDS);
    }
}
