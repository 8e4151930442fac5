package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;
import org.isoline.ecg.snapshot.Fields;

/** The heart rate is past its high limit, or its low one. */
public final class HeartRateCondition implements SignalCondition {
    /** The rate is a mean over about 6 s, which already delays a fall more than a rise. Both alarm within 10 s. */
    private static final long HIGH_RATE_HOLD_MICROS = 3_000_000;

    private static final long LOW_RATE_HOLD_MICROS = 1_000_000;
    private static final double HIGH_RATE_STEP = 20;
    private static final double LOW_RATE_STEP = 10;

    /** A rate this close to its limit neither raises nor ends an alarm. */
    private static final double GUARD_PER_MINUTE = 2;

    /** How long a pause or a ventricular run goes on distorting the mean rate. */
    private static final int DISTORTED_SECONDS = 10;

    private final boolean high;
    private final Limit limit;
    private int distortedSeconds;

    private HeartRateCondition(Limit limit) {
        this.limit = limit;
        high = limit == Limit.HEART_RATE_HIGH;
    }

    public static HeartRateCondition high() {
        return new HeartRateCondition(Limit.HEART_RATE_HIGH);
    }

    public static HeartRateCondition low() {
        return new HeartRateCondition(Limit.HEART_RATE_LOW);
    }

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, high ? "Heart rate high" : "Heart rate low")
                .priority("medium")
                .means(high ? "The rate is over {}." : "The rate is under {}.", limit)
                .respond("See the patient and take their blood pressure. If the rate is expected, change their limit.")
                .endsAfter(Duration.ofSeconds(15))
                .code(high ? EventCode.HIGH : EventCode.LOW)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        boolean grave = status.rhythm() == Rhythm.ASYSTOLE || status.rhythm().ventricular();
        distortedSeconds = grave ? DISTORTED_SECONDS : Math.max(0, distortedSeconds - 1);
        Float rate = status.heartRate();
        if (rate == null || distortedSeconds > 0) {
            return Lacking.UNKNOWN;
        }
        Limits limits = now.limits();
        // The rate is judged as it is shown, so that no page reads "heart rate 140, over 140".
        int shown = Math.round(rate);
        double beyond = high ? shown - limits.get(limit) : limits.get(limit) - shown;
        if (beyond <= 0) {
            return beyond > -GUARD_PER_MINUTE ? Lacking.UNKNOWN : Lacking.ABSENT;
        }
        Evidence evidence =
                Evidence.of("heart rate " + shown, "heart rate " + (high ? "over " : "under ") + limits.text(limit));
        return Present.of(Priority.MEDIUM, status.atMicros(), evidence)
                .heldFor(high ? HIGH_RATE_HOLD_MICROS : LOW_RATE_HOLD_MICROS)
                .sized(high ? shown : -shown, high ? HIGH_RATE_STEP : LOW_RATE_STEP);
    }

    @Override
    public void transfer(Fields fields) {
        distortedSeconds = fields.transfer("distortedSeconds", distortedSeconds);
    }
}
