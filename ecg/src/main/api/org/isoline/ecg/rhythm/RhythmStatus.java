package org.isoline.ecg.rhythm;

import java.util.List;
import org.isoline.ecg.quality.LeadState;
import org.jspecify.annotations.Nullable;

/**
 * The rhythm and the state of the leads, given after every second of signal, missing samples included.
 *
 * @param atMicros the newest sample that this needed
 * @param heartRate beats a minute; null when it cannot be told, 0 in asystole
 * @param rhythm already held for as long as its {@link RhythmRules} ask; one that came and went within the second is
 *     still reported once
 * @param rhythmSinceMicros its onset: the last beat before an asystole, the first of a ventricular run
 * @param paced whether paced beats prevail
 * @param leads the stream's own leads, in their order
 */
public record RhythmStatus(
        long atMicros,
        @Nullable Float heartRate,
        Rhythm rhythm,
        long rhythmSinceMicros,
        boolean paced,
        List<Lead> leads) {

    /** One lead's state, and since when it has had it. */
    public record Lead(String name, LeadState state, long sinceMicros) {}

    /** The names of the leads in this state. */
    public List<String> leadsThatAre(LeadState state) {
        return leads.stream()
                .filter(lead -> lead.state() == state)
                .map(Lead::name)
                .toList();
    }
}
