package org.isoline.lab.training.atrial;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Trees;
import org.isoline.ecg.safety.rhythm.atrial.AfWindow;
import org.isoline.lab.scoring.ExpertRhythm;
import org.isoline.lab.scoring.HandheldLabels;
import org.isoline.lab.training.corpus.RhythmRecord;
import org.isoline.lab.training.corpus.RhythmRecord.Source;
import org.isoline.lab.training.learner.Learner;
import org.isoline.lab.training.learner.Samples;
import org.isoline.lab.training.learner.TreeLearner;

/** Fits the two steps of {@link org.isoline.ecg.safety.rhythm.atrial.AfModel}. */
final class AfTrainer {
    private static final Learner INTERVALS = new TreeLearner(80, 4, 0.12, 1, 40, 10);
    private static final Learner WAVES = new TreeLearner(80, 3, 0.12, 1, 40, 10);

    // The shares of the plentiful windows that are used.
    private static final double HANDHELD_NORMAL_SHARE = 0.3;
    private static final double HOLTER_SHARE = 0.15;
    private static final double AFDB_SHARE = 0.05;

    /** A window whose successive intervals differ by less than this, in the median, is no fibrillation. */
    private static final double REGULAR_STEP = 0.03;

    private static final int WINDOW_BEATS = 16;

    private AfTrainer() {}

    /** @param waves empty where there is no signal */
    @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
    record Example(String patient, boolean fibrillation, double[] intervals, double[] waves) {}

    static List<Example> examples(RhythmRecord record) {
        List<Example> examples = new ArrayList<>();
        Random random = new Random(record.patient().hashCode());
        AfWindow window = new AfWindow();
        for (int i = 0; i < record.beats().size(); i++) {
            if (!window.add(record.beats().get(i))) {
                continue;
            }
            String rhythm = ExpertRhythm.at(record.rhythms(), window.middleMicros() / 1e6);
            boolean fibrillation = rhythm.equals(ExpertRhythm.ATRIAL_FIBRILLATION);
            if (random.nextDouble() < share(record.source(), rhythm) && isKnown(record, i, window)) {
                double[] waves = record.source() == Source.AFDB ? new double[0] : window.waveFeatures();
                examples.add(new Example(record.patient(), fibrillation, window.intervalFeatures(), waves));
            }
        }
        return examples;
    }

    private static double share(Source source, String rhythm) {
        if (rhythm.equals(ExpertRhythm.ATRIAL_FLUTTER)) {
            return 0;
        }
        return switch (source) {
            case HANDHELD -> rhythm.equals(HandheldLabels.NORMAL) ? HANDHELD_NORMAL_SHARE : 1;
            case AFDB -> AFDB_SHARE;
            default -> rhythm.equals(ExpertRhythm.ATRIAL_FIBRILLATION) ? 1 : HOLTER_SHARE;
        };
    }

    /** Without rhythm marks, a window is known to be no fibrillation if it is regular or has a premature beat. */
    private static boolean isKnown(RhythmRecord record, int newest, AfWindow window) {
        return record.source() != Source.SVDB
                || window.medianStep() < REGULAR_STEP
                || record.classes().lastIndexOf('S', newest) > Math.max(-1, newest - WINDOW_BEATS);
    }

    static void fit(List<Example> examples, ModelFile model) {
        INTERVALS.fit(
                new Samples(examples.stream()
                        .map(each -> new Samples.Row(each.intervals(), each.fibrillation(), each.patient()))
                        .toList()),
                model.part("intervals"));
        Trees first = new Trees(model.part("intervals"), AfWindow.INTERVAL_FEATURES);
        List<Samples.Row> rows = new ArrayList<>();
        for (Example each : examples) {
            if (each.waves().length > 0) {
                double[] features = each.waves().clone();
                features[0] = first.logit(each.intervals());
                rows.add(new Samples.Row(features, each.fibrillation(), each.patient()));
            }
        }
        WAVES.fit(new Samples(rows), model.part("waves"));
    }
}
