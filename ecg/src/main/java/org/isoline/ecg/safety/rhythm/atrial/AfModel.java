package org.isoline.ecg.safety.rhythm.atrial;

import java.util.function.ToDoubleFunction;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.learned.Trees;

/**
 * The log odds of atrial fibrillation in an {@link AfWindow}, in two steps: from the intervals alone, for which there
 * are far more labelled hours, and then with the P waves and the noise.
 */
public record AfModel(ToDoubleFunction<double[]> intervals, ToDoubleFunction<double[]> waves) {
    public static final String NAME = "atrial-fibrillation";

    private static final class Shipped {
        static final AfModel MODEL = read(ModelLoader.shipped().open(NAME));
    }

    public static AfModel shipped() {
        return Shipped.MODEL;
    }

    public static AfModel read(ModelFile file) {
        return new AfModel(
                new Trees(file.part("intervals"), AfWindow.INTERVAL_FEATURES)::logit,
                new Trees(file.part("waves"), AfWindow.WAVE_FEATURES)::logit);
    }

    /** The first step alone, for beats that have no signal. */
    public AfModel withoutWaves() {
        return new AfModel(intervals, features -> features[0]);
    }
}
