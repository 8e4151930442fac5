package org.isoline.ecg.safety.alarms;

import org.isoline.ecg.alarm.Evidence;
import org.isoline.ecg.alarm.Priority;

/** What a rule makes of one condition at one moment. */
public sealed interface Observation {
    /** There is nothing to raise. */
    enum Lacking implements Observation {
        ABSENT,
        /** It cannot be told, which is no recovery: an open alarm stays open. */
        UNKNOWN
    }

    /**
     * The condition holds.
     *
     * @param holdMicros how long it must go on being observed before it is raised
     * @param size how bad it is, in any unit that grows as it worsens
     * @param step the growth in size that counts as worse
     */
    record Present(Priority priority, long onsetMicros, long holdMicros, double size, double step, Evidence evidence)
            implements Observation {

        /** A condition that is raised at once and has no degrees. */
        public static Present of(Priority priority, long onsetMicros, Evidence evidence) {
            return new Present(priority, onsetMicros, 0, 0, 1, evidence);
        }
    }
}
