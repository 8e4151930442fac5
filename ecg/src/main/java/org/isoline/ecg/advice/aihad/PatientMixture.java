package org.isoline.ecg.advice.aihad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.isoline.ecg.learned.GaussianMixture;
import org.isoline.ecg.learned.Vectors;

/** AIHAD's Gaussian mixture, fitted on one patient's quiet segments. Each lead counts from its own mean. */
final class PatientMixture {
    private static final int ROWS_PER_COMPONENT = 100;
    private static final int MOST_COMPONENTS = 3;
    private static final double RIDGE = 0.01;
    /**
     * Features are scaled by their range, as in the paper, but by no less than this: a quiet few minutes understate
     * what is ordinary. With the ridge, a tenth of it is the least standard deviation.
     */
    private static final double[] LEAST_RANGES = {20, 2, 20, 100, 2, 40, 250};

    private final FeatureSubset form;
    private final Map<String, double[]> means = new HashMap<>();
    private final double[] ranges;
    private final GaussianMixture mixture;

    PatientMixture(List<AihadSegment> quiet) {
        form = quiet.get(0).form();
        Map<String, List<double[]>> byLead = new HashMap<>();
        quiet.forEach(segment -> segment.leads()
                .forEach((lead, row) ->
                        byLead.computeIfAbsent(lead, key -> new ArrayList<>()).add(form.select(row))));
        byLead.forEach((lead, rows) -> {
            double[] mean = new double[form.width()];
            rows.forEach(row -> Vectors.addScaled(mean, 1.0 / rows.size(), row));
            means.put(lead, mean);
        });
        List<double[]> centred =
                quiet.stream().flatMap(segment -> centred(segment).stream()).toList();
        double[] least = form.select(LEAST_RANGES);
        ranges = IntStream.range(0, form.width())
                .mapToDouble(feature -> {
                    var values =
                            centred.stream().mapToDouble(row -> row[feature]).summaryStatistics();
                    return Math.max(least[feature], values.getMax() - values.getMin());
                })
                .toArray();
        int components = Math.min(MOST_COMPONENTS, 1 + centred.size() / ROWS_PER_COMPONENT);
        mixture = GaussianMixture.fit(centred.stream().map(this::scaled).toList(), components, RIDGE);
    }

    /** Equation 22: the mean over the segment's leads. NaN when it has none that was learnt. */
    double logLikelihood(AihadSegment segment) {
        return centred(segment).stream()
                .mapToDouble(row -> mixture.logLikelihood(scaled(row)))
                .average()
                .orElse(Double.NaN);
    }

    private List<double[]> centred(AihadSegment segment) {
        List<double[]> rows = new ArrayList<>();
        segment.leads().forEach((lead, features) -> {
            double[] mean = means.get(lead);
            if (mean != null) {
                double[] row = form.select(features);
                Vectors.addScaled(row, -1, mean);
                rows.add(row);
            }
        });
        return rows;
    }

    private double[] scaled(double[] centred) {
        double[] row = new double[centred.length];
        Arrays.setAll(row, i -> centred[i] / ranges[i]);
        return row;
    }
}
