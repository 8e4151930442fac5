package org.isoline.ecg.safety.alarms;

import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.state.StateCodec;

/** Reads the rhythm and rate conditions from each second's status. */
public final class RhythmCriteria {
    /** The rate is a mean over about 6 s, which already delays a fall more than a rise. Both alarm within 10 s. */
    private static final long HIGH_RATE_HOLD_MICROS = 3_000_000;

    private static final long LOW_RATE_HOLD_MICROS = 1_000_000;
    private static final double HIGH_RATE_STEP = 20;
    private static final double LOW_RATE_STEP = 10;

    /** A rate this close to its limit neither raises nor ends an alarm. */
    private static final double GUARD_PER_MINUTE = 2;

    /** How long a pause or a ventricular run goes on distorting the mean rate. */
    private static final int DISTORTED_SECONDS = 10;

    private int distortedSeconds;

    public void follow(RhythmStatus status) {
        boolean grave = status.rhythm() == Rhythm.ASYSTOLE || status.rhythm().ventricular();
        distortedSeconds = grave ? DISTORTED_SECONDS : Math.max(0, distortedSeconds - 1);
    }

    public Observation asystole(RhythmStatus status, Limits limits) {
        if (status.rhythm() != Rhythm.ASYSTOLE) {
            return lacking(status);
        }
        return Present.of(
                Priority.HIGH,
                status.rhythmSinceMicros(),
                Evidence.of("asystole", "no beat for " + limits.text(Limit.ASYSTOLE)));
    }

    public Observation ventricular(RhythmStatus status, Limits limits) {
        if (!status.rhythm().ventricular()) {
            return lacking(status);
        }
        boolean fibrillation = status.rhythm() == Rhythm.VENTRICULAR_FIBRILLATION;
        Evidence evidence = fibrillation
                ? Evidence.of("ventricular fibrillation", "fibrillation for " + limits.text(Limit.FIBRILLATION))
                : Evidence.of(
                        "ventricular tachycardia",
                        limits.text(Limit.VENTRICULAR_RUN) + " in a row at over "
                                + limits.text(Limit.VENTRICULAR_RATE));
        return new Present(Priority.HIGH, status.rhythmSinceMicros(), 0, fibrillation ? 1 : 0, 1, evidence);
    }

    public Observation rateHigh(RhythmStatus status, Limits limits) {
        return rate(status, limits, Limit.HEART_RATE_HIGH);
    }

    public Observation rateLow(RhythmStatus status, Limits limits) {
        return rate(status, limits, Limit.HEART_RATE_LOW);
    }

    private Observation rate(RhythmStatus status, Limits limits, Limit limit) {
        Float rate = status.heartRate();
        if (rate == null || distortedSeconds > 0) {
            return Lacking.UNKNOWN;
        }
        boolean high = limit == Limit.HEART_RATE_HIGH;
        // The rate is judged as it is shown, so that no page reads "heart rate 140, over 140".
        int shown = Math.round(rate);
        double beyond = high ? shown - limits.get(limit) : limits.get(limit) - shown;
        if (beyond <= 0) {
            return beyond > -GUARD_PER_MINUTE ? Lacking.UNKNOWN : Lacking.ABSENT;
        }
        return new Present(
                Priority.MEDIUM,
                status.atMicros(),
                high ? HIGH_RATE_HOLD_MICROS : LOW_RATE_HOLD_MICROS,
                high ? shown : -shown,
                high ? HIGH_RATE_STEP : LOW_RATE_STEP,
                Evidence.of("heart rate " + shown, "heart rate " + (high ? "over " : "under ") + limits.text(limit)));
    }

    private static Observation lacking(RhythmStatus status) {
        return status.rhythm() == Rhythm.UNKNOWN ? Lacking.UNKNOWN : Lacking.ABSENT;
    }

    public void transfer(StateCodec codec) {
        distortedSeconds = codec.transfer(distortedSeconds);
    }
}
