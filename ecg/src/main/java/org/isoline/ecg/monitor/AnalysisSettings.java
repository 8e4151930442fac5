package org.isoline.ecg.monitor;

import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.rhythm.RhythmRules;

/** The choices that change what the analysis finds. */
public record AnalysisSettings(QrsMethod qrsMethod, RhythmRules rhythmRules) {
    public static final AnalysisSettings DEFAULT = new AnalysisSettings(QrsMethod.ISOLINE, RhythmRules.DEFAULT);

    public AnalysisSettings withQrsMethod(QrsMethod method) {
        return new AnalysisSettings(method, rhythmRules);
    }

    public AnalysisSettings withRhythmRules(RhythmRules rules) {
        return new AnalysisSettings(qrsMethod, rules);
    }
}
