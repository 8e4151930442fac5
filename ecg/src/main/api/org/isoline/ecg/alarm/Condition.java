package org.isoline.ecg.alarm;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.isoline.ecg.Internal;
import org.isoline.ecg.safety.alarms.AlarmCondition;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Conditions;
import org.isoline.ecg.safety.alarms.rhythm.AsystoleCondition;
import org.isoline.ecg.safety.alarms.rhythm.AtrialFibrillationCondition;
import org.isoline.ecg.safety.alarms.rhythm.BigeminyCondition;
import org.isoline.ecg.safety.alarms.rhythm.FrequentVentricularBeatsCondition;
import org.isoline.ecg.safety.alarms.rhythm.HeartRateCondition;
import org.isoline.ecg.safety.alarms.rhythm.LongPauseCondition;
import org.isoline.ecg.safety.alarms.rhythm.LongQtCondition;
import org.isoline.ecg.safety.alarms.rhythm.PacemakerCondition;
import org.isoline.ecg.safety.alarms.rhythm.SlowVentricularCondition;
import org.isoline.ecg.safety.alarms.rhythm.SupraventricularTachycardiaCondition;
import org.isoline.ecg.safety.alarms.rhythm.VentricularRhythmCondition;
import org.isoline.ecg.safety.alarms.st.ElectrodesSwappedCondition;
import org.isoline.ecg.safety.alarms.st.StDepressionCondition;
import org.isoline.ecg.safety.alarms.st.StElevationCondition;
import org.isoline.ecg.safety.alarms.st.StemiCondition;
import org.isoline.ecg.safety.alarms.st.TWaveCondition;
import org.isoline.ecg.safety.alarms.technical.AnalysisFailedCondition;
import org.isoline.ecg.safety.alarms.technical.LeadOffCondition;
import org.isoline.ecg.safety.alarms.technical.NewPatientCondition;
import org.isoline.ecg.safety.alarms.technical.NoDataCondition;
import org.isoline.ecg.safety.alarms.technical.PoorSignalCondition;
import org.isoline.ecg.safety.alarms.technical.ReportedFault;
import org.isoline.ecg.safety.alarms.technical.StUnavailableCondition;
import org.isoline.ecg.safety.alarms.technical.TwoDevicesCondition;

/**
 * What an alarm is about. A stay has at most one open alarm for each.
 *
 * <p>This is the list of conditions: all else about one is in the class that it names. Expect new ones in any release.
 */
public enum Condition {
    ASYSTOLE(AsystoleCondition::new),
    VENTRICULAR_RHYTHM(VentricularRhythmCondition::new),
    STEMI_PATTERN(StemiCondition::new),
    ST_ELEVATION(StElevationCondition::new),
    ST_DEPRESSION(StDepressionCondition::new),
    T_WAVE_CHANGE(TWaveCondition::new),
    HEART_RATE_HIGH(HeartRateCondition::high),
    HEART_RATE_LOW(HeartRateCondition::low),
    LEAD_OFF(LeadOffCondition::new),
    POOR_SIGNAL(PoorSignalCondition::new),
    ST_UNAVAILABLE(StUnavailableCondition::new),
    NO_DATA(NoDataCondition::new),
    ANALYSIS_FAILED(AnalysisFailedCondition::new),
    TWO_DEVICES(TwoDevicesCondition::new),
    PAGING_FAILED(ReportedFault::pagingFailed),
    PATIENT_MISMATCH(ReportedFault::patientMismatch),

    /** A fault that was reported under a name that this release does not know. */
    SYSTEM_FAULT(ReportedFault::other),
    ELECTRODES_SWAPPED(ElectrodesSwappedCondition::new),
    POSSIBLE_NEW_PATIENT(NewPatientCondition::new),
    ATRIAL_FIBRILLATION(AtrialFibrillationCondition::new),
    SUPRAVENTRICULAR_TACHYCARDIA(SupraventricularTachycardiaCondition::new),
    BIGEMINY(BigeminyCondition::new),
    FREQUENT_VENTRICULAR_BEATS(FrequentVentricularBeatsCondition::new),
    LONG_QT(LongQtCondition::new),
    LONG_PAUSE(LongPauseCondition::new),
    PACER_NOT_CAPTURING(PacemakerCondition::notCapturing),
    PACER_NOT_PACING(PacemakerCondition::notPacing),
    SLOW_VENTRICULAR_RHYTHM(SlowVentricularCondition::new),
    ;

    @SuppressWarnings("ImmutableEnumChecker") // Each is a constructor.
    private final Supplier<AlarmCondition> factory;

    Condition(Supplier<AlarmCondition> factory) {
        this.factory = factory;
    }

    /** Empty for a name that only a later release knows. */
    public static Optional<Condition> named(String name) {
        return Arrays.stream(values())
                .filter(condition -> condition.name().equals(name))
                .findFirst();
    }

    /** The fault that another role means by this name. */
    public static Condition fault(String name) {
        return named(name).filter(Condition::reported).orElse(SYSTEM_FAULT);
    }

    /** Its name on a screen. */
    public String title() {
        return definition().title();
    }

    /** Whether it is about equipment or delivery rather than the patient. */
    public boolean technical() {
        return definition().group() == Group.SIGNAL || reported();
    }

    /** Whether another role reports and clears it. */
    @Internal
    public boolean reported() {
        return definition().group() == Group.REPORTED;
    }

    /** How long it must stay away to have ended, so that flapping makes one alarm. */
    @Internal
    public long settleMicros() {
        return definition().settle().toMillis() * 1000;
    }

    /** The key among the limits whose value, 0 or 1, switches it off or on. Empty if it is always on. */
    public Optional<String> switchKey() {
        return Optional.ofNullable(Conditions.switchKeys().get(this));
    }

    @Internal
    public ConditionDefinition definition() {
        return Conditions.definition(this);
    }

    @Internal
    public AlarmCondition create() {
        return factory.get();
    }
}
