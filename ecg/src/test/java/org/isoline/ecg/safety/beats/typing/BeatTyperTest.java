package org.isoline.ecg.safety.beats.typing;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.RecordedResults;
import org.isoline.ecg.monitor.Tracing;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.TrueBeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeatTyperTest {
    private static Script patient(long seed) {
        return Script.patient(seed).leads("II", "V1");
    }

    private static void assertTypesAreTrue(Script script) {
        RecordedResults found = RecordedResults.of(script);
        List<TrueBeat> beats = script.beats();
        for (TrueBeat truth : beats.subList(1, beats.size() - 1)) {
            BeatType wanted = switch (truth.origin()) {
                case SINUS -> BeatType.N;
                case SUPRAVENTRICULAR -> BeatType.S;
                case VENTRICULAR -> BeatType.V;
                case PACED -> BeatType.Q;
            };
            assertThat(found.beatAt(truth))
                    .as("%s", truth)
                    .returns(wanted, TypedBeat::type)
                    .returns(wanted == BeatType.N, TypedBeat::dominant);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 7})
    void ventricularBeatsAreKnownFromTheStartAndStayOutOfTheAverage(int everyNth) {
        for (int seed = 0; seed < 4; seed++) {
            assertTypesAreTrue(patient(seed).ventricularEctopics(ofSeconds(40), everyNth));
        }
    }

    @Test
    void earlyNarrowBeatsAreSupraventricular() {
        assertTypesAreTrue(patient(1).sinus(ofSeconds(30)).supraventricularEctopics(ofSeconds(30), 5));
    }

    @Test
    void aFewPacedBeatsStayOutOfTheAverage() {
        assertTypesAreTrue(
                patient(1).sinus(ofSeconds(30), 70).paced(ofSeconds(5), 70).sinus(ofSeconds(10), 70));
    }

    @Test
    void aPacedRhythmGetsAnAverageOfItsOwn() {
        RecordedResults found =
                RecordedResults.of(patient(2).sinus(ofSeconds(30)).paced(ofSeconds(60), 70));

        assertThat(found.beatsBetween(60, 88))
                .isNotEmpty()
                .allMatch(beat -> beat.paced() && beat.dominant() && beat.shapeEpoch() == 1);
        assertThat(found.statusAt(80).paced()).isTrue();
    }

    @Test
    void turningOverKeepsTheAverageGoing() {
        RecordedResults found = RecordedResults.of(
                Script.patient(2).sinus(ofSeconds(30)).postureChange(100).sinus(ofSeconds(40)));

        assertThat(found.beats()).allMatch(beat -> beat.type() == BeatType.N && beat.shapeEpoch() == 0);
        assertThat(found.beatsBetween(32, 68)).isNotEmpty().allMatch(TypedBeat::dominant);
    }

    @Test
    void aLastingChangeOfShapeIsLearnt() {
        assertThat(afterLeadsAreReversed(monitor -> {})).allMatch(beat -> beat.dominant() && beat.shapeEpoch() == 1);
    }

    @Test
    void nothingIsLearntWhileLearningIsHeld() {
        assertThat(afterLeadsAreReversed(monitor -> monitor.holdLearning(true)))
                .allMatch(beat -> !beat.dominant() && beat.shapeEpoch() == 0);
    }

    @Test
    void aPersonCanHaveTheShapeLearntDespiteTheHold() {
        assertThat(afterLeadsAreReversed(monitor -> {
                    monitor.holdLearning(true);
                    monitor.relearn();
                }))
                .allMatch(beat -> beat.dominant() && beat.type() == BeatType.N);
    }

    /** The last beats of three minutes, of which all but the first 30 s are upside down. */
    private static List<TypedBeat> afterLeadsAreReversed(Consumer<BedMonitor> shortlyAfter) {
        Tracing tracing = Tracing.of(patient(3).sinus(ofSeconds(180), 75)).change(30, 180, (t, x) -> -x);
        RecordedResults found = new RecordedResults();
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(tracing.layout(), 0);
        monitor.accept(tracing.block().slice(0, 34 * 250), found);
        shortlyAfter.accept(monitor);
        monitor.accept(tracing.block().slice(34 * 250, 180 * 250), found);
        List<TypedBeat> last = found.beatsBetween(160, 175);
        assertThat(last).hasSizeGreaterThan(15);
        return last;
    }
}
