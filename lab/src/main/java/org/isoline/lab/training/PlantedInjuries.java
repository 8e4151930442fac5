package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;
import org.isoline.lab.training.learner.Learner;

/**
 * Examples of an infarction's first hour: an injury current on a beat that has no Q waves yet. PTB-XL's infarctions
 * nearly all have theirs, and hardly any is lateral or posterior, so a model that learnt only from them calls such a
 * beat healthy.
 *
 * <p>Each is a record without infarction, with an ST vector added that faces one wall. Sizes and spreads are set by
 * inspection of the real acute infarctions.
 */
final class PlantedInjuries {
    /** I, II and V1 to V6 from a vector that points left, down and back (Dower's coefficients). */
    private static final double[][] DOWER = {
        {0.632, -0.235, 0.059},
        {0.235, 1.066, -0.132},
        {-0.515, 0.157, -0.917},
        {0.044, 0.164, -1.387},
        {0.882, 0.098, -1.277},
        {1.213, 0.127, -0.601},
        {1.125, 0.127, -0.086},
        {0.831, 0.076, 0.230}
    };

    private static final Map<Site, double[]> FACING = Map.of(
            Site.ANTERIOR, new double[] {0.15, -0.35, -1},
            Site.INFERIOR, new double[] {-0.15, 1, 0.25},
            Site.LATERAL, new double[] {1, -0.35, 0.4},
            Site.POSTERIOR, new double[] {0.1, 0.2, 1});

    private static final double DIRECTION_SPREAD = 0.2;

    /** No chest is the torso that the coefficients come from. */
    private static final double LEAD_GAIN_SPREAD = 0.2;

    /** In the lead that shows it most. */
    private static final double LEAST_MICROVOLTS = 170;

    private static final double MOST_MICROVOLTS = 700;

    /** Healthy people have this much more elevation in V2 and V3 than elsewhere. */
    private static final double ANTERIOR_EXTRA_MICROVOLTS = 110;

    private static final Set<StandardLead> RIGHT_CHEST = EnumSet.range(StandardLead.V1, StandardLead.V3);

    private PlantedInjuries() {}

    /** Made of these records alone, so that a split by patient stays one. Their ST/T change is not labelled. */
    static List<RestingEcg> from(List<RestingEcg> records, int oneIn) {
        Random random = new Random(Learner.SEED);
        List<RestingEcg> hosts = new ArrayList<>(records.stream()
                .filter(record -> !record.infarction()
                        && record.average()
                                .filter(beat -> beat.origin() == AveragedBeat.Origin.CONDUCTED
                                        && beat.boundaries().tPeakMillis() > 0)
                                .isPresent())
                .toList());
        Collections.shuffle(hosts, random);
        return IntStream.range(0, Math.min(hosts.size(), records.size() / oneIn))
                .mapToObj(i -> planted(hosts.get(i), Site.values()[i % FACING.size()], random))
                .filter(record -> record.leads().isPresent())
                .toList();
    }

    /** Whether a planted beat's ST segment is plainly raised in one of these leads, or depressed in V1 to V3. */
    static boolean showsIn(AveragedBeat beat, Set<StandardLead> leads) {
        return leads.stream().anyMatch(lead -> {
            float level = beat.leads()
                    .get(beat.complex().leads().indexOf(lead.label()))
                    .j();
            return RIGHT_CHEST.contains(lead)
                    ? -level >= LEAST_MICROVOLTS || level >= LEAST_MICROVOLTS + ANTERIOR_EXTRA_MICROVOLTS
                    : lead != StandardLead.AVR && level >= LEAST_MICROVOLTS;
        });
    }

    private static RestingEcg planted(RestingEcg host, Site site, Random random) {
        AveragedBeat beat = host.average().orElseThrow();
        Complex complex = beat.complex();
        double[] levels = levels(site, random);
        DoubleUnaryOperator shape = shape(beat.boundaries(), random);
        float[][] waves = new float[complex.leads().size()][complex.length()];
        for (int lead = 0; lead < waves.length; lead++) {
            double level = StandardLead.labelled(complex.leads().get(lead))
                    .map(standard -> levels[standard.ordinal()])
                    .orElse(0.0);
            for (int i = 0; i < complex.length(); i++) {
                waves[lead][i] =
                        complex.microvolts()[lead][i] + (float) (level * shape.applyAsDouble(complex.millisAt(i)));
            }
        }
        return new RestingEcg(
                host.patient(),
                host.context(),
                Set.of(),
                Set.of(PtbXl.SITES.get(site.ordinal())),
                Set.of("MI"),
                true,
                Optional.of(AlteredBeats.withWaves(beat, waves)));
    }

    /** The injury in each of the twelve leads, in microvolts. Small ones are the commoner. */
    private static double[] levels(Site site, Random random) {
        double[] direction = Arrays.stream(Objects.requireNonNull(FACING.get(site)))
                .map(part -> part + DIRECTION_SPREAD * random.nextGaussian())
                .toArray();
        double[] seen = Arrays.stream(DOWER)
                .mapToDouble(row -> Vectors.dot(row, direction) * (1 + LEAD_GAIN_SPREAD * random.nextGaussian()))
                .toArray();
        double one = seen[0];
        double two = seen[1];
        double[] levels = DoubleStream.concat(
                        DoubleStream.of(one, two, two - one, -(one + two) / 2, one - two / 2, two - one / 2),
                        Arrays.stream(seen).skip(2))
                .toArray();
        double size = LEAST_MICROVOLTS * StrictMath.pow(MOST_MICROVOLTS / LEAST_MICROVOLTS, random.nextDouble())
                + (site == Site.ANTERIOR ? ANTERIOR_EXTRA_MICROVOLTS : 0);
        double scale = size / Arrays.stream(levels).map(Math::abs).max().orElseThrow();
        return Arrays.stream(levels).map(level -> level * scale).toArray();
    }

    /** It sets in over the end of the QRS, grows or fades towards the T peak, and is gone by the end of the T wave. */
    private static DoubleUnaryOperator shape(Boundaries beat, Random random) {
        double riseMillis = random.nextDouble(15, 45);
        double atJ = random.nextDouble(0.7, 1);
        double atPeak = random.nextDouble(0.5, 1.6);
        double j = beat.jMillis();
        double peak = Math.max(j + 60, beat.tPeakMillis());
        double end = beat.tEndMillis() > peak ? beat.tEndMillis() : peak + 80;
        return millis -> {
            if (millis < j) {
                return atJ * Math.max(0, 1 + (millis - j) / riseMillis);
            }
            return millis < peak
                    ? atJ + (atPeak - atJ) * (millis - j) / (peak - j)
                    : atPeak * Math.max(0, (end - millis) / (end - peak));
        };
    }
}
