package org.isoline.ecg.safety.episodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EpisodeTrackerTest {
    private static final long STEP_MICROS = 10_000_000;

    private final EpisodeTracker tracker = new EpisodeTracker(EpisodeKind.ST, "V4");
    private final List<Episode> reported = new ArrayList<>();
    private long nowMicros;

    @Test
    void anEpisodeIsTracedOutToItsBounds() {
        play(0, 40, 60, 110, 180, 120, 110, 60, 40, 0, 0);

        assertThat(reported).extracting(Episode::open).containsExactly(true, false);
        assertThat(reported.get(1))
                .isEqualTo(new Episode(
                        EpisodeKind.ST, "V4", 20_000_000, 45_000_000, 80_000_000, false, 180, Cause.ISCHEMIA));
    }

    @ParameterizedTest
    @CsvSource({
        "400, 30, false",
        "100, 40, true",
        "90, 900, false",
        "-100, 40, true",
        "-80, 50, false",
        "-80, 60, true",
        "-60, 900, false"
    })
    void sizeAndDurationDecide(float microvolts, int seconds, boolean opens) {
        hold(microvolts, seconds);

        assertThat(tracker.open()).isEqualTo(opens);
    }

    @ParameterizedTest
    @CsvSource({"20, 1", "30, 2"})
    void aShortDipDoesNotSplitAnEpisode(int dipSeconds, int episodes) {
        hold(200, 60);
        hold(0, dipSeconds);
        hold(200, 60);

        assertThat(reported).filteredOn(Episode::open).hasSize(episodes);
    }

    @Test
    void theGuardZoneKeepsAnEpisodeOpenButNotForEver() {
        hold(200, 60);
        hold(55, 590);
        assertThat(tracker.open()).isTrue();
        hold(55, 10);
        assertThat(tracker.open()).isFalse();
    }

    @Test
    void aChangeOfSignIsAnotherEpisode() {
        hold(200, 60);
        hold(-150, 60);

        assertThat(reported).extracting(Episode::peakMicrovolts).containsExactly(200f, 200f, -150f);
    }

    @Test
    void timeWithoutMeasurementsNeitherOpensNorCloses() {
        hold(200, 20);
        nowMicros += 30 * STEP_MICROS;
        hold(200, 20);
        assertThat(tracker.open()).isFalse();
        hold(200, 20);
        nowMicros += 30 * STEP_MICROS;
        hold(0, 10);
        assertThat(tracker.open()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"-85, false", "-105, true"})
    void aDepressionThatIsThereAfterAGapMustHoldTheThreshold(float microvolts, boolean opens) {
        hold(0, 60);
        nowMicros += 360 * STEP_MICROS;
        hold(microvolts, 300);

        assertThat(tracker.open()).isEqualTo(opens);
    }

    @Test
    void thePatientsEpisodeSpansTheLeadsAndTakesTheGravestCause() {
        EpisodeMerger merger = new EpisodeMerger(EpisodeKind.ST);
        for (Episode episode : List.of(
                new Episode(EpisodeKind.ST, "II", 10, 20, 40, true, -120, Cause.RATE),
                new Episode(EpisodeKind.ST, "V5", 30, 50, 60, true, -150, Cause.ISCHEMIA),
                new Episode(EpisodeKind.ST, "V5", 30, 70, 80, false, -250, Cause.ISCHEMIA),
                new Episode(EpisodeKind.ST, "II", 10, 20, 90, false, -120, Cause.RATE))) {
            merger.accept(episode);
            merger.flush(reported::add);
        }

        assertThat(reported)
                .containsExactly(
                        new Episode(EpisodeKind.ST, null, 10, 20, 40, true, -120, Cause.RATE),
                        new Episode(EpisodeKind.ST, null, 10, 70, 90, false, -250, Cause.ISCHEMIA));
    }

    private void hold(float microvolts, int seconds) {
        IntStream.range(0, seconds / 10).forEach(step -> play(microvolts));
    }

    private void play(float... deviations) {
        for (float deviation : deviations) {
            LeadLevels reading = new LeadLevels(deviation, 0, 0, 0, 0, 0, 0);
            tracker.accept(nowMicros, nowMicros + STEP_MICROS, reading, reading, EpisodeRules.DEFAULT, reported::add);
            nowMicros += STEP_MICROS;
        }
    }
}
