package org.isoline.lab.training.atrial;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.safety.rhythm.atrial.AfModel;
import org.isoline.ecg.safety.rhythm.atrial.AtrialBeat;
import org.isoline.ecg.safety.rhythm.atrial.AtrialClassifier;
import org.isoline.lab.training.corpus.RhythmRecord;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.RectifiedNetwork;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.Scaling;

/** Fits the model of premature beats, on just those beats that the engine would ask it about. */
final class PrematureBeatTrainer {
    private static final Learner LEARNER = Scaling.standard(new RectifiedNetwork(16, 2500, 0.3f));

    // The most beats from one record, so that no patient prevails.
    private static final int MOST_PREMATURE = 400;
    private static final int MOST_DOUBTFUL = 400;
    private static final int MOST_PLAIN = 150;

    /** A normal beat is plain unless its interval is this much shorter than the last one, or than the next. */
    private static final float SHORTER_THAN_LAST = 0.04f;

    private static final float SHORTER_THAN_NEXT = 0.1f;

    /** Later beats of a run look like any other, and would only blur the model. */
    private static final String LONG_RUN = "SSSSSS";

    private PrematureBeatTrainer() {}

    static void fit(List<RhythmRecord> records, AfModel fibrillation, ModelFile model) {
        LEARNER.fit(
                new Samples(records.stream()
                        .flatMap(record -> examples(record, fibrillation).rows().stream())
                        .toList()),
                model);
    }

    private static Samples examples(RhythmRecord record, AfModel fibrillation) {
        List<double[]> asked = new ArrayList<>();
        AtrialClassifier classifier = new AtrialClassifier(fibrillation, features -> {
            asked.add(features);
            return 0;
        });
        List<Samples.Row> premature = new ArrayList<>();
        List<Samples.Row> doubtful = new ArrayList<>();
        List<Samples.Row> plain = new ArrayList<>();
        float last = Float.NaN;
        for (int i = 0; i < record.beats().size(); i++) {
            AtrialBeat beat = record.beats().get(i);
            asked.clear();
            classifier.add(beat);
            char truth = record.classes().charAt(i);
            boolean inRun = record.classes().startsWith(LONG_RUN, i + 1 - LONG_RUN.length());
            if (!asked.isEmpty() && truth == 'S' && !inRun) {
                premature.add(new Samples.Row(asked.get(0), true, record.patient()));
            } else if (!asked.isEmpty() && (truth == 'N' || truth == RhythmRecord.UNMARKED)) {
                boolean shorter =
                        beat.before() < last - SHORTER_THAN_LAST || beat.before() < beat.after() - SHORTER_THAN_NEXT;
                (shorter ? doubtful : plain).add(new Samples.Row(asked.get(0), false, record.patient()));
            }
            last = beat.before();
        }
        Random random = new Random(Learner.SEED);
        return new Samples(premature)
                .draw(MOST_PREMATURE, random)
                .plus(new Samples(doubtful).draw(MOST_DOUBTFUL, random))
                .plus(new Samples(plain).draw(MOST_PLAIN, random));
    }
}
