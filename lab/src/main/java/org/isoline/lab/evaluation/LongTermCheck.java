package org.isoline.lab.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.lab.report.Chart;
import org.isoline.lab.scoring.ExpertEpisode;
import org.isoline.lab.scoring.Span;

/** Transient ST episodes, their causes and false ST alarms in the Long-Term ST Database. */
final class LongTermCheck implements Check {
    private static final EpisodeScores SCORES = new EpisodeScores(EpisodeKind.ST);
    private static final double REQUIRED_MICROVOLTS = 100;
    private static final double ALARM_GRACE_SECONDS = 60;
    private static final double PAGED_MICROVOLTS = 150;
    private static final String FALSE_PAGES = "falsePagesPerBedDay";
    private static final String PAGED = "ischemiaPaged";
    private static final String FALSE_ALARMS = "falseAlarmsPerBedDay";

    @Override
    public String id() {
        return "longTerm";
    }

    @Override
    public String title() {
        return "Long-term ST episodes";
    }

    @Override
    public String method() {
        return "Episodes match by EC57, against the experts' protocol A (75 µV for 30 s), ischemic and rate-related alike."
                + " As Isoline's limit is 100 µV, sensitivity counts the episodes that reach it, while any marked episode"
                + " excuses a found one. An ST alarm, or a page (medium or high), is false if it is raised outside every marked episode"
                + " and the minute after it. A bed-day is 24 h of samples. A cause is judged where a found episode covers"
                + " the experts' peak.";
    }

    @Override
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>(SCORES.figures(82, 78));
        figures.add(Figure.perBedDay(FALSE_ALARMS, "False ST alarms", 2).target(2));
        figures.add(Figure.perBedDay(FALSE_PAGES, "False ST pages", 2).target(0.5));
        figures.add(Figure.percent(PAGED, "Ischemia from 150 µV that pages", 1, PAGED)
                .target(90));
        figures.add(Figure.percent("ischemiaRight", "Ischemic called ischemia", 1, Cause.ISCHEMIA)
                .target(90));
        figures.add(Figure.percent("rateRight", "Rate-related called rate", 1, Cause.RATE)
                .target(50));
        return figures;
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        List<ExpertEpisode> marked = marked(subject);
        List<ExpertEpisode> large = marked.stream()
                .filter(episode -> Math.abs(episode.microvolts()) >= REQUIRED_MICROVOLTS)
                .toList();
        RecordCounts tally = new RecordCounts();
        SCORES.add(tally, subject.summary(), large, marked, AnnotatedRecord.LEARNING_SECONDS);
        double[] raised = AnnotatedRecord.raised(subject.result(), AnnotatedRecord::isStAlarm);
        double[] pages = AlarmTimes.pages(subject.summary(), AnnotatedRecord::isStAlarm);
        tally.addShare(FALSE_ALARMS, outside(marked, raised), subject.bedDays());
        tally.addShare(FALSE_PAGES, outside(marked, pages), subject.bedDays());
        for (ExpertEpisode truth : large) {
            Span span = truth.span();
            if (truth.cause() == Cause.ISCHEMIA
                    && Math.abs(truth.microvolts()) >= PAGED_MICROVOLTS
                    && span.start() > AnnotatedRecord.LEARNING_SECONDS) {
                boolean paged = Arrays.stream(pages)
                        .anyMatch(time ->
                                span.start() - ALARM_GRACE_SECONDS <= time && time <= span.end() + ALARM_GRACE_SECONDS);
                tally.addShare(PAGED, paged ? 1 : 0, 1);
            }
        }
        for (ExpertEpisode truth : large) {
            for (Episode found : subject.summary().episodes()) {
                if (found.kind() == EpisodeKind.ST
                        && subject.summary().leads().get(truth.signal()).equals(found.lead())
                        && EpisodeScores.span(found).holds(truth.span().peaks().get(0))) {
                    tally.addShare(truth.cause(), found.cause() == truth.cause() ? 1 : 0, 1);
                }
            }
        }
        return Optional.of(tally);
    }

    private static double outside(List<ExpertEpisode> marked, double[] times) {
        return (double) Arrays.stream(times)
                .filter(time -> marked.stream()
                        .map(ExpertEpisode::span)
                        .noneMatch(span -> span.start() <= time && time <= span.end() + ALARM_GRACE_SECONDS))
                .count();
    }

    /** Those of the leads that are there: a copy of the database may keep fewer. */
    private static List<ExpertEpisode> marked(AnnotatedRecord subject) {
        return ExpertEpisode.longTerm(
                        subject.marks("sta"),
                        subject.annotationRateHz(),
                        subject.summary().seconds())
                .stream()
                .filter(episode -> episode.signal() < subject.summary().leads().size())
                .toList();
    }

    @Override
    public Optional<Chart> chart(AnnotatedRecord subject) {
        return Optional.of(EpisodeScores.chart(subject, marked(subject), List.of(EpisodeKind.ST)));
    }
}
