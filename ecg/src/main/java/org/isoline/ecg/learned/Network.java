package org.isoline.ecg.learned;

import java.util.ArrayList;
import java.util.List;

/** A feed-forward network. Its hidden units are all sigmoid or all rectified, and its outputs are logits. */
public final class Network implements Classifier {
    /**
     * A layer applies its units to a window that slides along its input: a convolution. With a window as wide as the
     * input it is an ordinary dense layer.
     */
    public record Shape(int window, int stride, int units) {
        public int positions(int inputs) {
            return (inputs - window) / stride + 1;
        }
    }

    private final List<Layer> layers = new ArrayList<>();
    private final boolean sigmoid;

    public Network(ModelFile file, int inputs, int outputs) {
        sigmoid = file.text("activation").equals("sigmoid");
        int width = inputs;
        for (double[] row : file.rows("layers", 3)) {
            Shape shape = new Shape((int) row[0], (int) row[1], (int) row[2]);
            if (shape.window() < 1 || shape.window() > width || shape.stride() < 1 || shape.units() < 1) {
                throw file.problem("layer " + layers.size() + " of its network does not fit its input");
            }
            layers.add(new Layer(shape, file.part("layer" + layers.size())));
            width = shape.positions(width) * shape.units();
        }
        if (width != outputs) {
            throw file.problem("its network must have " + outputs + " outputs, but has " + width);
        }
    }

    public float[] logits(float[] input) {
        float[] values = layers.get(0).apply(input);
        for (Layer layer : layers.subList(1, layers.size())) {
            for (int i = 0; i < values.length; i++) {
                values[i] = sigmoid ? (float) Classifier.sigmoid(values[i]) : Math.max(0, values[i]);
            }
            values = layer.apply(values);
        }
        return values;
    }

    /** For a network with one output for no and one for yes. */
    @Override
    public double score(double[] features) {
        float[] logits = logits(Vectors.floats(features));
        return (1 - Classifier.sigmoid(logits[0]) + Classifier.sigmoid(logits[1])) / 2;
    }

    private static final class Layer {
        private final Shape shape;
        /** By place in the window, then unit. */
        private final float[][] weights;

        private final float[] biases;

        Layer(Shape shape, ModelFile file) {
            this.shape = shape;
            double[] stored = file.numbers("biases", shape.units());
            double[][] rows = file.rows("weights", shape.units());
            if (rows.length != shape.window()) {
                throw file.problem("a layer of its network has the wrong number of weights");
            }
            double step = file.number("step");
            weights = new float[rows.length][stored.length];
            biases = new float[stored.length];
            for (int unit = 0; unit < stored.length; unit++) {
                biases[unit] = (float) stored[unit];
                for (int i = 0; i < rows.length; i++) {
                    weights[i][unit] = (float) (step * rows[i][unit]);
                }
            }
        }

        float[] apply(float[] input) {
            int positions = shape.positions(input.length);
            float[] output = new float[positions * biases.length];
            float[] sums = new float[biases.length];
            float[] factors = new float[weights.length];
            int[] places = new int[weights.length];
            for (int position = 0; position < positions; position++) {
                // About half of the rectified inputs are zero, and are left out.
                int count = 0;
                for (int i = 0; i < weights.length; i++) {
                    factors[count] = input[position * shape.stride() + i];
                    places[count] = i;
                    // A rectified zero has no bits set. A comparison here would be a branch that cannot be predicted.
                    count += Integer.signum(Float.floatToRawIntBits(factors[count])) & 1;
                }
                System.arraycopy(biases, 0, sums, 0, sums.length);
                Vectors.addRows(sums, factors, weights, places, count);
                System.arraycopy(sums, 0, output, position * sums.length, sums.length);
            }
            return output;
        }
    }
}
