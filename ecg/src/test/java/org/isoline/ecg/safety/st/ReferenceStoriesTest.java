package org.isoline.ecg.safety.st;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.ecg.episode.EpisodeKind.ST;
import static org.isoline.ecg.episode.EpisodeKind.T;
import static org.isoline.ecg.safety.measure.Sketch.NORMAL;

import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.safety.measure.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the reference follows, and what it must never swallow. */
class ReferenceStoriesTest {
    private static final Sketch TURNED = NORMAL.withQrs(1600, -300).withSt(180);

    private final DrawnStay stay = new DrawnStay().hold(ofMinutes(20), NORMAL);
    private final StResults found = stay.found;

    @ParameterizedTest
    @ValueSource(ints = {2, 15, 120, 1440})
    void aClimbOpensAnEpisodeHoweverSlowItIsAndStaysOpen(int minutes) {
        stay.play(ofMinutes(minutes), along -> NORMAL.withSt(145 * along));
        stay.hold(ofHours(6), NORMAL.withSt(145));

        assertThat(found.alarming(ST)).singleElement().returns(Cause.ISCHEMIA, Episode::cause);
        assertThat(found.closed(ST)).isEmpty();
    }

    @Test
    void aSlowClimbWithLossOfRIsNotExcused() {
        stay.play(
                ofHours(3),
                along -> NORMAL.withQrs(1200 - 1100 * along, -300 - 900 * along).withSt(180 * along));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void anEarlierChangeOfTheQrsDoesNotExcuseAClimb() {
        Sketch deeper = NORMAL.withQrs(200, -1400);
        stay.hold(ofMinutes(2), deeper);
        stay.play(ofMinutes(15), along -> deeper.withSt(160 * along));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void anInfarctionThatCameDuringAGapIsNotExcused() {
        stay.nowMicros += ofHours(2).toNanos() / 1000;
        stay.hold(ofMinutes(1), NORMAL.withQrs(100, -1200).withSt(150));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void aChangeOfTheQrsDoesNotEndAnOpenEpisode() {
        stay.hold(ofMinutes(2), NORMAL.withSt(200));
        stay.hold(ofHours(1), NORMAL.withQrs(100, -1500).withSt(200));

        assertThat(found.closed(ST)).isEmpty();
        assertThat(found.latest().stChange()).isCloseTo(200, within(10f));
    }

    @Test
    void aRiseWithinAMinuteIsNoPostureThoughTheQrsGrowsWithIt() {
        stay.play(
                ofMinutes(1), along -> NORMAL.withQrs(1200 + 600 * along, -300).withSt(200 * along));
        stay.hold(ofMinutes(5), NORMAL.withQrs(1800, -300).withSt(200));

        assertThat(found.alarming(ST)).hasSize(1);
        assertThat(found.latest().stChange()).isCloseTo(200, within(15f));
    }

    @Test
    void slowDriftIsFollowedAndAnEpisodeOnTopOfItIsFound() {
        stay.play(ofHours(6), along -> NORMAL.withSt(-130 * along));
        assertThat(found.alarming(ST)).isEmpty();
        stay.hold(ofMinutes(1), NORMAL.withSt(-250));

        assertThat(found.alarming(ST)).hasSize(1);
    }

    @Test
    void theRiseThatComesWithSleepIsFollowed() {
        stay.heartRate = 55;
        stay.play(ofHours(2), along -> NORMAL.withSt(160 * along));

        assertThat(found.alarming(ST)).isEmpty();
        assertThat(found.latest().stChange()).isCloseTo(60, within(2f));
    }

    @Test
    void turningOverIsRecordedAndTheReferenceStepsThereAndBack() {
        stay.hold(ofMinutes(5), TURNED);
        assertThat(found.latest().stChange()).isCloseTo(0, within(10f));
        stay.hold(ofMinutes(5), NORMAL);

        assertThat(found.latest().stChange()).isCloseTo(0, within(10f));
        assertThat(found.closed(ST)).extracting(Episode::cause).containsExactly(Cause.POSTURE, Cause.POSTURE);
        assertThat(found.alarming(ST)).isEmpty();
    }

    @Test
    void theReferenceDoesNotStepDuringAnAlarm() {
        stay.learningHeld = true;
        stay.hold(ofMinutes(5), TURNED);

        assertThat(found.latest().stChange()).isCloseTo(180, within(1f));
    }

    @Test
    void depressionThatComesAndGoesWithATallerQrsIsSecondary() {
        for (int i = 0; i < 10; i++) {
            stay.play(
                    ofSeconds(70),
                    along -> NORMAL.withQrs(1200 + 1200 * along, -300).withSt(-160 * along));
            stay.hold(ofSeconds(20), NORMAL);
        }

        assertThat(found.alarming(ST)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"110, -230, -50, RATE", "110, -140, -140, ISCHEMIA", "80, -230, -50, ISCHEMIA", "110, 50, 230, ISCHEMIA"
    })
    void onlyUpSlopingDepressionAtARaisedRateIsPutDownToRate(float rate, int atJ, int atEnd, Cause cause) {
        stay.heartRate = rate;
        stay.hold(ofMinutes(2), NORMAL.withSt(atJ, atEnd));

        assertThat(found.alarming(ST)).singleElement().returns(cause, Episode::cause);
    }

    @Test
    void aTWaveThatTurnsOverIsATEpisodeAlone() {
        stay.play(ofMinutes(1), along -> NORMAL.withT(300 - 600 * along));
        stay.hold(ofMinutes(1), NORMAL.withT(-300));

        assertThat(found.alarming(T)).hasSize(1);
        assertThat(found.alarming(ST)).isEmpty();
    }
}
