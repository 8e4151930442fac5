package org.isoline.lab.training.learner;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network.Shape;

/** A network under training by back-propagation. Its outputs are sigmoid, and a target of NaN is left out. */
public final class TrainedNetwork {
    /** The hidden units and the loss that goes with them. */
    public enum Style {
        /** Sigmoid units and the squared error. */
        CLASSIC,
        /** Rectified units, some of them dropped before each dense layer, and the cross-entropy. */
        RECTIFIED
    }

    private static final float DROPPED_SHARE = 0.2f;

    private final List<TrainedLayer> layers = new ArrayList<>();
    private final Style style;
    private final Random random;

    public TrainedNetwork(Style style, int inputs, List<Shape> shapes, int batch, Random random) {
        this.style = style;
        this.random = random;
        int width = inputs;
        for (Shape shape : shapes) {
            TrainedLayer layer = new TrainedLayer(shape, width, batch, random);
            layers.add(layer);
            width = layer.outputs();
        }
    }

    /** Learns from one batch. */
    public void step(float[][] inputs, float[][] targets, float rate, float decay) {
        List<float[][]> hidden = new ArrayList<>();
        float[][] values = layers.get(0).forward(inputs);
        for (TrainedLayer layer : layers.subList(1, layers.size())) {
            activate(values, droppedBefore(layer));
            hidden.add(values);
            values = layer.forward(values);
        }
        float[][] errors = outputErrors(values, targets);
        for (int index = layers.size() - 1; index >= 0; index--) {
            TrainedLayer layer = layers.get(index);
            layer.backward(errors);
            if (index > 0) {
                errors = layer.inputErrors();
                throughActivation(errors, hidden.get(index - 1), droppedBefore(layer));
            }
            layer.update(rate, decay);
        }
    }

    /** Writes the network with only its first {@code outputs}; any others were there to teach the hidden layers. */
    public void write(ModelFile file, int outputs) {
        double[][] shapes = new double[layers.size()][];
        for (int index = 0; index < shapes.length; index++) {
            Shape shape = layers.get(index).shape();
            int units = index == shapes.length - 1 ? outputs : shape.units();
            shapes[index] = new double[] {shape.window(), shape.stride(), units};
            layers.get(index).write(file.part("layer" + index), units);
        }
        file.put("kind", "network")
                .put("activation", style == Style.CLASSIC ? "sigmoid" : "rectified")
                .put("layers", shapes);
    }

    private float droppedBefore(TrainedLayer layer) {
        return layer.outputs() == layer.shape().units() ? DROPPED_SHARE : 0;
    }

    private void activate(float[][] values, float dropped) {
        for (float[] row : values) {
            for (int i = 0; i < row.length; i++) {
                if (style == Style.CLASSIC) {
                    row[i] = (float) Classifier.sigmoid(row[i]);
                } else {
                    boolean kept = dropped == 0 || random.nextFloat() >= dropped;
                    row[i] = kept ? (row[i] + Math.abs(row[i])) / (2 * (1 - dropped)) : 0;
                }
            }
        }
    }

    private void throughActivation(float[][] errors, float[][] activations, float dropped) {
        for (int row = 0; row < errors.length; row++) {
            for (int i = 0; i < errors[row].length; i++) {
                float value = activations[row][i];
                errors[row][i] *= style == Style.CLASSIC ? value * (1 - value) : Math.signum(value) / (1 - dropped);
            }
        }
    }

    private float[][] outputErrors(float[][] logits, float[][] targets) {
        for (int row = 0; row < logits.length; row++) {
            for (int i = 0; i < logits[row].length; i++) {
                float output = (float) Classifier.sigmoid(logits[row][i]);
                float error = Float.isNaN(targets[row][i]) ? 0 : output - targets[row][i];
                logits[row][i] = (style == Style.CLASSIC ? error * output * (1 - output) : error) / logits.length;
            }
        }
        return logits;
    }
}
