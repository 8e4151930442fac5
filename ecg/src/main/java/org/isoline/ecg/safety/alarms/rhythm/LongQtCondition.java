package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.rhythm.AtrialRhythm;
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

/**
 * The corrected QT interval stays over its limit. Numbers that name no source are design choices, from no standard and
 * no fit.
 */
public final class LongQtCondition implements SignalCondition {
    /** The end of a T wave is hard to place, so the QTc is smoothed over about a minute. Set by inspection. */
    private static final int SMOOTHED_SECONDS = 60;

    /** QT takes about two minutes to follow a change of rate, in which the correction is wrong. */
    private static final long HOLD_MICROS = 180_000_000;

    /** A wider QRS lengthens QT by as much without any delay in repolarisation, so the excess is taken off. */
    private static final float WIDEST_NORMAL_QRS_MILLIS = 120;

    /** Faster than this, the T wave runs into the next P wave. Set by inspection. */
    private static final float FASTEST_PER_MINUTE = 120;

    private static final double STEP_MILLIS = 30;

    /** A QTc this close under its limit does not end an alarm. */
    private static final double GUARD_MILLIS = 10;

    private float qtcMillis;
    private int measuredSeconds;
    private int unmeasuredSeconds;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Long QTc")
                .priority("low")
                .means(
                        "The QTc by Fridericia, less any QRS width over 120 ms, is over {} for 3 minutes. It is judged"
                                + " in sinus rhythm at up to 120 a minute.",
                        Limit.QTC)
                .respond("Confirm it on twelve leads. Review the drugs, potassium and magnesium.")
                .endsAfter(Duration.ofMinutes(1))
                .code(EventCode.HIGH)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        follow(now);
        if (measuredSeconds == 0) {
            return Lacking.UNKNOWN;
        }
        int shown = Math.round(qtcMillis);
        double beyond = shown - now.limits().get(Limit.QTC);
        if (beyond <= 0) {
            return beyond > -GUARD_MILLIS ? Lacking.UNKNOWN : Lacking.ABSENT;
        }
        Evidence evidence =
                Evidence.of("QTc " + shown + " ms", "QTc over " + now.limits().text(Limit.QTC));
        return Present.of(Priority.LOW, now.rhythm().atMicros(), evidence)
                .heldFor(HOLD_MICROS)
                .sized(shown, STEP_MILLIS);
    }

    private void follow(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        Float rate = status.heartRate();
        float measured = now.qtcMillis() - Math.max(0, now.qrsMillis() - WIDEST_NORMAL_QRS_MILLIS);
        boolean sinus =
                status.rhythm() == Rhythm.BEATING && status.atrial().rhythm() == AtrialRhythm.SINUS && !status.paced();
        if (sinus && rate != null && rate <= FASTEST_PER_MINUTE && !Float.isNaN(measured)) {
            unmeasuredSeconds = 0;
            measuredSeconds = Math.min(measuredSeconds + 1, SMOOTHED_SECONDS);
            qtcMillis += (measured - qtcMillis) / measuredSeconds;
        } else if (++unmeasuredSeconds > SMOOTHED_SECONDS) {
            unmeasuredSeconds = 0;
            measuredSeconds = 0;
        }
    }

    @Override
    public void transfer(Fields fields) {
        qtcMillis = fields.transfer("qtcMillis", qtcMillis);
        measuredSeconds = fields.transfer("measuredSeconds", measuredSeconds);
        unmeasuredSeconds = fields.transfer("unmeasuredSeconds", unmeasuredSeconds);
    }
}
