package org.isoline.lab.evaluation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One number that a check gives for any set of records.
 *
 * @param id its name in JSON
 * @param target NaN if the project has set none
 * @param share the tally's key if it is a percentage of things that were counted, else null
 */
record Figure(
        String id,
        String label,
        int decimals,
        Better better,
        double target,
        @Nullable Object share,
        ToDoubleFunction<List<RecordCounts>> pooled) {

    enum Better {
        HIGHER,
        LOWER
    }

    static Figure percent(String id, String label, int decimals, Object key) {
        return new Figure(
                id,
                label + ", %",
                decimals,
                Better.HIGHER,
                Double.NaN,
                key,
                tallies -> 100 * RecordCounts.sum(tallies, key) / RecordCounts.whole(tallies, key));
    }

    static Figure count(String id, String label, Object key) {
        return lower(id, label, 0, tallies -> RecordCounts.sum(tallies, key));
    }

    /** Of the share under its own id, whose whole is {@link AnnotatedRecord#bedDays()}. */
    static Figure perBedDay(String id, String what, int decimals) {
        return lower(
                id,
                what + " a bed-day",
                decimals,
                tallies -> RecordCounts.sum(tallies, id) / RecordCounts.whole(tallies, id));
    }

    static Figure lower(String id, String label, int decimals, ToDoubleFunction<List<RecordCounts>> pooled) {
        return new Figure(id, label, decimals, Better.LOWER, Double.NaN, null, pooled);
    }

    static Figure higher(String id, String label, int decimals, ToDoubleFunction<List<RecordCounts>> pooled) {
        return new Figure(id, label, decimals, Better.HIGHER, Double.NaN, null, pooled);
    }

    Figure target(double value) {
        return new Figure(id, label, decimals, better, value, share, pooled);
    }

    double of(List<RecordCounts> tallies) {
        return pooled.applyAsDouble(tallies);
    }

    /** EC57's average statistic, in which every record weighs the same. NaN unless this is a share. */
    double averageOf(List<RecordCounts> tallies) {
        return share == null
                ? Double.NaN
                : tallies.stream()
                        .mapToDouble(tally -> of(List.of(tally)))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN);
    }

    /** How many things this is a share of; NaN unless it is one. */
    double countOf(List<RecordCounts> tallies) {
        return share == null ? Double.NaN : RecordCounts.whole(tallies, share);
    }

    boolean meetsTarget(double value) {
        return better == Better.HIGHER ? value >= target : value <= target;
    }
}
