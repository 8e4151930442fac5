package org.isoline.ecg.safety.alarms.technical;

import java.util.Arrays;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.alarms.AlarmInputs;
import org.isoline.ecg.safety.alarms.ConditionDefinition;
import org.isoline.ecg.safety.alarms.ConditionDefinition.Group;
import org.isoline.ecg.safety.alarms.Observation;
import org.isoline.ecg.safety.alarms.Observation.Lacking;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.SignalCondition;
import org.isoline.ecg.safety.st.electrodes.ElectrodeSwap;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;

/**
 * After a break in the signal, the beats are not the patient's. Someone else may have been connected with no discharge,
 * so that changes from the reference mean nothing. Numbers that name no source are design choices, from no standard and
 * no fit.
 */
public final class NewPatientCondition implements SignalCondition {
    /** Distances by {@link QrsSignature}, set by inspection of pairs from the PTB, European ST-T and MIT-BIH records. */
    private static final float DOUBTFUL = 0.08f;

    private static final float UNLIKE = 0.2f;

    private static final int COMPARED_BEATS = 16;

    /** The third closest of those beats speaks for all, as ectopic ones are unlike anybody's. */
    private static final int TELLING_RANK = 2;

    // What leaves the time to connect someone else. A loose cable can read as noise, or as a flat line.
    private static final long NO_SIGNAL_MICROS = 10_000_000;
    private static final long NO_BEATS_MICROS = 120_000_000;

    /** One more average, in which swapped electrodes are recognised if they are the cause. */
    private static final long SWAP_MICROS = 10_000_000;

    /** Arms that were swapped from the start are recognised within about this many beats. */
    private static final int ARRIVAL_BEATS = 90;

    private final QrsSignature signature = new QrsSignature();
    private final float[] distances = new float[COMPARED_BEATS];
    private boolean comparing;
    private int compared;
    private int learntBeats;
    private float distance;
    private boolean holdsAlarmBack;
    private long sinceMicros;
    private long statusMicros;
    private long connectedMicros;
    private long beatingMicros;

    @Override
    public ConditionDefinition define() {
        return ConditionDefinition.of(Group.SIGNAL, "Is this a new patient?")
                .priority("medium; low while the beats differ only a little and no ST alarm waits")
                .means(
                        "After a break in the signal, the beats are unlike this patient's. Rhythm and STEMI alarms go on; other ST alarms wait for your answer.")
                .respond(
                        "See who is in the bed. For someone else, choose New patient. For the same patient with moved electrodes, choose Learn reference again. Otherwise acknowledge, and record a twelve-lead ECG: the beats have changed.")
                .build();
    }

    public void follow(Beat beat, Complex single) {
        if (!comparing) {
            if (beat.dominant()) {
                signature.learn(single);
                learntBeats = Math.min(ARRIVAL_BEATS, learntBeats + 1);
            }
            return;
        }
        float its = signature.distanceTo(single);
        if (Float.isNaN(its)) {
            // A device with other leads gets references of its own, so nothing of the last patient's is in use.
            if (distance < DOUBTFUL && !signature.knowsAnyOf(single.leads())) {
                confirmed();
            }
            return;
        }
        distances[compared++] = its;
        if (compared == COMPARED_BEATS) {
            compared = 0;
            Arrays.sort(distances);
            judge(distances[TELLING_RANK], beat.atMicros());
        }
    }

    private void judge(float latest, long atMicros) {
        if (latest < DOUBTFUL) {
            settle();
        } else {
            sinceMicros = distance < DOUBTFUL ? atMicros : sinceMicros;
            distance = Math.max(distance, latest);
        }
    }

    /** The signal was broken off, so the next beats have to show whose they are. */
    public void interrupted() {
        comparing = true;
        compared = 0;
    }

    /** Someone has vouched for the beats to come. */
    public void confirmed() {
        signature.forget();
        learntBeats = 0;
        settle();
    }

    private void settle() {
        comparing = false;
        compared = 0;
        distance = 0;
        holdsAlarmBack = false;
    }

    /**
     * Says whether an ST alarm has to wait for the answer, and if so sees that the question is paged. An occlusion can
     * change the beats a little, so a high alarm waits only if they are plainly someone else's.
     */
    public boolean holdsBack(Priority priority) {
        holdsAlarmBack |= priority == Priority.MEDIUM;
        return priority != Priority.HIGH || distance >= UNLIKE;
    }

    @Override
    public Observation observe(AlarmInputs now) {
        RhythmStatus status = now.rhythm();
        long atMicros = status.atMicros();
        if (SignalLoss.count(status, LeadState.OFF) < status.leads().size()) {
            connectedMicros = atMicros;
        }
        if (status.rhythm() != Rhythm.UNKNOWN && status.rhythm() != Rhythm.ASYSTOLE) {
            beatingMicros = atMicros;
        }
        if (Math.abs(atMicros - statusMicros) >= NO_SIGNAL_MICROS
                || atMicros - connectedMicros >= NO_SIGNAL_MICROS
                || atMicros - beatingMicros >= NO_BEATS_MICROS) {
            interrupted();
        }
        statusMicros = atMicros;
        boolean swapped = !now.st().swap().equals(ElectrodeSwap.NONE);
        if (swapped && learntBeats < ARRIVAL_BEATS) {
            // What was learnt may be of the wrong wires.
            confirmed();
        } else if (swapped) {
            // The same patient's beats on other wires. They are compared once those are put right.
            settle();
            interrupted();
        }
        if (distance < DOUBTFUL) {
            return Lacking.ABSENT;
        }
        if (status.rhythm() != Rhythm.BEATING && !now.ongoing(Condition.POSSIBLE_NEW_PATIENT)) {
            return Lacking.UNKNOWN;
        }
        Evidence evidence = Evidence.of(
                "is this a new patient? The beats have been unlike the patient's",
                "another QRS shape after a break in the signal");
        return Present.of(distance >= UNLIKE || holdsAlarmBack ? Priority.MEDIUM : Priority.LOW, sinceMicros, evidence)
                .heldFor(SWAP_MICROS);
    }

    @Override
    public void transfer(Fields fields) {
        signature.transfer(fields);
        fields.transfer("distances", distances);
        comparing = fields.transfer("comparing", comparing);
        learntBeats = fields.transfer("learntBeats", learntBeats);
        compared = fields.transfer("compared", compared);
        distance = fields.transfer("distance", distance);
        holdsAlarmBack = fields.transfer("holdsAlarmBack", holdsAlarmBack);
        sinceMicros = fields.transfer("sinceMicros", sinceMicros);
        statusMicros = fields.transfer("statusMicros", statusMicros);
        connectedMicros = fields.transfer("connectedMicros", connectedMicros);
        beatingMicros = fields.transfer("beatingMicros", beatingMicros);
    }
}
