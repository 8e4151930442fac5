package org.isoline.ecg.ischemia;

import java.util.Locale;

/** The ways to label single beats as ischemic. */
public enum BeatMethod {
    NONE,
    RULES,
    TSENG_SVM,
    TSENG_SPARSE,
    ALQUDAH_KMEANS,
    ALQUDAH_SVM,
    KARHUNEN_LOEVE,
    RMS_DIFFERENCE,
    WAVELET;

    /** Its name in the configuration, in output records and of its model file. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
