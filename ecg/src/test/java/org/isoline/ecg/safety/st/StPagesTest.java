package org.isoline.ecg.safety.st;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.isoline.ecg.alarm.Condition.STEMI_PATTERN;
import static org.isoline.ecg.episode.EpisodeKind.ST;
import static org.isoline.ecg.safety.measure.Sketch.NORMAL;

import java.util.List;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.safety.measure.Sketch;
import org.isoline.ecg.safety.st.stemi.Likelihood;
import org.isoline.ecg.safety.st.stemi.StemiPattern;
import org.isoline.ecg.safety.st.stemi.StemiState;
import org.isoline.ecg.st.Suspension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is paged, what is only shown, and what is no ST change at all. */
class StPagesTest {
    private static final Sketch BLOCKED = NORMAL.withQrs(150, -1800).withSt(280);

    private final DrawnStay stay = new DrawnStay();

    @Test
    void aSmallChangeIsShownFirstAndPagedOnceItHasLasted() {
        stay.hold(ofMinutes(5), NORMAL).hold(ofMinutes(2), NORMAL.withSt(-120));

        assertThat(stay.alarms).extracting(AlarmEvent::priority).containsExactly(Priority.LOW, Priority.MEDIUM);
        assertThat(notes(0)).containsExactly("low priority: it is small or brief so far");
        assertThat(notes(1)).containsExactly("medium priority: it has lasted, and nothing else explains it");
        assertThat(stay.pages().get(0).atMicros()).isEqualTo(360_000_000L);
    }

    @ParameterizedTest
    @ValueSource(ints = {-500, -200, 0, 300})
    void aNewLargeElevationIsPagedAsItsEpisodeOpensFromAnyRestingLevel(int rest) {
        stay.hold(ofMinutes(5), NORMAL.withSt(rest)).hold(ofSeconds(40), NORMAL.withSt(rest + 250));

        assertThat(stay.pages()).hasSize(1);
        assertThat(notes(0)).containsExactly("medium priority: it is large");
    }

    @Test
    void aDepressedSegmentThatReturnsTowardsTheBaselineIsOnlyShown() {
        stay.hold(ofMinutes(5), NORMAL.withSt(-220)).play(ofMinutes(3), along -> NORMAL.withSt(-220 + 170 * along));
        stay.hold(ofMinutes(10), NORMAL.withSt(-50));

        assertThat(stay.pages()).isEmpty();
        assertThat(notes(0)).containsExactly("low priority: the segment is returning towards the baseline");
    }

    @Test
    void aSegmentThatGrowsWithItsSWaveIsOnlyShown() {
        Sketch deep = NORMAL.withQrs(150, -1200).withSt(350);
        stay.hold(ofMinutes(5), deep)
                .play(
                        ofMinutes(8),
                        along -> deep.withQrs(150, -1200 - 600 * along).withSt(350 + 175 * along))
                .hold(ofMinutes(10), deep.withQrs(150, -1800).withSt(525));

        assertThat(stay.found.alarming(ST)).hasSize(1);
        assertThat(stay.pages()).isEmpty();
    }

    @Test
    void aWaveThatSlidesUnderTheZeroIsNoStChange() {
        stay.hold(ofMinutes(5), NORMAL).hold(ofMinutes(5), NORMAL.withPq(-160));

        assertThat(stay.found.alarming(ST)).isEmpty();
    }

    @Test
    void aBundleBranchBlockThatComesAndGoesIsRecordedAndRaisesNothing() {
        stay.hold(ofMinutes(5), NORMAL);
        for (int i = 0; i < 5; i++) {
            stay.hold(ofMinutes(2), BLOCKED).hold(ofMinutes(1), NORMAL);
        }

        assertThat(stay.alarms).isEmpty();
        assertThat(stay.found.closed(ST)).hasSize(10).extracting(Episode::cause).containsOnly(Cause.POSTURE);
    }

