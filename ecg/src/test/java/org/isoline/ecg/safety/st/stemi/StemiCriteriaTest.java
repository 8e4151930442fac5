package org.isoline.ecg.safety.st.stemi;

import static org.assertj.core.api.Assertions.assertThat;

import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.context.PatientContext.Sex;
import org.isoline.ecg.measurement.AveragedBeat.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StemiCriteriaTest {
    private static StemiPattern judged(DrawnBeat beat) {
        return StemiCriteria.judge(beat.at(0), PatientContext.UNKNOWN).orElseThrow();
    }

    private static boolean met(DrawnBeat beat) {
        return StemiCriteria.judge(beat.at(0), PatientContext.UNKNOWN).isPresent();
    }

    @ParameterizedTest
    @CsvSource({"FEMALE, 30, 150", "MALE, 39, 250", "MALE, 40, 200", "MALE, , 200", "UNKNOWN, 30, 200"})
    void theLimitInV2AndV3DependsOnSexAndAge(Sex sex, Integer age, int limit) {
        PatientContext patient = PatientContext.of(age, sex);

        assertThat(StemiCriteria.judge(new DrawnBeat().st(limit + 1, "V2", "V3").at(0), patient))
                .isPresent();
        assertThat(StemiCriteria.judge(new DrawnBeat().st(limit - 1, "V2", "V3").at(0), patient))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"I, aVL, true", "II, III, true", "V4, V5, true", "V4, V6, false", "I, III, false", "aVR, V1, false"})
    void itTakesTwoContiguousLeads(String one, String other, boolean expected) {
        assertThat(met(new DrawnBeat().st(101, one, other))).isEqualTo(expected);
    }

    @Test
    void anInferiorPatternNamesItsReciprocalLeadsAndArtery() {
        StemiPattern pattern =
                judged(new DrawnBeat().st(150, "II", "aVF").st(250, "III").st(-120, "aVL", "I", "V1", "V2"));

        assertThat(pattern.leads()).containsExactlyInAnyOrder("II", "III", "aVF");
        assertThat(pattern.reciprocalLeads()).contains("I", "aVL");
        assertThat(pattern.territory()).isEqualTo("inferior and posterior");
        assertThat(pattern.artery()).contains("right coronary");
        assertThat(pattern.notes()).isEmpty();
    }

    @Test
    void leftBundleBranchBlockSwitchesToSgarbossasRule() {
        DrawnBeat usual =
                new DrawnBeat().qrsMillis(150).qrs(-2000, "V1", "V2", "V3").st(300, "V1", "V2", "V3");
        assertThat(met(usual)).isFalse();

        assertThat(judged(usual.st(520, "V2")).rule()).isEqualTo("Sgarbossa rule, for left bundle branch block");
        assertThat(judged(usual.st(-110, "V2")).leads()).containsExactly("V2");
        assertThat(judged(usual.st(300, "V2").st(110, "V6")).leads()).containsExactly("V6");
    }

    @Test
    void pacedBeatsAreJudgedBySgarbossasRuleAndVentricularOnesNotAtAll() {
        DrawnBeat beat = new DrawnBeat().st(150, "V5", "V6");

        assertThat(judged(beat.origin(Origin.PACED)).rule()).contains("ventricular pacing");
        assertThat(met(beat.origin(Origin.VENTRICULAR))).isFalse();
    }

    @Test
    void aVeryWideComplexIsTakenAsPacedThoughNoSpikeShows() {
        DrawnBeat beat =
                new DrawnBeat().qrsMillis(190).qrs(-1500, "II", "III", "aVF").st(200, "II", "III", "aVF");
        assertThat(met(beat)).isFalse();

        assertThat(judged(beat.st(150, "V1", "V2")).leads()).containsExactly("V1", "V2");
    }

    @Test
    void signsOfPericarditisAreNamedAndDoNotSuppressThePattern() {
        StemiPattern pattern = judged(new DrawnBeat()
                .st(130, "I", "II", "aVF", "V3", "V4", "V5", "V6")
                .st(-130, "aVR"));

        assertThat(pattern.notes()).singleElement().asString().contains("pericarditis");
    }

    @Test
    void earlyRepolarisationIsNamedUnlessThereIsReciprocalDepression() {
        DrawnBeat beat = new DrawnBeat().qrs(1500, "V4").st(120, "V4", "V5").tWaves(900);

        assertThat(judged(beat).notes()).singleElement().asString().contains("early repolarisation");
        assertThat(judged(beat.st(-80, "III")).notes()).isEmpty();
    }

    @Test
    void signsOfPreExcitationAreNamed() {
        assertThat(judged(new DrawnBeat().preExcited().st(150, "III", "aVF")).notes())
                .singleElement()
                .asString()
                .contains("pre-excitation");
    }

    @Test
    void depressionInTheRightChestLeadsSuggestsPosteriorInfarction() {
        assertThat(StemiCriteria.otherSigns(new DrawnBeat().st(-80, "V2", "V3").at(0)))
                .containsExactly("flat or down-sloping ST depression in V2, V3, which suggests posterior infarction");
    }
}
