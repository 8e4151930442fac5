package org.isoline.lab.training.atrial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.safety.rhythm.atrial.AfModel;
import org.isoline.ecg.safety.rhythm.atrial.PrematurityFeatures;
import org.isoline.lab.report.Table;
import org.isoline.lab.training.corpus.RhythmRecord;
import org.isoline.lab.training.corpus.RhythmRecord.Source;

/** Fits the models of atrial fibrillation and of premature beats, the second on the output of the first. */
public final class AtrialTraining {
    private static final int FOLDS = 4;

    private final List<RhythmRecord> records;
    private final List<AfTrainer.Example> windows;

    public AtrialTraining(List<RhythmRecord> records) {
        this.records = records;
        windows = records.stream()
                .flatMap(record -> AfTrainer.examples(record).stream())
                .toList();
    }

    public void fit(ModelFile fibrillation, ModelFile premature) {
        fit(patient -> true, fibrillation, premature);
    }

    private void fit(Predicate<String> patients, ModelFile fibrillation, ModelFile premature) {
        AfTrainer.fit(
                windows.stream().filter(each -> patients.test(each.patient())).toList(), fibrillation);
        PrematureBeatTrainer.fit(
                records.stream()
                        .filter(record -> record.source() != Source.HANDHELD && record.source() != Source.AFDB)
                        .filter(record -> patients.test(record.patient()))
                        .toList(),
                AfModel.read(fibrillation),
                premature);
    }

    /** Every record is scored by models that were both fitted without its patient. */
    public Table crossValidate() {
        Map<String, Integer> places = new HashMap<>();
        records.forEach(record -> places.putIfAbsent(record.patient(), places.size()));
        AtrialScores scores = new AtrialScores();
        for (int fold = 0; fold < FOLDS; fold++) {
            int tested = fold;
            Predicate<String> leftOut = patient -> places.getOrDefault(patient, 0) % FOLDS == tested;
            ModelFile fibrillation = ModelFile.create("trial", "a training split");
            ModelFile premature = ModelFile.create("trial", "a training split");
            fit(leftOut.negate(), fibrillation, premature);
            AfModel model = AfModel.read(fibrillation);
            Classifier classifier = Classifier.read(premature, PrematurityFeatures.COUNT);
            records.stream()
                    .filter(record -> leftOut.test(record.patient()))
                    .forEach(record -> scores.add(record, model, classifier));
        }
        return scores.table();
    }
}
