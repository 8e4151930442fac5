package org.isoline.lab.training;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.measure.BeatMeasurer;
import org.isoline.ecg.safety.measure.Delineator;
import org.isoline.ecg.signal.StandardLead;

/** Averaged beats with other leads or other waves, delineated and measured again as the engine would. */
final class AlteredBeats {
    private AlteredBeats() {}

    /** The beat as a bed with only these leads would give it. */
    static AveragedBeat withLeads(AveragedBeat beat, Set<StandardLead> leads) {
        float[][] waves = beat.complex().microvolts().clone();
        int leadBits = 0;
        for (StandardLead lead : leads) {
            int index = beat.complex().leads().indexOf(lead.label());
            waves[index] = waves[index].clone();
            leadBits |= 1 << index;
        }
        return delineated(beat, waves, leadBits);
    }

    /** Takes {@code waves} as its own. */
    static AveragedBeat withWaves(AveragedBeat beat, float[][] waves) {
        return delineated(beat, waves, ~0);
    }

    private static AveragedBeat delineated(AveragedBeat beat, float[][] waves, int leadBits) {
        Complex was = beat.complex();
        Complex complex =
                new Complex(was.sampleRateHz(), was.leads(), was.fiducial(), waves, was.usableLeads() & leadBits);
        Boundaries boundaries = Delineator.delineate(complex, beat.rrMillis());
        Delineator.level(complex, boundaries);
        List<LeadMeasurement> leads = IntStream.range(0, waves.length)
                .mapToObj(lead -> beat.leads().get(lead).trusted()
                        ? BeatMeasurer.measure(complex, boundaries, beat.rrMillis(), lead)
                        : LeadMeasurement.WITHHELD)
                .toList();
        return new AveragedBeat(
                beat.atMicros(), beat.beats(), beat.origin(), beat.rrMillis(), complex, boundaries, leads);
    }
}
