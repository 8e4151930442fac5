package org.isoline.ecg.learned;

import java.util.ArrayList;
import java.util.List;

/** Networks of one shape, whose logits are averaged. In a file they are {@code network0}, {@code network1} and so on. */
public final class Ensemble {
    private final List<Network> networks = new ArrayList<>();
    private final int outputs;

    public Ensemble(ModelFile file, int inputs, int outputs) {
        this.outputs = outputs;
        do {
            networks.add(new Network(member(file, networks.size()), inputs, outputs));
        } while (member(file, networks.size()).has("layers"));
    }

    public static ModelFile member(ModelFile file, int index) {
        return file.part("network" + index);
    }

    public double[] logits(float[] input) {
        double[] mean = new double[outputs];
        for (Network network : networks) {
            float[] logits = network.logits(input);
            for (int i = 0; i < outputs; i++) {
                mean[i] += logits[i] / networks.size();
            }
        }
        return mean;
    }
}
