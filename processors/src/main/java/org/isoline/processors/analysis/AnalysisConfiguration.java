package org.isoline.processors.analysis;

import java.util.Set;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.diagnosis.Opinion;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.learned.BadModelException;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;

/** The {@code analysis} section of the configuration: which methods run, and with which models. */
public record AnalysisConfiguration(AnalysisSettings signal, Methods methods, Models models) {
    private static final String FALSE_ALARM_RATE = "anomalyFalseAlarmRate";
    private static final String MODELS = "models";

    public static AnalysisConfiguration standard() {
        return new AnalysisConfiguration(AnalysisSettings.DEFAULT, Methods.DEFAULT, Models.shipped());
    }

    /** Opens the models too, so that a damaged one stops start-up and not a patient's monitoring. */
    public static AnalysisConfiguration read(Section section) {
        AnalysisSettings signal = section.choice("qrsMethod", QrsMethod.class)
                .map(AnalysisSettings.DEFAULT::withQrsMethod)
                .orElse(AnalysisSettings.DEFAULT);
        double falseAlarmRate = section.number(FALSE_ALARM_RATE).orElse(Methods.DEFAULT.anomalyFalseAlarmRate());
        if (!(falseAlarmRate > 0 && falseAlarmRate < 1)) {
            throw section.problem(FALSE_ALARM_RATE, "must be a share above 0 and below 1, such as 0.05");
        }
        Methods methods = new Methods(
                section.choice("beatClassifier", BeatMethod.class).orElse(Methods.DEFAULT.beatClassifier()),
                Set.copyOf(section.values("opinions", text -> Spellings.choice(text, Opinion.class))),
                falseAlarmRate);
        try {
            return new AnalysisConfiguration(
                    signal, methods, section.path(MODELS).map(Models::from).orElseGet(Models::shipped));
        } catch (BadModelException unusable) {
            throw section.problem(MODELS, "cannot be used: " + unusable.getMessage());
        }
    }

    public StayMonitor monitor(String stay) {
        return new StayMonitor(stay, signal, methods, models);
    }
}
