package org.isoline.ecg.safety.alarms;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.st.PriorComparison;
import org.isoline.ecg.safety.alarms.st.StShifts;
import org.isoline.ecg.safety.alarms.technical.SignalLoss;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.TrendPoint;
import org.jspecify.annotations.Nullable;

/** The newest of all that conditions are decided on. What several of them share is worked out here, once. */
public final class AlarmInputs {
    private final Predicate<Condition> ongoing;
    private final StShifts st = new StShifts();
    private final SignalLoss signalLoss = new SignalLoss();
    private final PriorComparison prior = new PriorComparison();
    private Limits limits = Limits.DEFAULT;
    private float qtcMillis = Float.NaN;
    private float qrsMillis = Float.NaN;

    // These come anew with each second, so they are not saved.
    private RhythmStatus rhythm = new RhythmStatus(0, null, Rhythm.UNKNOWN, 0, false, List.of());
    private @Nullable StemiState stemi;
    private PatientContext patient = PatientContext.UNKNOWN;

    AlarmInputs(Predicate<Condition> ongoing) {
        this.ongoing = ongoing;
    }

    void follow(RhythmStatus status, StemiState newStemi, PatientContext newPatient) {
        rhythm = status;
        stemi = newStemi;
        patient = newPatient;
        signalLoss.follow(status);
        st.follow(status);
    }

    void follow(TrendPoint point) {
        qtcMillis = point.qtcMillis();
        qrsMillis = point.qrsMillis();
    }

    void setLimits(Limits inForce) {
        limits = inForce;
    }

    public Limits limits() {
        return limits;
    }

    public RhythmStatus rhythm() {
        return rhythm;
    }

    /** Of the newest averaged beat, like {@link #qrsMillis()}; NaN if it could not be measured. */
    public float qtcMillis() {
        return qtcMillis;
    }

    public float qrsMillis() {
        return qrsMillis;
    }

    public StShifts st() {
        return st;
    }

    public StemiState stemi() {
        return Objects.requireNonNull(stemi);
    }

    public PatientContext patient() {
        return patient;
    }

    public PriorComparison prior() {
        return prior;
    }

    public SignalLoss signalLoss() {
        return signalLoss;
    }

    /** Whether its alarm is raised and not over. For one that is decided later, that is as of the second before. */
    public boolean ongoing(Condition condition) {
        return ongoing.test(condition);
    }

    public boolean stAlarm() {
        return ongoing(Condition.ST_ELEVATION)
                || ongoing(Condition.ST_DEPRESSION)
                || (ongoing(Condition.STEMI_PATTERN) && !lookAlike());
    }

    /** Such a pattern lasts the whole stay, and is the patient's normal. */
    private boolean lookAlike() {
        return stemi instanceof StemiState.Met met && !met.suspected();
    }

    /** What a rhythm condition says when it does not see its rhythm. */
    public Observation absentIfRhythmIsKnown() {
        return rhythm.rhythm() == Rhythm.UNKNOWN ? Lacking.UNKNOWN : Lacking.ABSENT;
    }

    void transfer(Fields fields) {
        limits = Limits.known(fields.numbers("limits", limits.overrides()));
        qtcMillis = fields.transfer("qtcMillis", qtcMillis);
        qrsMillis = fields.transfer("qrsMillis", qrsMillis);
        fields.group("st", st::transfer);
        fields.group("priorEcg", prior::transfer);
        fields.group("signalLoss", signalLoss::transfer);
    }
}
