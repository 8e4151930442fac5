package org.isoline.ecg.rhythm;

import java.util.List;
import org.isoline.ecg.Internal;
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
 * @param atrial the atrial rhythm and the ectopic beats
 * @param findings what the rhythm alarms are decided on; not for callers
 */
public record RhythmStatus(
        long atMicros,
        @Nullable Float heartRate,
        Rhythm rhythm,
        long rhythmSinceMicros,
        boolean paced,
        List<Lead> leads,
        AtrialStatus atrial,
        @Internal RhythmFindings findings) {

    /** The {@link #name()} of a rhythm that cannot be told. */
    public static final String UNKNOWN_NAME = "UNKNOWN";

    public RhythmStatus(
            long atMicros,
            @Nullable Float heartRate,
            Rhythm rhythm,
            long rhythmSinceMicros,
            boolean paced,
            List<Lead> leads) {
        this(atMicros, heartRate, rhythm, rhythmSinceMicros, paced, leads, AtrialStatus.UNKNOWN, RhythmFindings.NONE);
    }

    @Internal
    public RhythmStatus with(AtrialStatus status) {
        return new RhythmStatus(atMicros, heartRate, rhythm, rhythmSinceMicros, paced, leads, status, findings);
    }

    /**
     * The rhythm in one word: {@code SINUS}, {@code AF}, {@code SVT}, {@code PACED} or {@code UNKNOWN}, or the name of a
     * {@link Rhythm} other than {@code BEATING}. Expect new ones in any release.
     */
    public String name() {
        return nameOf(rhythm, atrial.rhythm(), paced);
    }

    @Internal
    public static String nameOf(Rhythm rhythm, AtrialRhythm atrial, boolean paced) {
        if (rhythm != Rhythm.BEATING) {
            return rhythm.name();
        }
        return switch (atrial) {
            case FIBRILLATION -> "AF";
            case TACHYCARDIA -> "SVT";
            case SINUS -> paced ? "PACED" : "SINUS";
            case UNKNOWN -> paced ? "PACED" : UNKNOWN_NAME;
        };
    }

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
