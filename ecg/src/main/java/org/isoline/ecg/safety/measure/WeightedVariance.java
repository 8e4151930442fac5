package org.isoline.ecg.safety.measure;

import org.isoline.ecg.state.StateCodec;

/** The weighted spread of a level from beat to beat. */
final class WeightedVariance {
    /** Keeps the error finite when one value has nearly all the weight; a design choice. */
    private static final double LEAST_DEGREES_OF_FREEDOM = 0.25;

    private int count;
    private double weights;
    private double squaredWeights;
    private double sum;
    private double squares;

    void add(double level, double weight) {
        count++;
        weights += weight;
        squaredWeights += weight * weight;
        sum += weight * level;
        squares += weight * level * level;
    }

    int count() {
        return count;
    }

    float weight() {
        return (float) weights;
    }

    /** Of the weighted mean; infinite with fewer than two beats. */
    float standardError() {
        if (count < 2) {
            return Float.POSITIVE_INFINITY;
        }
        double mean = sum / weights;
        double variance = Math.max(0, squares / weights - mean * mean);
        double effectiveCount = weights * weights / squaredWeights;
        return (float) Math.sqrt(variance / Math.max(LEAST_DEGREES_OF_FREEDOM, effectiveCount - 1));
    }

    void transfer(StateCodec codec) {
        count = codec.transfer(count);
        weights = codec.transfer(weights);
        squaredWeights = codec.transfer(squaredWeights);
        sum = codec.transfer(sum);
        squares = codec.transfer(squares);
    }
}
