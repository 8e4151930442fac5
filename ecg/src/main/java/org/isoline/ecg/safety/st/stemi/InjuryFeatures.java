package org.isoline.ecg.safety.st.stemi;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.safety.st.morphology.BeatFeatures;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;

/**
 * What the {@link AcuteInfarctionModel} sees: the {@link BeatFeatures}, and the measures that readers use to tell an
 * injury from a look-alike, which are its size against the QRS, its extent and its reciprocal change. Its windows and
 * floors only define the features, on which {@code isoline train} fits the model.
 */
final class InjuryFeatures {
    private static final int SUMMARIES = 12;
    static final int COUNT = BeatFeatures.COUNT + 2 * StandardBeat.LEADS.size() + SUMMARIES;

    private static final float J_SPAN_MILLIS = 8;
    private static final float ST_FROM_MILLIS = 50;
    private static final float ST_TO_MILLIS = 70;
    private static final int QRS_STEP_MILLIS = 4;

    /** Keeps a lead with hardly any QRS from making a small shift look large. */
    private static final double QRS_FLOOR_MICROVOLTS = 200;

    private InjuryFeatures() {}

    /** A missing lead counts as level. */
    static double[] of(StandardBeat beat) {
        double[] j = byLead(beat, lead -> beat.mean(lead, beat.jMillis(), beat.jMillis() + J_SPAN_MILLIS));
        double[] st =
                byLead(beat, lead -> beat.mean(lead, beat.jMillis() + ST_FROM_MILLIS, beat.jMillis() + ST_TO_MILLIS));
        double[] qrs = byLead(beat, lead -> qrsSpan(beat, lead));
        double[] relative = byLead(beat, lead -> j[lead.ordinal()] / (qrs[lead.ordinal()] + QRS_FLOOR_MICROVOLTS));
        double inferior = j[StandardLead.III.ordinal()];
        double lateral = j[StandardLead.AVL.ordinal()];
        double[] summaries = {
            Contiguity.mostInAPair(lead -> j[lead.ordinal()] / StemiCriteria.limit(lead, PatientContext.UNKNOWN)),
            Contiguity.mostInAPair(lead -> st[lead.ordinal()] / StemiCriteria.limit(lead, PatientContext.UNKNOWN)),
            Contiguity.mostInAPair(lead -> relative[lead.ordinal()]),
            Contiguity.mostInAPair(lead -> -j[lead.ordinal()]),
            Math.min(inferior, -lateral),
            Math.min(-inferior, lateral),
            facingAWall(j).max().orElseThrow(),
            facingAWall(j).min().orElseThrow(),
            facingAWall(relative).max().orElseThrow(),
            facingAWall(relative).min().orElseThrow(),
            facingAWall(qrs).max().orElseThrow(),
            facingAWall(qrs).sum()
        };
        return Stream.of(BeatFeatures.of(beat), j, relative, summaries)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static double[] byLead(StandardBeat beat, ToDoubleFunction<StandardLead> measure) {
        return StandardBeat.LEADS.stream()
                .mapToDouble(lead -> beat.has(lead) ? measure.applyAsDouble(lead) : 0)
                .toArray();
    }

    private static DoubleStream facingAWall(double[] byLead) {
        return StandardBeat.LEADS.stream()
                .filter(lead -> lead != StandardLead.AVR)
                .mapToDouble(lead -> byLead[lead.ordinal()]);
    }

    private static double qrsSpan(StandardBeat beat, StandardLead lead) {
        double highest = 0;
        double lowest = 0;
        for (int millis = 0; millis < beat.jMillis(); millis += QRS_STEP_MILLIS) {
            highest = Math.max(highest, beat.at(lead, millis));
            lowest = Math.min(lowest, beat.at(lead, millis));
        }
        return highest - lowest;
    }
}
