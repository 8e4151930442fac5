package org.isoline.lab.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.recording.annotation.Annotation;
import org.junit.jupiter.api.Test;

class ScoringTest {
    private static Span span(double start, double end, Double... peaks) {
        return new Span(start, end, List.of(peaks));
    }

    /** A mark every ten seconds, from 10 s on, at one sample a second. */
    private static List<Annotation> marks(String... texts) {
        return IntStream.range(0, texts.length)
                .mapToObj(i -> new Annotation(10L * (i + 1), Annotation.ST_CHANGE, texts[i]))
                .toList();
    }

    @Test
    void aBeatPairsWithTheNearestWithin150Milliseconds() {
        assertThat(BeatPairs.of(new double[] {1, 2, 3, 4}, new double[] {0.87, 1.02, 2.15, 3.16}))
                .containsExactly(1, 2, BeatPairs.UNPAIRED, BeatPairs.UNPAIRED);
    }

    @Test
    void aFoundBeatIsUsedOnce() {
        assertThat(BeatPairs.of(new double[] {1.0, 1.2}, new double[] {1.1})).containsExactly(0, BeatPairs.UNPAIRED);
    }

    @Test
    void episodesOfDifferentLeadsAreJoinedAndCutAtTheEndOfLearning() {
        assertThat(Span.joined(Stream.of(span(400, 600, 500.0), span(10, 50), span(200, 450, 350.0)), 300))
                .containsExactly(span(300, 600, 350.0, 500.0));
    }

    @Test
    void anEpisodeMatchesByHalfItsLengthOrByItsPeak() {
        List<Span> experts = List.of(span(0, 100, 90.0), span(200, 300, 290.0), span(400, 500, 490.0));
        List<Span> found = List.of(span(0, 25), span(30, 55), span(285, 295), span(400, 449));

        assertThat(Coverage.of(experts, found)).isEqualTo(new Coverage(2, 3, 109, 300));
    }

    @Test
    void europeanMarksAreReadByLeadWithoutAxisShiftsOrExtremes() {
        List<Annotation> marks = marks("AT1-300", "T1-)", "(ST0+", "(st1-", "(T0++", "AST0+250", "ST0+)", "(ST1-");

        assertThat(ExpertEpisode.european(marks, 1, 100))
                .containsExactly(
                        new ExpertEpisode(EpisodeKind.T, 1, span(0, 20, 10.0), -300, Cause.ISCHEMIA),
                        new ExpertEpisode(EpisodeKind.ST, 0, span(30, 70, 60.0), 250, Cause.ISCHEMIA),
                        new ExpertEpisode(EpisodeKind.ST, 1, span(80, 100), 0, Cause.ISCHEMIA));
    }

    @Test
    void longTermMarksOfTwoLeadsMayInterleave() {
        List<Annotation> marks = marks("(st0-50", "(rtst1+50", "ast0-150", "sst0", "artst1+90", "st0+5)", "rtst1+40)");

        assertThat(ExpertEpisode.longTerm(marks, 1, 100))
                .containsExactly(
                        new ExpertEpisode(EpisodeKind.ST, 0, span(10, 60, 30.0), -150, Cause.ISCHEMIA),
                        new ExpertEpisode(EpisodeKind.ST, 1, span(20, 70, 50.0), 90, Cause.RATE));
    }

    @Test
    void recordsOfOnePersonHaveOnePatient() {
        assertThat(Stream.of("s20271", "s20272", "s20281", "e0121", "e0122", "e0124", "201", "202", "203")
                        .map(Patients::of))
                .containsExactly("s2027", "s2027", "s2028", "e0118", "e0118", "e0123", "201", "201", "203");
    }
}
