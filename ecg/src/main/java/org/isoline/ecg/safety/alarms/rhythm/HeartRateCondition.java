package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmFindings;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** The heart rate is past its high limit, or its low one. The margins here were set by inspection. */
public final class HeartRateCondition implements SignalCondition {
    private static final double HIGH_RATE_STEP = 20;
    private static final double LOW_RATE_STEP = 10;

    /** A rate this close to its limit neither raises nor ends an alarm. */
    private static final double GUARD_PER_MINUTE = 2;

    /** An uneven rhythm is too slow if some beats are, and its mean is under this many times the limit. */
    private static final double UNEVEN_MARGIN = 1.1;

    private final boolean high;
    private final Limit limit;
    private final Limit extreme;

    private HeartRateCondition(Limit limit, Limit extreme) {
        this.limit = limit;
        this.extreme = extreme;
        high = limit == Limit.HEART_RATE_HIGH;
    }

    public static HeartRateCondition high() {
        return new HeartRateCondition(Limit.HEART_RATE_HIGH, Limit.HEART_RATE_EXTREME_HIGH);
    }

    public static HeartRateCondition low() {
        return new HeartRateCondition(Limit.HEART_RATE_LOW, Limit.HEART_RATE_EXTREME_LOW);
    }

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, high ? "Heart rate high" : "Heart rate low")
                .priority("medium; high when extreme")
                .means(
                        high
                                ? "13 beats average over {}. Over {} is extreme."
                                : "5 beats average under {}, or within a tenth of it with one beat under. Under {} is extreme.",
                        limit,
                        extreme)
                .respond("See the patient and take their blood pressure. If the rate is expected, change their limit.")
                .endsAfter(Duration.ofSeconds(15))
                .staysOpen(Duration.ofMinutes(2), Duration.ofMinutes(15))
                .hiddenBy(high ? Condition.VENTRICULAR_RHYTHM : Condition.ASYSTOLE)
                .code(high ? EventCode.HIGH : EventCode.LOW)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmFindings findings = now.rhythm().findings();
        float rate = high ? findings.fastestRate() : findings.slowestRate();
        if (Float.isNaN(rate) || now.rhythm().rhythm() == Rhythm.ASYSTOLE) {
            return Lacking.UNKNOWN;
        }
        Limits limits = now.limits();
        // The rate is judged as it is shown, so that no page reads "heart rate 140, over 140".
        int shown = Math.round(rate);
        int dip = (int) findings.slowestBeatRate();
        double beyond = beyond(shown, limits.get(limit));
        boolean dips = !high && dip < limits.get(limit) && rate < UNEVEN_MARGIN * limits.get(limit);
        if (beyond <= 0 && !dips) {
            return beyond > -GUARD_PER_MINUTE ? Lacking.UNKNOWN : Lacking.ABSENT;
        }
        return present(now, rate, "heart rate " + shown + (beyond > 0 ? "" : ", down to " + dip));
    }

    private Present present(AlarmInputs now, float rate, String text) {
        Limits limits = now.limits();
        int shown = Math.round(rate);
        boolean urgent = beyond(shown, limits.get(limit)) > 0 && beyond(shown, limits.get(extreme)) > 0;
        Evidence evidence = Evidence.of(
                        text, "heart rate " + (high ? "over " : "under ") + limits.text(urgent ? extreme : limit))
                .withHeartRate(rate);
        return Present.of(urgent ? Priority.HIGH : Priority.MEDIUM, now.rhythm().atMicros(), evidence)
                .sized(high ? shown : -shown, high ? HIGH_RATE_STEP : LOW_RATE_STEP);
    }

    private double beyond(int rate, double bound) {
        return high ? rate - bound : bound - rate;
    }
}
