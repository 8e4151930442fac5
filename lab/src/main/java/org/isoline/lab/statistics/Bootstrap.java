package org.isoline.lab.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Percentile intervals from resampling patients. One patient's beats or records are alike, so resampling those would
 * give intervals that are far too narrow. The same input always gives the same interval.
 */
public final class Bootstrap {
    private static final int RESAMPLES = 1000;
    private static final int FEWEST_PATIENTS = 3;
    private static final long SEED = 57;

    private Bootstrap() {}

    /**
     * The figure of all the items, with its interval.
     *
     * @param patient gives equal values for the items of one patient, which are drawn together
     * @param figure may return NaN for a draw that cannot give it; such draws are left out
     */
    public static <T> Estimate of(List<T> items, Function<T, ?> patient, ToDoubleFunction<List<T>> figure) {
        Map<Object, List<T>> byPatient = new LinkedHashMap<>();
        items.forEach(item -> byPatient
                .computeIfAbsent(patient.apply(item), key -> new ArrayList<>())
                .add(item));
        List<List<T>> patients = List.copyOf(byPatient.values());
        double value = figure.applyAsDouble(items);
        if (patients.size() < FEWEST_PATIENTS || Double.isNaN(value)) {
            return new Estimate(value, Double.NaN, Double.NaN);
        }
        Random random = new Random(SEED);
        double[] drawn = new double[RESAMPLES];
        for (int i = 0; i < RESAMPLES; i++) {
            List<T> draw = new ArrayList<>(items.size());
            for (int n = 0; n < patients.size(); n++) {
                draw.addAll(patients.get(random.nextInt(patients.size())));
            }
            drawn[i] = figure.applyAsDouble(draw);
        }
        double[] sorted =
                Arrays.stream(drawn).filter(one -> !Double.isNaN(one)).sorted().toArray();
        return new Estimate(value, percentile(sorted, 2.5), percentile(sorted, 97.5));
    }

    /** The nearest rank of sorted values; NaN if there are none. */
    public static double percentile(double[] sorted, double percent) {
        return sorted.length == 0 ? Double.NaN : sorted[(int) Math.round(percent / 100 * (sorted.length - 1))];
    }
}
