package org.isoline.ecg.safety.st;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.ecg.episode.EpisodeKind.ST;
import static org.isoline.ecg.episode.EpisodeKind.T;
import static org.isoline.ecg.safety.measure.Sketch.NORMAL;

import java.time.Duration;
import java.util.List;
import java.util.function.DoubleFunction;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.episodes.EpisodeStage;
import org.isoline.ecg.safety.measure.BeatMeasurer;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.measure.Sketch;
import org.isoline.ecg.st.TrendPoint;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hours of drawn averages, which would take too long as samples. */
class ReferenceStoriesTest {
    private static final Sketch TURNED = NORMAL.withQrs(1600, -300).withSt(180);

    private final StStage st = new StStage();
    private final EpisodeStage episodes = new EpisodeStage();
    private final StResults found = new StResults();
    private long nowMicros;
    private float heartRate = 80;
    private boolean alarmOpen;

    @BeforeEach
    void learnTheReference() {
        st.setLeads(List.of("V4"));
        episodes.setLeads(List.of("V4"), found::onEpisode);
        hold(ofMinutes(20), NORMAL);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 15, 120, 1440})
    void aClimbOpensAnEpisodeHoweverSlowItIsAndStaysOpen(int minutes) {
        play(ofMinutes(minutes), along -> NORMAL.withSt(145 * along));
        hold(ofHours(6), NORMAL.withSt(145));

        assertThat(found.alarming(ST)).singleElement().returns(Cause.ISCHEMIA, Episode::cause);
        assertThat(found.closed(ST)).isEmpty();
    }

    @Test
    void aSlowClimbWithLossOfRIsNotExcused() {
        play(
                ofHours(3),
                along -> NORMAL.withQrs(1200 - 1100 * along, -300 - 900 * along).withSt(180 * along));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void anEarlierChangeOfTheQrsDoesNotExcuseAClimb() {
        Sketch deeper = NORMAL.withQrs(200, -1400);
        hold(ofMinutes(2), deeper);
        play(ofMinutes(15), along -> deeper.withSt(160 * along));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void anInfarctionThatCameDuringAGapIsNotExcused() {
        nowMicros += ofHours(2).toNanos() / 1000;
        hold(ofMinutes(1), NORMAL.withQrs(100, -1200).withSt(150));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void aChangeOfTheQrsDoesNotEndAnOpenEpisode() {
        hold(ofMinutes(2), NORMAL.withSt(200));
        hold(ofHours(1), NORMAL.withQrs(100, -1500).withSt(200));

        assertThat(found.closed(ST)).isEmpty();
        assertThat(found.latest().stChange()).isCloseTo(200, within(10f));
    }

    @Test
    void aRiseWithinAMinuteIsNoPostureThoughTheQrsGrowsWithIt() {
        play(ofMinutes(1), along -> NORMAL.withQrs(1200 + 600 * along, -300).withSt(200 * along));
        hold(ofMinutes(5), NORMAL.withQrs(1800, -300).withSt(200));

        assertThat(found.alarming(ST)).hasSize(1);
        assertThat(found.latest().stChange()).isCloseTo(200, within(15f));
    }

    @Test
    void slowDriftIsFollowedAndAnEpisodeOnTopOfItIsFound() {
        play(ofHours(6), along -> NORMAL.withSt(-130 * along));
        assertThat(found.alarming(ST)).isEmpty();
        hold(ofMinutes(1), NORMAL.withSt(-250));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void theRiseThatComesWithSleepIsFollowed() {
        heartRate = 55;
        play(ofHours(2), along -> NORMAL.withSt(160 * along));

        assertThat(found.alarming(ST)).isEmpty();
        assertThat(found.latest().stChange()).isCloseTo(60, within(2f));
    }

    @Test
    void turningOverIsRecordedAndTheReferenceStepsThereAndBack() {
        hold(ofMinutes(5), TURNED);
        assertThat(found.latest().stChange()).isCloseTo(0, within(10f));
        hold(ofMinutes(5), NORMAL);

        assertThat(found.latest().stChange()).isCloseTo(0, within(10f));
        assertThat(found.closed(ST)).extracting(Episode::cause).containsExactly(Cause.POSTURE, Cause.POSTURE);
        assertThat(found.alarming(ST)).isEmpty();
    }

    @Test
    void theReferenceDoesNotStepDuringAnAlarm() {
        alarmOpen = true;
        hold(ofMinutes(5), TURNED);

        assertThat(found.latest().stChange()).isCloseTo(180, within(1f));
    }

    @Test
    void depressionThatComesAndGoesWithATallerQrsIsSecondary() {
        for (int i = 0; i < 10; i++) {
            play(
                    ofSeconds(70),
                    along -> NORMAL.withQrs(1200 + 1200 * along, -300).withSt(-160 * along));
            hold(ofSeconds(20), NORMAL);
        }

        assertThat(found.alarming(ST)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"110, -230, -50, RATE", "110, -140, -140, ISCHEMIA", "80, -230, -50, ISCHEMIA", "110, 50, 230, ISCHEMIA"
    })
    void onlyUpSlopingDepressionAtARaisedRateIsPutDownToRate(float rate, int atJ, int atEnd, Cause cause) {
        heartRate = rate;
        hold(ofMinutes(2), NORMAL.withSt(atJ, atEnd));

        assertThat(found.alarming(ST)).singleElement().returns(cause, Episode::cause);
    }

    @Test
    void aTWaveThatTurnsOverIsATEpisodeAlone() {
        play(ofMinutes(1), along -> NORMAL.withT(300 - 600 * along));
        hold(ofMinutes(1), NORMAL.withT(-300));

        assertThat(found.alarming(T)).hasSize(1);
        assertThat(found.alarming(ST)).isEmpty();
    }

    private void hold(Duration length, Sketch sketch) {
        play(length, along -> sketch);
    }

    /** The course is given how far along it is, from 0 to 1. */
    private void play(Duration length, DoubleFunction<Sketch> course) {
        long steps = length.toSeconds() / 10;
        float rrMillis = 60_000 / heartRate;
        for (int step = 1; step <= steps; step++) {
            nowMicros += MeasuredStep.MICROS;
            Complex beat = course.apply((double) step / steps).complex();
            List<LeadMeasurement> leads = List.of(BeatMeasurer.measure(beat, Sketch.BOUNDARIES, rrMillis, 0));
            AveragedBeat average = new AveragedBeat(
                    nowMicros, 12, AveragedBeat.Origin.CONDUCTED, rrMillis, beat, Sketch.BOUNDARIES, leads);
            MeasuredStep measured = new MeasuredStep(nowMicros, average.heartRate(), average, null, false);
            List<LeadChange> changes = st.compare(measured, alarmOpen, episodes);
            episodes.accept(nowMicros, changes, EpisodeRules.DEFAULT, found::onEpisode);
            TrendPoint point = st.conclude(measured, changes, episodes, found::onReference);
            found.onTrend(point);
            found.onStStatus(episodes.status(point));
        }
    }
}
