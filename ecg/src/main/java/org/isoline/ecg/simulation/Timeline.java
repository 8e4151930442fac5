package org.isoline.ecg.simulation;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A value that changes in steps, by seconds from the first sample. */
final class Timeline<T> {
    private final TreeMap<Double, T> steps = new TreeMap<>();

    Timeline(T initial) {
        steps.put(Double.NEGATIVE_INFINITY, initial);
    }

    void set(double seconds, T value) {
        steps.put(seconds, value);
    }

    T at(double seconds) {
        Map.Entry<Double, T> step = steps.floorEntry(seconds);
        return Objects.requireNonNull(step).getValue();
    }

    /** Infinite after the last one. */
    double nextChangeAfter(double seconds) {
        return Objects.requireNonNullElse(steps.higherKey(seconds), Double.POSITIVE_INFINITY);
    }

    Timeline<T> copy() {
        Timeline<T> copy = new Timeline<>(at(Double.NEGATIVE_INFINITY));
        copy.steps.putAll(steps);
        return copy;
    }
}
