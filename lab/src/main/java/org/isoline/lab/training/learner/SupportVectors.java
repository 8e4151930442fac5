package org.isoline.lab.training.learner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Vectors;

/** Support vector machines, fitted by LIBSVM. */
public final class SupportVectors {
    private static final double[] COSTS = {0.5, 4, 32};

    /** The kernel's gamma, times the number of features. */
    private static final double[] SHARPNESSES = {0.1, 0.7, 5};

    private static final double TOLERANCE = 1e-3;
    private static final int CACHE_MEGABYTES = 32;

    static {
        svm.svm_set_print_string_function(chatter -> {});
    }

    private SupportVectors() {}

    public static void linear(Samples samples, ModelFile model) {
        Machine machine = train(samples, svm_parameter.LINEAR, 1, 0);
        double[] weights = new double[samples.width()];
        for (int i = 0; i < machine.vectors().length; i++) {
            Vectors.addScaled(weights, machine.weights()[i], machine.vectors()[i]);
        }
        Hyperplanes.write(model, weights, machine.bias());
    }

    /** With the cost and the kernel's width from a grid search. */
    public static void radial(Samples samples, ModelFile model) {
        List<Learner> grid = new ArrayList<>();
        for (double cost : COSTS) {
            for (double sharpness : SHARPNESSES) {
                grid.add(radial(cost, sharpness / samples.width()));
            }
        }
        ModelSelection.best(grid, learner -> Scaling.standard(learner), samples).fit(samples, model);
    }

    private static Learner radial(double cost, double gamma) {
        return (samples, model) -> {
            Machine machine = train(samples, svm_parameter.RBF, cost, gamma);
            model.put("kind", "radial-svm")
                    .put("gamma", gamma)
                    .put("bias", machine.bias())
                    .put("weights", machine.weights())
                    .put("vectors", machine.vectors());
        };
    }

    private record Machine(double[][] vectors, double[] weights, double bias) {}

    private static Machine train(Samples samples, int kernel, double cost, double gamma) {
        svm_problem problem = new svm_problem();
        problem.l = samples.size();
        problem.y = samples.labels();
        problem.x = Arrays.stream(samples.features()).map(SupportVectors::nodes).toArray(svm_node[][]::new);
        svm_parameter settings = new svm_parameter();
        settings.svm_type = svm_parameter.C_SVC;
        settings.kernel_type = kernel;
        settings.C = cost;
        settings.gamma = gamma;
        settings.eps = TOLERANCE;
        settings.cache_size = CACHE_MEGABYTES;
        settings.shrinking = 1;
        svm_model fitted = svm.svm_train(problem, settings);
        // LIBSVM's margin is positive for the class that it met first.
        double sign = fitted.label[0] == 1 ? 1 : -1;
        return new Machine(
                Arrays.stream(fitted.SV)
                        .map(nodes -> Arrays.stream(nodes)
                                .mapToDouble(node -> node.value)
                                .toArray())
                        .toArray(double[][]::new),
                Arrays.stream(fitted.sv_coef[0]).map(weight -> sign * weight).toArray(),
                -sign * fitted.rho[0]);
    }

    private static svm_node[] nodes(double[] features) {
        svm_node[] nodes = new svm_node[features.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new svm_node();
            nodes[i].index = i + 1;
            nodes[i].value = features[i];
        }
        return nodes;
    }
}
