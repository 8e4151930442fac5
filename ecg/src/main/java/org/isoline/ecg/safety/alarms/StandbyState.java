package org.isoline.ecg.safety.alarms;

import java.util.Optional;
import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Standby;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.safety.alarms.Observation.Present;
import org.isoline.ecg.safety.alarms.Observation.Stake;
import org.isoline.ecg.snapshot.Fields;

/** Whether a stay is on standby, and the ways in which that ends by itself. */
final class StandbyState {
    private static final Standby UNTIMED = new Standby("", "", 0, 0);

    private boolean on;

    /** The present standby, or the last. */
    private Standby standby = UNTIMED;

    private boolean patientLeft;

    /** From when it ran out until the patient's beats are seen. */
    private boolean overdue;

    boolean on() {
        return on;
    }

    boolean overdue() {
        return overdue;
    }

    Optional<Standby> present() {
        return on ? Optional.of(standby) : Optional.empty();
    }

    void begin(Standby asked, boolean alreadyGone) {
        patientLeft = alreadyGone || (on && patientLeft);
        standby = asked;
        on = true;
        overdue = false;
    }

    void end() {
        on = false;
    }

    void signalStopped() {
        patientLeft = true;
    }

    /** A standby that someone forgot to end must not leave a patient unwatched who is on the monitor again. */
    void follow(Rhythm rhythm, boolean noLeadLeft) {
        boolean seen = rhythm == Rhythm.BEATING && !noLeadLeft;
        patientLeft |= on && rhythm == Rhythm.UNKNOWN && noLeadLeft;
        on &= !(patientLeft && seen);
        overdue &= !seen;
    }

    void clockSetBack(long micros) {
        if (on && !standby.equals(UNTIMED)) {
            standby = new Standby(
                    standby.place(), standby.by(), standby.sinceMicros() - micros, standby.untilMicros() - micros);
        }
    }

    /** Says whether anything changed. */
    boolean expire(long nowMicros, Limits limits) {
        if (on && standby.equals(UNTIMED)) {
            // Format 1 stored no end.
            standby = new Standby("", "", nowMicros, nowMicros + limits.micros(Limit.STANDBY));
            return true;
        }
        if (on && nowMicros >= standby.untilMicros()) {
            on = false;
            overdue = true;
            return true;
        }
        return false;
    }

    /** Tells whoever is paged about an unwatched bed that its patient was expected back. */
    Observation explain(Observation observation) {
        if (!overdue || !(observation instanceof Present present) || present.stake() != Stake.UNWATCHED) {
            return observation;
        }
        Evidence evidence = present.evidence()
                .withText("standby ran out: " + present.evidence().text());
        return present.with(
                standby.place().isEmpty() ? evidence : evidence.withNote("the patient went to: " + standby.place()));
    }

    void transfer(Fields fields) {
        on = fields.transfer("standby", on);
        patientLeft = fields.transfer("patientLeft", patientLeft);
        overdue = fields.transfer("standbyOverdue", overdue);
        standby = new Standby(
                fields.transfer("standbyPlace", standby.place()),
                fields.transfer("standbyBy", standby.by()),
                fields.transfer("standbySinceMicros", standby.sinceMicros()),
                fields.transfer("standbyUntilMicros", standby.untilMicros()));
    }
}
