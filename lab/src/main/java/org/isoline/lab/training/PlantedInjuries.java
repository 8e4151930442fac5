package org.isoline.lab.training;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.stemi.StemiCriteria;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Learner;

/**
 * Examples of an infarction's first hour: ST elevation on a beat that is otherwise normal. PTB-XL's infarctions nearly
 * all have their Q waves already, so a model that learnt only from them calls such a beat healthy.
 *
 * <p>Each is a normal record with the ST vector of a real infarction added, and is labelled as an infarction of the wall that the vector faces.
 */
final class PlantedInjuries {
    private static final int ONE_IN = 25;
    private static final float LEAST_MICROVOLTS = 280;
    private static final float MOST_MICROVOLTS = 700;
    private static final float NARROW_QRS_MILLIS = 120;

    /** The injury sets in over the end of the QRS. */
    private static final float RISE_MILLIS = 30;

    private record Donor(AveragedBeat beat, Site site) {}

    private PlantedInjuries() {}

    /** Made of these records alone, so that a split by patient stays one. Their ST/T change is not labelled. */
    static List<RestingEcg> from(List<RestingEcg> records) {
        Random random = new Random(Learner.SEED);
        List<List<Donor>> donors = Stream.of(Site.ANTERIOR, Site.INFERIOR, Site.LATERAL)
                .map(site -> records.stream()
                        .filter(record -> elevated(record, site))
                        .map(record -> new Donor(beat(record), site))
                        .toList())
                .filter(list -> !list.isEmpty())
                .toList();
        return records.stream()
                .filter(record -> !donors.isEmpty()
                        && record.normal()
                        && beat(record).boundaries().tPeakMillis() > 0)
                .limit(records.size() / ONE_IN)
                .map(host -> planted(host, any(any(donors, random), random), random))
                .toList();
    }

    private static boolean elevated(RestingEcg record, Site site) {
        AveragedBeat beat = beat(record);
        return record.infarction()
                && beat.boundaries().qrsMillis() < NARROW_QRS_MILLIS
                && StemiCriteria.judge(beat, record.context())
                        .filter(pattern -> pattern.territory().startsWith(site.label()))
                        .isPresent();
    }

    private static RestingEcg planted(RestingEcg host, Donor donor, Random random) {
        AveragedBeat beat = beat(host);
        Complex complex = beat.complex();
        double[] vector = complex.leads().stream()
                .mapToDouble(lead -> stLevel(donor.beat(), lead))
                .toArray();
        double scale = random.nextDouble(LEAST_MICROVOLTS, MOST_MICROVOLTS)
                / Arrays.stream(vector).map(Math::abs).max().orElseThrow();
        float[][] waves = new float[vector.length][complex.length()];
        for (int lead = 0; lead < waves.length; lead++) {
            for (int i = 0; i < complex.length(); i++) {
                double injury = scale * vector[lead] * share(complex.millisAt(i), beat.boundaries());
                waves[lead][i] = complex.microvolts()[lead][i] + (float) injury;
            }
        }
        AveragedBeat injured = new AveragedBeat(
                beat.atMicros(),
                beat.beats(),
                beat.origin(),
                beat.rrMillis(),
                new Complex(complex.sampleRateHz(), complex.leads(), complex.fiducial(), waves, complex.usableLeads()),
                beat.boundaries(),
                List.of());
        return new RestingEcg(
                host.patient(),
                host.context(),
                Set.of(),
                Set.of(PtbXl.SITES.get(donor.site().ordinal())),
                Set.of("MI"),
                true,
                Optional.of(injured));
    }

    /** Whole from the J point to the T peak, and gone by the end of the T wave. */
    private static double share(float millis, Boundaries boundaries) {
        double rising = 1 + (millis - boundaries.jMillis()) / RISE_MILLIS;
        double falling = (boundaries.tEndMillis() - millis) / (boundaries.tEndMillis() - boundaries.tPeakMillis());
        double share = Math.min(1, Math.min(rising, falling));
        return share > 0 ? share : 0;
    }

    private static double stLevel(AveragedBeat beat, String lead) {
        return beat.complex()
                .mean(beat.complex().leads().indexOf(lead), beat.boundaries().jMillis(), beat.stMillis());
    }

    private static AveragedBeat beat(RestingEcg record) {
        return record.average().orElseThrow();
    }

    private static <T> T any(List<T> items, Random random) {
        return items.get(random.nextInt(items.size()));
    }
}
