package org.isoline.ecg.monitor;

import org.isoline.ecg.qrs.QrsMethod;

/** The choices that change what the analysis finds. */
public record AnalysisSettings(QrsMethod qrsMethod) {
    public static final AnalysisSettings DEFAULT = new AnalysisSettings(QrsMethod.ISOLINE);

    public AnalysisSettings withQrsMethod(QrsMethod method) {
        return new AnalysisSettings(method);
    }
}
