package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.lab.report.Chart;
import org.isoline.lab.scoring.ExpertEpisode;

/** ST and T episodes of the European ST-T Database. */
final class EpisodeCheck implements Check {
    private static final double REFERENCE_SECONDS = 30;
    private static final double WHOLE_RECORD_SECONDS = 7000;
    private static final double EXCERPT_LEARNING_SECONDS = 60;

    @Override
    public String id() {
        return "episodes";
    }

    @Override
    public String title() {
        return "ST and T episodes";
    }

    @Override
    public String method() {
        return "By EC57: episodes are joined across leads, and one matches if the other side covers half of it or its peak."
                + " Posture shifts count on neither side. Departures from the standard: it has no score for T episodes; an"
                + " excerpt shorter than the two-hour record is scored from 60 s on, not from 5 minutes; and one that begins"
                + " inside an episode, and so lacks the patient's reference, is left out for that kind.";
    }

    @Override
    public List<Figure> figures() {
        return Stream.concat(
                        new EpisodeScores(EpisodeKind.ST).figures(85, 85).stream(),
                        new EpisodeScores(EpisodeKind.T).figures(75, 75).stream())
                .toList();
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        RecordCounts tally = new RecordCounts();
        for (EpisodeKind kind : EpisodeKind.values()) {
            scorable(subject, kind)
                    .ifPresent(marked ->
                            new EpisodeScores(kind).add(tally, subject.summary(), marked, marked, scoredFrom(subject)));
        }
        return Optional.of(tally);
    }

    static double scoredFrom(AnnotatedRecord subject) {
        return subject.summary().seconds() < WHOLE_RECORD_SECONDS
                ? EXCERPT_LEARNING_SECONDS
                : AnnotatedRecord.LEARNING_SECONDS;
    }

    /** The experts' episodes of one kind; empty if the record begins inside one. */
    static Optional<List<ExpertEpisode>> scorable(AnnotatedRecord subject, EpisodeKind kind) {
        return Optional.of(marked(subject).stream()
                        .filter(episode -> episode.kind() == kind)
                        .toList())
                .filter(episodes ->
                        episodes.stream().allMatch(episode -> episode.span().start() >= REFERENCE_SECONDS));
    }

    private static List<ExpertEpisode> marked(AnnotatedRecord subject) {
        return ExpertEpisode.european(
                subject.marks("atr"),
                subject.annotationRateHz(),
                subject.summary().seconds());
    }

    @Override
    public Optional<Chart> chart(AnnotatedRecord subject) {
        return Optional.of(EpisodeScores.chart(subject, marked(subject), List.of(EpisodeKind.values())));
    }
}