    @Test
    void anElevationThatGrowsWhileTheShapeComesAndGoesIsPagedWhole() {
        stay.hold(ofMinutes(5), NORMAL).hold(ofMinutes(2), BLOCKED);
        for (int rise = 50; rise <= 300; rise += 100) {
            stay.hold(ofSeconds(20), NORMAL.withSt(rise)).hold(ofSeconds(20), BLOCKED.withSt(280 + rise + 50));
        }

        assertThat(stay.found.latest().stChange()).isCloseTo(300, within(20f));
        assertThat(stay.pages()).isNotEmpty();
    }

    @Test
    void aNewShapeExcusesLittleElevationThatGoesWithItsQrs() {
        stay.hold(ofMinutes(5), NORMAL)
                .hold(ofMinutes(1), NORMAL.withQrs(2600, 0).withSt(400));

        assertThat(stay.pages()).hasSize(1);
    }

    @Test
    void theReferenceIsNotLearntFromAnArtefactAtTheStart() {
        stay.hold(ofSeconds(20), NORMAL.withQrs(100, -2000).withSt(-600)).hold(ofMinutes(5), NORMAL);

        assertThat(stay.found.trendAt(50).suspension()).isNull();
        assertThat(stay.alarms).isEmpty();
    }

    @Test
    void aDepressionThatKeepsComingBackIsOnePage() {
        stay.hold(ofMinutes(5), NORMAL);
        for (int i = 0; i < 7; i++) {
            stay.hold(ofMinutes(2), NORMAL.withSt(-160)).hold(ofMinutes(1), NORMAL);
        }

        assertThat(stay.found.alarming(ST)).hasSize(7);
        assertThat(stay.pages()).hasSize(1);
    }

    @Test
    void aQrsTooSmallToAlignSuspendsTheLevelButNotAnElevation() {
        Sketch small = NORMAL.withQrs(20, 0);
        stay.hold(ofMinutes(5), small);
        assertThat(stay.found.trendAt(300).suspension()).isEqualTo(Suspension.LOW_VOLTAGE);

        assertThat(stay.hold(ofMinutes(1), small.withSt(250)).pages()).hasSize(1);
    }

    @Test
    void aLaterChangeIsNewsInAStemiAlarmThatSpeaksForIt() {
        StemiPattern pattern = new StemiPattern(List.of("II", "III"), List.of(), 300, "inferior", "", "", List.of());
        stay.stemi = new StemiState.Met(0, 60_000_000, pattern, Likelihood.ACUTE);

        stay.hold(ofMinutes(5), NORMAL).hold(ofMinutes(1), NORMAL.withSt(-200));

        assertThat(stay.alarms).extracting(AlarmEvent::condition).containsExactly(STEMI_PATTERN, STEMI_PATTERN);
        assertThat(notes(1)).contains("ST has since changed in V4");
    }

    @Test
    void inFibrillationASmallChangeIsOnlyShownAndALargeElevationIsPagedAtOnce() {
        stay.atrial = AtrialRhythm.FIBRILLATION;
        stay.hold(ofMinutes(5), NORMAL).hold(ofMinutes(5), NORMAL.withSt(120));
        assertThat(stay.pages()).isEmpty();
        assertThat(notes(0)).containsExactly("low priority: atrial fibrillation or tachycardia moves the level");

        assertThat(stay.hold(ofSeconds(10), NORMAL.withSt(220)).pages()).hasSize(1);
    }

    @Test
    void depressionInATachycardiaIsPagedOnlyIfItLongOutlastsIt() {
        stay.hold(ofMinutes(5), NORMAL).atrial = AtrialRhythm.TACHYCARDIA;
        stay.heartRate = 160;
        stay.hold(ofMinutes(10), NORMAL.withSt(-300)).atrial = AtrialRhythm.SINUS;
        stay.heartRate = 80;
        assertThat(stay.hold(ofMinutes(4), NORMAL.withSt(-300)).pages()).isEmpty();

        assertThat(stay.hold(ofMinutes(2), NORMAL.withSt(-300)).pages()).hasSize(1);
    }

    private List<String> notes(int event) {
        return stay.alarms.get(event).evidence().notes();
    }
}
