package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isoline.lab.scoring.AfEpisodes;
import org.isoline.lab.scoring.HandheldLabels;

/** Atrial fibrillation in short recordings of one lead, each with one label. */
final class HandheldCheck implements Check {
    private enum Key {
        SENSITIVITY,
        PREDICTIVITY
    }

    private final Map<Path, String> labels;

    HandheldCheck(Path folder) {
        labels = HandheldLabels.read(folder);
    }

    @Override
    public String id() {
        return "shortFibrillation";
    }

    @Override
    public String title() {
        return "Atrial fibrillation by recording";
    }

    @Override
    public String method() {
        return "A short recording from a handheld device counts as fibrillation if half of it is named AF. Normal,"
                + " otherwise abnormal and noisy recordings all count against that.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("sensitivity", "AF Se", 1, Key.SENSITIVITY),
                Figure.percent("predictivity", "AF +P", 1, Key.PREDICTIVITY),
                Figure.higher("f1", "AF F1", 3, HandheldCheck::f1).target(0.8));
    }

    private static double f1(List<RecordCounts> tallies) {
        return 2
                * RecordCounts.sum(tallies, Key.SENSITIVITY)
                / (RecordCounts.whole(tallies, Key.SENSITIVITY) + RecordCounts.whole(tallies, Key.PREDICTIVITY));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        boolean marked = HandheldLabels.FIBRILLATION.equals(labels.get(subject.header()));
        boolean found = AfEpisodes.fillHalf(AfEpisodes.of(subject.summary().rhythms()), subject.seconds());
        int both = marked && found ? 1 : 0;
        return Optional.of(new RecordCounts()
                .addShare(Key.SENSITIVITY, both, marked ? 1 : 0)
                .addShare(Key.PREDICTIVITY, both, found ? 1 : 0));
    }

    @Override
    public boolean scoresEachRecord() {
        return false;
    }
}
