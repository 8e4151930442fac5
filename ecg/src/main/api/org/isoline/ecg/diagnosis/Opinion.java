package org.isoline.ecg.diagnosis;

import java.util.Locale;
import org.isoline.ecg.Internal;

/** Published methods that can run beside the default twelve-lead model. Each adds findings, and none pages. */
public enum Opinion {
    AIHAD_NETWORK,
    AIHAD_MIXTURE,
    MAHMOUDINEJAD_LOGISTIC,
    MAHMOUDINEJAD_SVM,
    MAHMOUDINEJAD_KNN,
    MAHMOUDINEJAD_TREE,
    MAHMOUDINEJAD_SITES,
    VECTORCARDIOGRAM;

    /** The others need all twelve leads. */
    @Internal
    public boolean aihad() {
        return this == AIHAD_NETWORK || this == AIHAD_MIXTURE;
    }

    /** Its name in the configuration and in findings. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
