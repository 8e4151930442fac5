package org.isoline.ecg.advice.aihad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** Learns a patient's first five quiet minutes, and then says how unlike them a segment is. */
final class AnomalyDetector {
    static final int QUIET_SEGMENTS = 30;

    /** One standard deviation in one feature. Without it, a very steady patient would be flagged for a microvolt. */
    private static final double LEAST_DROP_NATS = 0.5;

    /**
     * @param anomaly the share of the quiet segments that were likelier than this one
     * @param threshold the Neyman-Pearson limit: the log-likelihood that the chosen share of them fell below
     * @param powerRatios equation 4, by band; empty in the ECG-only form
     */
    record Verdict(double anomaly, double logLikelihood, double threshold, Map<String, Double> powerRatios) {
        boolean anomalous() {
            return logLikelihood < threshold;
        }
    }

    /** It follows from the quiet segments alone, so it is not saved. */
    private record Fit(PatientMixture mixture, double[] quietLikelihoods) {}

    private List<AihadSegment> quiet = new ArrayList<>();
    private @Nullable Fit fit;

    void forget() {
        quiet.clear();
        fit = null;
    }

    /** Empty while it learns. It learns anew when the form changes, or none of the leads is left. */
    Optional<Verdict> accept(AihadSegment segment, boolean isQuiet, double falseAlarmRate) {
        if (segment.leads().isEmpty()) {
            return Optional.empty();
        }
        if (!quiet.isEmpty() && quiet.stream().noneMatch(old -> comparable(old, segment))) {
            forget();
        }
        if (quiet.size() < QUIET_SEGMENTS) {
            if (isQuiet) {
                quiet.add(segment);
            }
            return Optional.empty();
        }
        if (fit == null) {
            fit = fit();
        }
        double[] usual = fit.quietLikelihoods();
        double likelihood = fit.mixture().logLikelihood(segment);
        return usual.length == 0
                ? Optional.empty()
                : Optional.of(new Verdict(
                        Arrays.stream(usual).filter(other -> other > likelihood).count() / (double) usual.length,
                        likelihood,
                        Math.min(
                                usual[(int) (falseAlarmRate * usual.length)],
                                usual[usual.length / 2] - LEAST_DROP_NATS),
                        powerRatios(segment)));
    }

    void transfer(Fields fields) {
        quiet = fields.list("quiet", quiet, AihadSegment::blank, AihadSegment::transfer);
    }

    private static boolean comparable(AihadSegment one, AihadSegment other) {
        return one.form() == other.form() && one.leads().keySet().stream().anyMatch(other.leads()::containsKey);
    }

    /** Each half is judged by a mixture of the other half: a segment that a mixture has seen would flatter it. */
    private Fit fit() {
        List<AihadSegment> early = quiet.subList(0, QUIET_SEGMENTS / 2);
        List<AihadSegment> late = quiet.subList(QUIET_SEGMENTS / 2, QUIET_SEGMENTS);
        return new Fit(
                new PatientMixture(quiet),
                DoubleStream.concat(
                                early.stream().mapToDouble(new PatientMixture(late)::logLikelihood),
                                late.stream().mapToDouble(new PatientMixture(early)::logLikelihood))
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray());
    }

    private Map<String, Double> powerRatios(AihadSegment segment) {
        Map<String, Double> ratios = new TreeMap<>();
        for (int band = 0; band < NerveSource.BANDS; band++) {
            double usual = 0;
            for (AihadSegment old : quiet) {
                usual += old.bandPowers()[band] / quiet.size();
            }
            if (usual > 0) {
                ratios.put("nervePowerRatio" + NerveSource.bandName(band), segment.bandPowers()[band] / usual);
            }
        }
        return ratios;
    }
}
