package org.isoline.ecg.safety.alarms.rhythm;

import java.time.Duration;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.EventCode;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;

/** Ventricular tachycardia, flutter or fibrillation. The alarm's rhythm says which. */
public final class VentricularRhythmCondition implements SignalCondition {
    private static final String SHORT_RUN = "NONSUSTAINED_VENTRICULAR_TACHYCARDIA";
    private static final EventCode TACHYCARDIA = new EventCode(199_832, "MDC_EVT_ECG_V_TACHY");
    private static final EventCode FIBRILLATION = new EventCode(199_806, "MDC_EVT_ECG_V_FIB");

    /** The usual definition of a sustained tachycardia. */
    private static final float SUSTAINED_SECONDS = 30;

    // Each is at least a step worse than the one before.
    private static final double STEP = 0.25;
    private static final double SHORT_RUN_SIZE = -0.25;
    private static final double TACHYCARDIA_SIZE = 0;
    private static final double SUSTAINED_SIZE = 0.25;
    private static final double FLUTTER_SIZE = 0.5;
    private static final double FIBRILLATION_SIZE = 1;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.RHYTHM, "Ventricular tachycardia or fibrillation")
                .priority("high; medium for a run of under ten beats that ends by itself")
                .means(
                        "{} in a row from the ventricles at over {}, or flutter or fibrillation for {}. Those two sound even"
                                + " when the condition is switched off.",
                        Limit.VENTRICULAR_RUN,
                        Limit.VENTRICULAR_RATE,
                        Limit.FIBRILLATION)
                .respond(
                        "Go to the patient at once, and have the defibrillator brought. With no pulse, call the arrest team."
                                + " After a short run, see the patient and check potassium and magnesium.")
                .endsAfter(Duration.ofSeconds(10))
                .staysOpen(Duration.ofMinutes(3), Duration.ofMinutes(10))
                .code(TACHYCARDIA)
                .rhythm(SHORT_RUN, "Short ventricular run", new EventCode(199_834, "MDC_EVT_ECG_V_TACHY_NON_SUST"))
                .saysItsLength(SHORT_RUN)
                .rhythm(Rhythm.VENTRICULAR_TACHYCARDIA.name(), "Ventricular tachycardia", TACHYCARDIA)
                .rhythm(Rhythm.VENTRICULAR_FLUTTER.name(), "Ventricular flutter", FIBRILLATION)
                .rhythm(Rhythm.VENTRICULAR_FIBRILLATION.name(), "Ventricular fibrillation", FIBRILLATION)
                .build();
    }

    @Override
    public Observation observe(AlarmInputs now) {
        Limits limits = now.limits();
        for (Event event : now.rhythm().findings().events()) {
            Present present = switch (event.kind()) {
                case VENTRICULAR_FIBRILLATION ->
                    wave(event, "fibrillation", limits).sized(FIBRILLATION_SIZE, STEP);
                case VENTRICULAR_FLUTTER -> wave(event, "flutter", limits).sized(FLUTTER_SIZE, STEP);
                case VENTRICULAR_TACHYCARDIA -> tachycardia(event, limits);
                case SHORT_VENTRICULAR_RUN -> shortRun(event, limits);
                default -> null;
            };
            if (present != null) {
                return present;
            }
        }
        return now.absentIfRhythmIsKnown();
    }

    private static Present wave(Event event, String name, Limits limits) {
        Evidence evidence = Evidence.of("ventricular " + name, name + " for " + limits.text(Limit.FIBRILLATION))
                .withRhythm(event.kind().name())
                .withHeartRate(event.heartRate());
        return Present.of(Priority.HIGH, event.onsetMicros(), evidence).asArrest();
    }

    private static Present tachycardia(Event event, Limits limits) {
        boolean sustained = event.seconds() >= SUSTAINED_SECONDS;
        Evidence evidence = run(event, (sustained ? "sustained " : "") + "ventricular tachycardia", limits);
        return Present.of(
                        Priority.HIGH,
                        event.onsetMicros(),
                        evidence.withRhythm(event.kind().name()))
                .sized(sustained ? SUSTAINED_SIZE : TACHYCARDIA_SIZE, STEP);
    }

    private static Present shortRun(Event event, Limits limits) {
        Evidence evidence = run(event, "run of " + event.beats() + " ventricular beats", limits);
        return Present.of(Priority.MEDIUM, event.onsetMicros(), evidence.withRhythm(SHORT_RUN))
                .sized(SHORT_RUN_SIZE, STEP);
    }

    private static Evidence run(Event event, String text, Limits limits) {
        String rule = limits.text(Limit.VENTRICULAR_RUN) + " in a row at over " + limits.text(Limit.VENTRICULAR_RATE);
        return Evidence.of(text + " at " + Math.round(event.heartRate()), rule).withHeartRate(event.heartRate());
    }
}
