package org.isoline.ecg.safety.alarms;

import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;

/** What a condition makes of one moment. */
public sealed interface Observation {
    /** There is nothing to raise. */
    enum Lacking implements Observation {
        ABSENT,
        /** It cannot be told, which is no recovery: an open alarm stays open. */
        UNKNOWN
    }

    /** What is at stake if nobody hears. */
    enum Stake {
        ORDINARY,
        /** An arrest would go unseen. It ignores the condition's switch, and reminds. */
        UNWATCHED,
        /** Asystole or fibrillation. It has no switch, is never hidden, and sounds through a pause that began before it. */
        ARREST
    }

    /**
     * The condition holds.
     *
     * @param holdMicros how long it must go on being observed before it is raised
     * @param size how bad it is, in any unit that grows as it worsens
     * @param step the growth in size that counts as worse
     * @param level how bad it is at this moment, where the size is the peak so far
     */
    record Present(
            Priority priority,
            long onsetMicros,
            long holdMicros,
            double size,
            double step,
            Evidence evidence,
            Stake stake,
            double level)
            implements Observation {

        /** A condition that is raised at once and has no degrees. */
        public static Present of(Priority priority, long onsetMicros, Evidence evidence) {
            return new Present(priority, onsetMicros, 0, 0, 1, evidence, Stake.ORDINARY, 0);
        }

        public Present heldFor(long micros) {
            return new Present(priority, onsetMicros, micros, size, step, evidence, stake, level);
        }

        public Present sized(double howBad, double worseBy) {
            return new Present(priority, onsetMicros, holdMicros, howBad, worseBy, evidence, stake, howBad);
        }

        /** At another priority, with the reason among its notes. */
        public Present at(Priority other, String why) {
            return new Present(other, onsetMicros, holdMicros, size, step, evidence.withNote(why), stake, level);
        }

        public Present nowAt(double howBad) {
            return new Present(priority, onsetMicros, holdMicros, size, step, evidence, stake, howBad);
        }

        public Present with(Evidence other) {
            return new Present(priority, onsetMicros, holdMicros, size, step, other, stake, level);
        }

        public Present asArrest() {
            return new Present(priority, onsetMicros, holdMicros, size, step, evidence, Stake.ARREST, level);
        }

        public Present asUnwatched() {
            return new Present(priority, onsetMicros, holdMicros, size, step, evidence, Stake.UNWATCHED, level);
        }
    }
}
