package org.isoline.ecg.safety.st;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.ecg.episode.EpisodeKind.ST;
import static org.isoline.ecg.episode.EpisodeKind.T;
import static org.isoline.ecg.simulation.Territory.ANTERIOR;
import static org.isoline.ecg.simulation.Territory.INFERIOR;

import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Stream;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.TrueBeat;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.st.Suspension;
import org.isoline.ecg.st.TrendPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated samples through the whole signal chain. */
class StStageTest {
    @ParameterizedTest
    @CsvSource({"50, 0", "128, 50", "250, 60", "1000, 50", "2000, 60"})
    void anElevationIsMeasuredTrueThroughWanderAndMains(double rateHz, double mainsHz) {
        Script script = Script.patient(1).leads("III").sampleRateHz(rateHz).wander(300);
        script.mains(mainsHz, mainsHz == 0 ? 0 : 200).sinus(ofMinutes(1));
        StResults found =
                StResults.of(script.elevation(INFERIOR, 300, ofSeconds(10)).sinus(ofMinutes(1)));

        assertThat(found.latest().stChange()).isCloseTo(300, within(20f));
        assertThat(found.alarming(ST)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 150", "2, 300", "3, 600", "4, 1000", "5, 200", "6, 340"})
    void anAbruptElevationIsTakenNeitherForPostureNorForAnotherRhythm(long seed, int microvolts) {
        Script script = Script.patient(seed).sinus(ofSeconds(95));
        StResults found =
                StResults.of(script.elevation(ANTERIOR, microvolts, ZERO).sinus(ofSeconds(55)));

        assertThat(found.alarming(ST)).extracting(Episode::lead).contains("V2", "V3");
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void turningOverIsNoIschemiaAndHidesNone(long seed) {
        Script script =
                Script.patient(seed).sinus(ofSeconds(93)).postureChange(150).sinus(ofSeconds(87));
        StResults found =
                StResults.of(script.elevation(INFERIOR, 200, ofSeconds(20)).sinus(ofSeconds(70)));

        assertThat(found.alarming(ST)).allMatch(episode -> episode.startMicros() >= 180_000_000);
        assertThat(found.alarming(ST)).extracting(Episode::lead).contains("III");
    }

    @Test
    void anInvertedTHasANegativeAmplitude() {
        StResults found = StResults.of(
                Script.patient(2).leads("V3").tInversion(ANTERIOR, 300, ZERO).sinus(ofSeconds(20)));

        assertThat(found.latest().t()).isCloseTo(-300, within(25f));
    }

    @Test
    void theEdgesOfAGapMakeNoEpisode() {
        Script script =
                Script.patient(3).wander(500).sinus(ofSeconds(64)).leadOff().sinus(ofSeconds(20));
        StResults found = StResults.of(script.leadsOn().sinus(ofMinutes(1)));

        assertThat(found.trendAt(80).suspension()).isEqualTo(Suspension.NO_BEATS);
        assertThat(found.trendAt(100).suspension()).isNull();
        assertThat(found.trend).flatMap(TrendPoint::leads).noneMatch(lead -> Math.abs(lead.stChange()) > 50);
        assertThat(found.alarming(T)).isEmpty();
    }

    @Test
    void aLeadThatIsOffIsWithheldWhileAnotherFindsTheEpisode() {
        Script script = Script.patient(4).leads("V2", "III").sinus(ofMinutes(1)).leadOff("V2");
        StResults found =
                StResults.of(script.elevation(INFERIOR, 200, ofSeconds(10)).sinus(ofMinutes(1)));

        assertThat(found.latest().st()).isNaN();
        assertThat(found.alarming(ST)).extracting(Episode::lead).containsExactly("III");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void ectopicBeatsStayOutOfTheAverage(int everyNth) {
        StResults found =
                StResults.of(Script.patient(5).sinus(ofMinutes(1)).ventricularEctopics(ofMinutes(1), everyNth));

        assertThat(found.trendAt(110).leads()).allMatch(lead -> Math.abs(lead.stChange()) < 30);
    }

    @Test
    void analysisIsSuspendedWhereItMeansNothingAndSaysWhy() {
        Script script = Script.patient(6).leads("II", "V2").sinus(ofMinutes(1));
        script.ventricularTachycardia(ofSeconds(30), 170).sinus(ofSeconds(30)).paced(ofMinutes(2), 70);
        StResults found = StResults.of(script.sinus(ofMinutes(2)));

        assertThat(Stream.of(20, 40, 80, 120, 230, 350)
                        .map(seconds -> found.trendAt(seconds).suspension()))
                .containsExactly(Suspension.LEARNING, null, Suspension.VENTRICULAR, null, Suspension.PACED, null);
        assertThat(found.averages).extracting(AveragedBeat::origin).contains(AveragedBeat.Origin.PACED);
        assertThat(found.alarming(ST)).isEmpty();
    }

    @Test
    void heavyNoiseWithholdsTheLevel() {
        StResults found = StResults.of(
                Script.patient(7).leads("II").sinus(ofMinutes(1)).noise(600).sinus(ofMinutes(1)));

        assertThat(found.trendAt(100).suspension()).isNotNull();
        assertThat(found.trendAt(100).leads().get(0).st()).isNaN();
        assertThat(found.alarming(ST)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {100, 500})
    void beatsHaveTheirTrueBoundaries(double rateHz) {
        Script script = Script.patient(8).sampleRateHz(rateHz).sinus(ofSeconds(20));
        Beat beat = StResults.of(script).beats.get(15);
        double seconds = beat.atMicros() / 1e6;
        TrueBeat truth = Collections.min(
                script.beats(), Comparator.comparingDouble(each -> Math.abs(each.peakSeconds() - seconds)));

        assertThat(seconds + beat.boundaries().qrsOnsetMillis() / 1e3)
                .isCloseTo(truth.qrsOnsetSeconds(), within(0.012));
        assertThat(seconds + beat.boundaries().jMillis() / 1e3).isCloseTo(truth.jSeconds(), within(0.012));
        assertThat(seconds + beat.boundaries().tEndMillis() / 1e3).isCloseTo(truth.tEndSeconds(), within(0.03));
    }
}
