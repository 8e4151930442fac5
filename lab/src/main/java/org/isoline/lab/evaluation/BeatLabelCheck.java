package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Optional;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.lab.analysis.Result;
import org.isoline.lab.scoring.ExpertEpisode;

/** The beat classifier's verdicts against the European ST-T Database's ST episodes. */
final class BeatLabelCheck implements Check {
    private enum Key {
        SENSITIVITY,
        SPECIFICITY,
        PREDICTIVITY
    }

    @Override
    public String id() {
        return "beatLabels";
    }

    @Override
    public String title() {
        return "Ischemic beats";
    }

    @Override
    public String method() {
        return "A beat counts as ischemic if it lies inside one of the experts' ST episodes, in any lead. Only beats that"
                + " the classifier judges are scored, in the records that are scored for ST episodes. A learned classifier"
                + " is flattered by patients that it was trained on; 'isoline train' reports on patients that it was not.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("sensitivity", "Ischemic beat Se", 1, Key.SENSITIVITY),
                Figure.percent("specificity", "Ischemic beat Sp", 1, Key.SPECIFICITY),
                Figure.percent("predictivity", "Ischemic beat +P", 1, Key.PREDICTIVITY));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        return EpisodeCheck.scorable(subject, EpisodeKind.ST).map(marked -> score(subject, marked));
    }

    private static RecordCounts score(AnnotatedRecord subject, List<ExpertEpisode> marked) {
        Result result = subject.result();
        double[][] byTruthAndLabel = new double[2][2];
        result.labelled().stream().forEach(beat -> {
            double time = result.beats().get(beat).atMicros() / 1e6;
            if (time >= EpisodeCheck.scoredFrom(subject)) {
                boolean inside =
                        marked.stream().anyMatch(episode -> episode.span().holds(time));
                byTruthAndLabel[inside ? 1 : 0][result.ischemic().get(beat) ? 1 : 0]++;
            }
        });
        double[] outside = byTruthAndLabel[0];
        double[] inside = byTruthAndLabel[1];
        return new RecordCounts()
                .addShare(Key.SENSITIVITY, inside[1], inside[0] + inside[1])
                .addShare(Key.SPECIFICITY, outside[0], outside[0] + outside[1])
                .addShare(Key.PREDICTIVITY, inside[1], inside[1] + outside[1]);
    }
}
