package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.safety.rhythm.atrial.AfModel;
import org.isoline.ecg.safety.rhythm.atrial.AtrialClassifier;
import org.isoline.lab.training.atrial.AtrialTraining;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.RhythmRecord;

/** The models of atrial fibrillation and of supraventricular beats, cross-validated over patients. */
final class AtrialStudy {
    private static final String HOLTER_CREDIT = "MIT-BIH Arrhythmia (Moody and Mark 2001), MIT-BIH Supraventricular"
            + " Arrhythmia (Greenwald 1990) and European ST-T (Taddei 1992) databases, ODC-By 1.0";

    private AtrialStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        List<RhythmRecord> records = new ArrayList<>();
        for (RhythmRecord.Source source : RhythmRecord.Source.values()) {
            results.progress("reading " + source.folder());
            records.addAll(RhythmRecord.readAll(corpora, source));
        }
        results.progress("fitting");
        AtrialTraining training = new AtrialTraining(records);
        training.fit(
                results.newModel(
                        AfModel.NAME,
                        "PhysioNet Challenge 2017 (Clifford 2017), MIT-BIH Atrial Fibrillation (Moody and Mark 1983), "
                                + HOLTER_CREDIT),
                results.newModel(AtrialClassifier.PREMATURE_MODEL, HOLTER_CREDIT));
        results.progress("cross-validating");
        results.add("Atrial rhythms", training.crossValidate());
    }
}
