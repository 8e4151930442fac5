package org.isoline.ecg.advice.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.ChestPain;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.safety.alarms.TroponinRule;
import org.isoline.ecg.safety.alarms.TroponinRule.Triage;
import org.isoline.ecg.snapshot.Fields;

/** Puts the ECG, troponin and symptoms together, and reports whenever their conclusion changes. */
public final class RiskAssessment {
    /**
     * What the ECG shows now, in words.
     *
     * @param elevation present while the STEMI criteria are met and have been held
     * @param otherSigns depression, T inversion or an ischemic episode
     */
    public record Ecg(Optional<String> elevation, List<String> otherSigns) {}

    private enum Syndrome {
        STEMI("Suspected STEMI"),
        NSTEMI("Suspected NSTEMI"),
        MYOCARDIAL_INJURY("Myocardial injury, with no sign of ischemia so far"),
        UNSTABLE_ANGINA("Suspected unstable angina"),
        POSSIBLE_ACS("Possible acute coronary syndrome; troponin has not decided"),
        NONE("No acute coronary syndrome is suspected from the ECG and the record"),
        RESOLVED_ELEVATION("The STEMI pattern has resolved. That does not rule out an acute coronary syndrome");

        private final String summary;

        Syndrome(String summary) {
            this.summary = summary;
        }
    }

    private Syndrome syndrome = Syndrome.NONE;
    private Triage triage = Triage.NOT_MEASURED;
    private double risk = -1;

    public void update(long atMicros, PatientContext patient, Ecg ecg, Consumer<Finding> findings) {
        TroponinRule.Verdict troponin = TroponinRule.apply(patient);
        Syndrome found = conclude(patient.chestPain(), ecg, troponin.triage());
        if (found == Syndrome.NONE && (syndrome == Syndrome.STEMI || syndrome == Syndrome.RESOLVED_ELEVATION)) {
            found = Syndrome.RESOLVED_ELEVATION;
        }
        if (found == syndrome && troponin.triage() == triage) {
            return;
        }
        syndrome = found;
        triage = troponin.triage();
        List<String> reasons = new ArrayList<>(ecg.elevation().stream().toList());
        reasons.addAll(ecg.otherSigns());
        if (anginal(patient.chestPain())) {
            reasons.add(label(patient.chestPain()) + " chest pain");
        }
        reasons.add(troponin.reason());
        findings.accept(new Finding(
                atMicros,
                "acute-coronary-syndrome",
                "esc-0-1h",
                "1",
                syndrome.summary,
                Map.of(),
                Map.of("syndrome", label(syndrome), "troponin", label(triage)),
                reasons));
    }

    public void updateRisk(long atMicros, PatientContext patient, RiskModel model, Consumer<Finding> findings) {
        OptionalDouble probability = model.probability(patient);
        if (probability.isPresent() && probability.getAsDouble() != risk) {
            risk = probability.getAsDouble();
            findings.accept(new Finding(
                    atMicros,
                    RiskModel.NAME,
                    RiskModel.NAME,
                    model.version(),
                    String.format(
                            Locale.ROOT,
                            "Coronary disease in %.0f%% of like patients sent for angiography",
                            100 * risk),
                    Map.of("coronaryDisease", risk),
                    Map.of(),
                    List.of()));
        }
    }

    public void transfer(Fields fields) {
        syndrome = fields.transfer("syndrome", syndrome);
        triage = fields.transfer("triage", triage);
        risk = fields.transfer("risk", risk);
    }

    /** Troponin alone is injury, not infarction: that needs a sign of ischemia too. */
    private static Syndrome conclude(ChestPain pain, Ecg ecg, Triage troponin) {
        boolean ecgSigns = !ecg.otherSigns().isEmpty();
        if (ecg.elevation().isPresent()) {
            return Syndrome.STEMI;
        }
        if (troponin == Triage.RULE_IN) {
            return anginal(pain) || ecgSigns ? Syndrome.NSTEMI : Syndrome.MYOCARDIAL_INJURY;
        }
        if (pain == ChestPain.TYPICAL || (anginal(pain) && ecgSigns)) {
            return troponin == Triage.RULE_OUT ? Syndrome.UNSTABLE_ANGINA : Syndrome.POSSIBLE_ACS;
        }
        return Syndrome.NONE;
    }

    private static boolean anginal(ChestPain pain) {
        return pain == ChestPain.TYPICAL || pain == ChestPain.ATYPICAL;
    }

    private static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
