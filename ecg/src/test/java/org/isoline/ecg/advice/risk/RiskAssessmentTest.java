package org.isoline.ecg.advice.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.ChestPain;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.safety.alarms.TroponinRuleTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RiskAssessmentTest {
    private static final RiskAssessment.Ecg NORMAL = new RiskAssessment.Ecg(Optional.empty(), List.of());

    private final RiskAssessment assessment = new RiskAssessment();
    private final List<Finding> findings = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(textBlock = """
            elevation,  UNKNOWN,     '',     stemi
            elevation,  NONE,        200:<5, stemi
            depression, NONE,        60:80,  nstemi
            normal,     ATYPICAL,    60:80,  nstemi
            normal,     NON_ANGINAL, 60:80,  myocardial-injury
            normal,     TYPICAL,     200:<5, unstable-angina
            depression, ATYPICAL,    200:<5, unstable-angina
            normal,     TYPICAL,     '',     possible-acs
            normal,     NON_ANGINAL, 200:<5, none
            """)
    void theEcgThePainAndTroponinGiveTheSyndromeOnceWithReasons(
            String ecg, ChestPain pain, String troponin, String syndrome) {
        var signs = new RiskAssessment.Ecg(
                Optional.of(ecg).filter("elevation"::equals),
                Stream.of(ecg).filter("depression"::equals).toList());
        PatientContext patient = TroponinRuleTest.patient(pain, "roche-hs-ctnt", troponin);

        assessment.update(0, patient, signs, findings::add);
        assessment.update(1, patient, signs, findings::add);

        assertThat(findings).hasSize(1);
        assertThat(findings.get(0).labels()).containsEntry("syndrome", syndrome);
        assertThat(findings.get(0).reasons())
                .containsAll(signs.otherSigns())
                .anyMatch(reason -> reason.contains("troponin"));
    }

    @Test
    void anElevationThatResolvesIsNoAllClear() {
        var resolved = new RiskAssessment.Ecg(Optional.empty(), List.of());
        var elevated = new RiskAssessment.Ecg(Optional.of("inferior"), List.of());

        List.of(elevated, resolved, resolved)
                .forEach(ecg -> assessment.update(0, PatientContext.UNKNOWN, ecg, findings::add));

        assertThat(findings)
                .extracting(finding -> finding.labels().get("syndrome"))
                .containsExactly("stemi", "resolved-elevation");
    }

    @Test
    void withNoContextAndANormalEcgThereIsNothingToSay() {
        assessment.update(0, PatientContext.UNKNOWN, NORMAL, findings::add);
        assessment.updateRisk(0, PatientContext.UNKNOWN, shippedRisk(), findings::add);

        assertThat(findings).isEmpty();
    }

    @Test
    void riskRisesWithAgeAndAnginaAndIgnoresAValueInAnotherUnit() {
        double young = risk(35, Map.of());
        double old = risk(70, Map.of());

        assertThat(old).isGreaterThan(young + 0.2);
        assertThat(risk(35, Map.of("exerciseAngina", 1.0))).isGreaterThan(young + 0.2);
        assertThat(risk(70, Map.of("cholesterolMgPerDl", 5.2))).isEqualTo(old);
    }

    private static double risk(int age, Map<String, Double> factors) {
        return shippedRisk()
                .probability(new PatientContext(age, Sex.MALE, ChestPain.UNKNOWN, null, factors, List.of()))
                .orElseThrow();
    }

    private static RiskModel shippedRisk() {
        return RiskModel.read(ModelLoader.shipped().open(RiskModel.NAME));
    }
}
