package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Trees;

/**
 * The log odds of atrial fibrillation in an {@link AfWindow}, in two steps: from the intervals alone, for which there
 * are far more labelled hours, and then with the P waves and the noise.
 */
public record AfModel(Trees intervals, Trees waves) {
    public static final String NAME = "atrial-fibrillation";

    public static AfModel read(ModelFile file) {
        return new AfModel(
                new Trees(file.part("intervals"), AfWindow.INTERVAL_FEATURES),
                new Trees(file.part("waves"), AfWindow.WAVE_FEATURES));
    }
}
