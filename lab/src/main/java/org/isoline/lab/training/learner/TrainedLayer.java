package org.isoline.lab.training.learner;

import java.util.Arrays;
import java.util.Random;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network.Shape;

/** One layer of a network under training, for batches of a fixed size. Its rows are one example each. */
final class TrainedLayer {
    private static final float MOMENTUM = 0.9f;
    private static final float SQUARE_MOMENTUM = 0.99f;
    private static final float EPSILON = 1e-8f;
    /** Weights are stored as whole multiples of a step, up to this many: eleven bits. */
    private static final int LEVELS = 999;

    private final Shape shape;
    private final int positions;
    /** By unit, then place in the window. The last place is the bias, whose input is always 1. */
    private final float[][] weights;

    private final float[][] gradients;
    private final float[][] means;
    private final float[][] squares;
    private final float[][] windows;
    private final float[][] windowColumns;
    private final float[][] byUnit;
    private final float[][] output;
    private final float[][] inputErrors;
    private int updates;

    TrainedLayer(Shape shape, int inputs, int batch, Random random) {
        this.shape = shape;
        positions = shape.positions(inputs);
        int places = shape.window() + 1;
        weights = new float[shape.units()][places];
        for (float[] unit : weights) {
            for (int i = 0; i < shape.window(); i++) {
                unit[i] = (float) (random.nextGaussian() / Math.sqrt(shape.window()));
            }
        }
        gradients = new float[shape.units()][places];
        means = new float[shape.units()][places];
        squares = new float[shape.units()][places];
        windows = new float[batch * positions][places];
        Arrays.stream(windows).forEach(window -> window[places - 1] = 1);
        windowColumns = new float[places][windows.length];
        byUnit = new float[shape.units()][windows.length];
        output = new float[batch][outputs()];
        inputErrors = new float[batch][inputs];
    }

    Shape shape() {
        return shape;
    }

    int outputs() {
        return positions * shape.units();
    }

    /** The result is overwritten by the next call. */
    float[][] forward(float[][] input) {
        for (int row = 0; row < windows.length; row++) {
            System.arraycopy(input[row / positions], row % positions * shape.stride(), windows[row], 0, shape.window());
        }
        Matrices.transpose(windows, windowColumns);
        Matrices.multiply(weights, windowColumns, byUnit);
        for (int row = 0; row < windows.length; row++) {
            float[] target = output[row / positions];
            int offset = row % positions * byUnit.length;
            for (int unit = 0; unit < byUnit.length; unit++) {
                target[offset + unit] = byUnit[unit][row];
            }
        }
        return output;
    }

    /** Takes the loss's gradient at the last output, and keeps it for the weights. */
    void backward(float[][] errors) {
        for (int row = 0; row < windows.length; row++) {
            float[] source = errors[row / positions];
            int offset = row % positions * byUnit.length;
            for (int unit = 0; unit < byUnit.length; unit++) {
                byUnit[unit][row] = source[offset + unit];
            }
        }
        Matrices.multiply(byUnit, windows, gradients);
    }

    /** After {@link #backward}: the loss's gradient at the last input. */
    float[][] inputErrors() {
        float[][] byPlace = new float[windowColumns.length][weights.length];
        Matrices.transpose(weights, byPlace);
        Matrices.multiply(byPlace, byUnit, windowColumns);
        Arrays.stream(inputErrors).forEach(row -> Arrays.fill(row, 0));
        for (int row = 0; row < windows.length; row++) {
            float[] target = inputErrors[row / positions];
            int offset = row % positions * shape.stride();
            for (int place = 0; place < shape.window(); place++) {
                target[offset + place] += windowColumns[place][row];
            }
        }
        return inputErrors;
    }

    /** One step of Adam with decoupled weight decay. */
    void update(float rate, float decay) {
        updates++;
        float step = rate
                * (float) (Math.sqrt(1 - StrictMath.pow(SQUARE_MOMENTUM, updates))
                        / (1 - StrictMath.pow(MOMENTUM, updates)));
        float kept = 1 - rate * decay;
        for (int unit = 0; unit < weights.length; unit++) {
            float[] weight = weights[unit];
            float[] gradient = gradients[unit];
            float[] mean = means[unit];
            float[] square = squares[unit];
            for (int i = 0; i < weight.length; i++) {
                // The epsilons keep a silent unit's moments from decaying into slow subnormal numbers.
                mean[i] = MOMENTUM * mean[i] + (1 - MOMENTUM) * gradient[i] + EPSILON * EPSILON;
                square[i] = SQUARE_MOMENTUM * square[i]
                        + (1 - SQUARE_MOMENTUM) * gradient[i] * gradient[i]
                        + EPSILON * EPSILON;
                weight[i] = kept * weight[i] - step * mean[i] / (float) Math.sqrt(square[i]);
            }
        }
    }

    /** Writes the first {@code units} units. */
    void write(ModelFile file, int units) {
        double largest = Float.MIN_NORMAL;
        for (int unit = 0; unit < units; unit++) {
            for (int place = 0; place < shape.window(); place++) {
                largest = Math.max(largest, Math.abs(weights[unit][place]));
            }
        }
        double step = (float) (largest / LEVELS);
        double[][] rows = new double[shape.window()][units];
        double[] biases = new double[units];
        for (int unit = 0; unit < units; unit++) {
            biases[unit] = weights[unit][shape.window()];
            for (int place = 0; place < rows.length; place++) {
                rows[place][unit] = Math.rint(weights[unit][place] / step);
            }
        }
        file.put("step", step).put("biases", biases).put("weights", rows);
    }
}
