package org.isoline.lab.training.learner;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.isoline.ecg.learned.Vectors;

/** Chooses between learners by the ROC area of a cross-validation inside the training rows, split by patient. */
public final class ModelSelection {
    private static final int FOLDS = 3;
    private static final int MOST_ROWS = 600;

    private ModelSelection() {}

    /** The first of the best. */
    static <T> T best(List<T> choices, Function<T, Learner> learnerOf, Samples samples) {
        Samples drawn = samples.draw(MOST_ROWS, new Random(Learner.SEED));
        double[] areas = choices.stream()
                .map(learnerOf)
                .mapToDouble(learner ->
                        drawn.crossValidate(FOLDS, learner::classifier).rocArea())
                .toArray();
        return choices.get(Vectors.largest(areas));
    }

    /** Drops one feature after another, for as long as that helps. The model's {@code features} lists those left. */
    public static Learner subset(Learner inner) {
        return (samples, model) -> {
            List<Integer> kept = IntStream.range(0, samples.width()).boxed().toList();
            while (kept.size() > 1) {
                List<List<Integer>> choices = new ArrayList<>(List.of(kept));
                for (int dropped : kept) {
                    choices.add(
                            kept.stream().filter(feature -> feature != dropped).toList());
                }
                List<Integer> chosen = best(choices, features -> Scaling.subset(features, inner), samples);
                if (chosen.equals(kept)) {
                    break;
                }
                kept = chosen;
            }
            model.put("features", kept.stream().mapToDouble(feature -> feature).toArray());
            Scaling.subset(kept, inner).fit(samples, model);
        };
    }
}
