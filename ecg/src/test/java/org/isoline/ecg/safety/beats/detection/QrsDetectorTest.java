package org.isoline.ecg.safety.beats.detection;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.isoline.ecg.monitor.RecordedResults;
import org.isoline.ecg.monitor.Tracing;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.TrueBeat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class QrsDetectorTest {
    /** Leaves out the last second, whose beat may be cut short. */
    private static void assertFindsExactly(Script script, RecordedResults found) {
        double end = script.duration().toSeconds() - 1;
        List<TrueBeat> truth =
                script.beats().stream().filter(beat -> beat.jSeconds() < end).toList();
        truth.forEach(found::beatAt);
        assertThat(found.beatsBetween(0, truth.get(truth.size() - 1).jSeconds()))
                .hasSameSizeAs(truth);
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodFindsEveryBeatAtAnySampleRate(QrsMethod method) {
        for (double rateHz : new double[] {50, 128, 360, 2000}) {
            Script script =
                    Script.patient(4).leads("II", "V1").sampleRateHz(rateHz).ventricularEctopics(ofSeconds(30), 5);

            assertFindsExactly(script, RecordedResults.of(script, method));
        }
    }

    @ParameterizedTest
    @EnumSource
    void noMethodFindsBeatsInAFlatLine(QrsMethod method) {
        assertThat(RecordedResults.of(Script.patient(4).leads("II").asystole(ofSeconds(30)), method)
                        .beats())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(floats = {25, 40, 120, 180, 240})
    void slowAndFastRatesAreCounted(float perMinute) {
        Script script = Script.patient(6).leads("II", "V5").sinus(ofSeconds(40), perMinute);
        RecordedResults found = RecordedResults.of(script);

        assertFindsExactly(script, found);
        assertThat(found.statusAt(35).heartRate()).isCloseTo(perMinute, within(0.05f * perMinute));
        assertThat(found.emergencies()).isEmpty();
    }

    @Test
    void beatsAreFoundInMuscleNoiseAndWander() {
        Script script = Script.patient(8).noise(120).wander(1000).sinus(ofSeconds(40));

        assertFindsExactly(script, RecordedResults.of(script));
    }

    @Test
    void aSuddenFallToAThirdOfTheSizeIsFollowed() {
        Script script = Script.patient(8).leads("II", "V5").sinus(ofSeconds(50));
        RecordedResults found = RecordedResults.of(Tracing.of(script).change(25, 50, (t, x) -> x / 3));

        assertFindsExactly(script, found);
        assertThat(found.emergencies()).isEmpty();
    }

    @Test
    void anArtefactInTheFirstSecondsDoesNotHideSmallBeats() {
        Script script = Script.patient(8).leads("II").sinus(ofSeconds(40), 72);
        RecordedResults found = RecordedResults.of(Tracing.of(script)
                .change(0, 40, (t, x) -> x / 3 + (t < 2 ? Tracing.bumps(t, 0.7, 0.07, 2000) : 0)));

        assertThat(found.statusAt(20).rhythm()).isEqualTo(Rhythm.BEATING);
        assertThat(found.statusAt(30).heartRate()).isCloseTo(72, within(3f));
    }
}
