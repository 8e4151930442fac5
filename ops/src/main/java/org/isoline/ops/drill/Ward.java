package org.isoline.ops.drill;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;

/** The beds whose results are compared. In each act every one of them has an ST episode, and the injury falls in it. */
final class Ward {
    static final List<String> BEDS = List.of("drill-1", "drill-2", "drill-3", "drill-day-ahead");
    static final Duration ACT = Duration.ofSeconds(250);
    static final Duration CHUNK = Duration.ofSeconds(5);
    static final int CHUNKS_PER_ACT = (int) ACT.dividedBy(CHUNK);
    /** Every bed's episode is under way from this chunk of an act, for {@link #CHUNKS_IN_EPISODE} more. */
    static final int FIRST_CHUNK_IN_EPISODE = 18;

    static final int CHUNKS_IN_EPISODE = 14;

    private static final Duration REST = Duration.ofSeconds(70);
    private static final Duration RAMP = Duration.ofSeconds(10);
    private static final Duration EPISODE = Duration.ofSeconds(100);

    private final List<Device> devices = new ArrayList<>();

    Ward(long seed, int acts, Instant start, ApiClient gateway) {
        for (int bed = 0; bed < BEDS.size(); bed++) {
            boolean dayAhead = bed == BEDS.size() - 1;
            devices.add(new Device(
                    BEDS.get(bed),
                    script(seed * BEDS.size() + bed, bed == 0, acts),
                    dayAhead ? start.plus(Duration.ofDays(1)).plus(ACT.multipliedBy(acts)) : start,
                    gateway));
        }
    }

    /** Sends this many chunks of every bed. */
    void send(int chunks, Duration pauseAfterEach) {
        for (int chunk = 0; chunk < chunks; chunk++) {
            devices.forEach(device -> device.send(CHUNK));
            Polling.pause(pauseAfterEach);
        }
    }

    private static Script script(long seed, boolean twelveLeads, int acts) {
        Script script =
                twelveLeads ? Script.patient(seed) : Script.patient(seed).leads("II", "V5");
        for (int act = 0; act < acts; act++) {
            script.ventricularEctopics(REST, 15);
            if (twelveLeads) {
                script.elevation(Territory.values()[act % 2], 300, RAMP);
            } else {
                script.depression(250, RAMP);
            }
            script.sinus(EPISODE).recovery(RAMP);
            script.sinus(ACT.multipliedBy(act + 1).minus(script.duration()));
        }
        return script;
    }
}
