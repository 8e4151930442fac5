package org.isoline.lab.evaluation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** What one record adds to the figures of a check: numbers under keys, which pool by being put together. */
final class RecordCounts {
    private final Map<Object, double[]> values = new HashMap<>();

    RecordCounts add(Object key, double... more) {
        values.merge(
                key,
                more,
                (a, b) ->
                        DoubleStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray());
        return this;
    }

    /** Adds to a share: {@code part} out of {@code whole}. */
    RecordCounts addShare(Object key, double part, double whole) {
        return add(key, part).add(new Whole(key), whole);
    }

    private record Whole(Object of) {}

    static DoubleStream values(List<RecordCounts> tallies, Object key) {
        return tallies.stream()
                .map(tally -> tally.values.get(key))
                .filter(Objects::nonNull)
                .flatMapToDouble(Arrays::stream);
    }

    static double sum(List<RecordCounts> tallies, Object key) {
        return values(tallies, key).sum();
    }

    static double whole(List<RecordCounts> tallies, Object key) {
        return sum(tallies, new Whole(key));
    }
}
