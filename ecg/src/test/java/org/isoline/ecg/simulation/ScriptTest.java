package org.isoline.ecg.simulation;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.TrueBeat.Origin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 7, 250, 3001})
    void samplesAreTheSameForAnyBlockSize(int size) {
        Script script = eventful().sampleRateHz(360);
        SampleBlock whole = script.block();
        for (SampleBlock block : script.blocks(size)) {
            SampleBlock expected = whole.slice((int) block.firstSample(), (int) block.endSample());
            assertThat(Arrays.deepEquals(block.counts(), expected.counts()))
                    .as("from sample %d", block.firstSample())
                    .isTrue();
        }
    }

    @Test
    void limbLeadsObeyEinthovenAndGoldbergerToTheCount() {
        short[][] counts = eventful().block().counts();
        for (int i = 0; i < counts[0].length; i++) {
            assertThat(counts[0][i] + counts[2][i] - counts[1][i]).isBetween(-1, 1);
            assertThat(counts[3][i] + counts[4][i] + counts[5][i]).isBetween(-1, 1);
        }
    }

    @Test
    void noRestingPatientIsNearTheCriteriaForInfarction() {
        for (long seed = 0; seed < 200; seed++) {
            Script script = clean(seed).sinus(ofSeconds(2));
            for (String lead : script.layout().leads()) {
                assertThat(microvolts(script, lead, script.beats().get(0).jSeconds() + 0.004))
                        .isBetween(-20.0, 60.0);
            }
        }
    }

    @Test
    void anInferiorElevationIsAsHighAsAskedWithDepressionInAvl() {
        Script rest = clean(1).sinus(ofSeconds(2));
        Script injured = clean(1).elevation(Territory.INFERIOR, 300, ZERO).sinus(ofSeconds(2));
        double st = rest.beats().get(0).jSeconds() + 0.08;
        assertThat(microvolts(injured, "III", st) - microvolts(rest, "III", st)).isCloseTo(300, within(3.0));
        assertThat(microvolts(injured, "aVL", st) - microvolts(rest, "aVL", st)).isLessThan(-150);
    }

    @Test
    void anInvertedTIsAsDeepAsAsked() {
        Script script = clean(2).tInversion(Territory.LATERAL, 300, ZERO).sinus(ofSeconds(2));
        TrueBeat beat = script.beats().get(0);
        double tPeak = beat.tEndSeconds() - 0.3 * (beat.tEndSeconds() - beat.jSeconds());
        assertThat(microvolts(script, "V5", tPeak)).isCloseTo(-300, within(20.0));
    }

    @Test
    void theTrueBeatsFollowTheScript() {
        List<TrueBeat> beats = Script.patient(3)
                .sinus(ofSeconds(60), 80)
                .ventricularRun(6, 160)
                .pacedWithoutCapture(ofSeconds(10), 70)
                .asystole(ofSeconds(10))
                .beats();
        assertThat(beats).filteredOn(beat -> beat.origin() == Origin.SINUS).hasSizeBetween(79, 81);
        assertThat(beats).filteredOn(beat -> beat.origin() != Origin.SINUS).hasSize(6);
    }

    @Test
    void aLeadThatIsOffGivesMissingSamplesUntilItIsBack() {
        short[][] counts = Script.patient(4)
                .leads("II", "V5")
                .leadOff("V5")
                .sinus(ofSeconds(1))
                .leadsOn()
                .sinus(ofSeconds(1))
                .block()
                .counts();
        assertThat(counts[0]).doesNotContain(SampleBlock.MISSING);
        assertThat(counts[1][249]).isEqualTo(SampleBlock.MISSING);
        assertThat(counts[1][250]).isNotEqualTo(SampleBlock.MISSING);
    }

    private static Script eventful() {
        return Script.patient(5)
                .sinus(ofSeconds(2))
                .elevation(Territory.ANTERIOR, 300, ofSeconds(2))
                .mains(60, 50)
                .ventricularEctopics(ofSeconds(3), 2)
                .leadOff("V2")
                .ventricularFibrillation(ofSeconds(1))
                .postureChange(100)
                .paced(ofSeconds(2), 70)
                .sinus(ofSeconds(2), 150);
    }

    private static Script clean(long seed) {
        return Script.patient(seed).noise(0).wander(0);
    }

    private static double microvolts(Script script, String lead, double seconds) {
        return 2.5 * script.block().counts()[script.layout().leads().indexOf(lead)][(int) (seconds * 250)];
    }
}
