package org.isoline.lab.evaluation;

import java.util.List;
import java.util.Optional;
import org.isoline.ecg.safety.rhythm.atrial.AfModel;
import org.isoline.lab.scoring.AfEpisodes;
import org.isoline.lab.scoring.ExpertRhythm;
import org.isoline.lab.scoring.Span;

/** Atrial fibrillation by duration, against the experts' rhythm marks. */
final class FibrillationCheck implements Check {
    private enum Key {
        SENSITIVITY,
        PREDICTIVITY
    }

    @Override
    public String id() {
        return "fibrillation";
    }

    @Override
    public String title() {
        return "Atrial fibrillation by duration";
    }

    @Override
    public String method() {
        return "The stretches named AF are held against the experts' from the first second on. Time in flutter is left"
                + " out. A record with beat times and no signal is judged from its intervals alone, without the P waves"
                + " and beat classes that a bed has.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("durationSensitivity", "AF duration Se", 1, Key.SENSITIVITY)
                        .target(93),
                Figure.percent("durationPredictivity", "AF duration +P", 1, Key.PREDICTIVITY)
                        .target(90));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        List<ExpertRhythm> marked = subject.expertRhythms();
        if (marked.isEmpty()) {
            return Optional.empty();
        }
        List<Span> found = subject.hasSignal()
                ? AfEpisodes.of(subject.summary().rhythms())
                : AfEpisodes.replay(
                        AfEpisodes.beatsAt(subject.marks(Database.BEAT_TIMES), subject.annotationRateHz()),
                        AfModel.shipped().withoutWaves(),
                        subject.seconds());
        AfEpisodes.Overlap overlap = AfEpisodes.overlap(marked, found);
        return Optional.of(new RecordCounts()
                .addShare(Key.SENSITIVITY, overlap.shared(), overlap.marked())
                .addShare(Key.PREDICTIVITY, overlap.shared(), overlap.found()));
    }
}
