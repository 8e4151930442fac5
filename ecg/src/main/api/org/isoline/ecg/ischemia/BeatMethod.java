package org.isoline.ecg.ischemia;

import java.util.Locale;
import org.isoline.ecg.Internal;
import org.isoline.ecg.advice.ischemia.FeatureSet;

/** The ways to label single beats as ischemic. */
public enum BeatMethod {
    NONE(FeatureSet.LEVEL_CHANGES),
    RULES(FeatureSet.LEVEL_CHANGES),
    TSENG_SVM(FeatureSet.TSENG),
    TSENG_SPARSE(FeatureSet.TSENG),
    ALQUDAH_KMEANS(FeatureSet.ALQUDAH),
    ALQUDAH_SVM(FeatureSet.ALQUDAH),
    KARHUNEN_LOEVE(FeatureSet.SHAPE_CHANGE),
    RMS_DIFFERENCE(FeatureSet.RMS_DIFFERENCE),
    WAVELET(FeatureSet.WAVELET_ENERGIES),
    TSENG_SVM_CHANGE(FeatureSet.TSENG_CHANGE),
    TSENG_SPARSE_CHANGE(FeatureSet.TSENG_CHANGE),
    ALQUDAH_KMEANS_CHANGE(FeatureSet.ALQUDAH_CHANGE),
    ALQUDAH_SVM_CHANGE(FeatureSet.ALQUDAH_CHANGE);

    private final FeatureSet features;

    BeatMethod(FeatureSet features) {
        this.features = features;
    }

    @Internal
    public FeatureSet features() {
        return features;
    }

    /** Whether it has a model file. */
    public boolean trained() {
        return this != NONE && this != RULES;
    }

    /** Its name in the configuration, in output records and of its model file. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
