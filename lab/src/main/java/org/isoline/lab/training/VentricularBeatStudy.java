package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.safety.beats.typing.VentricularModel;
import org.isoline.lab.report.Table;
import org.isoline.lab.scoring.RecordedNoise;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Engine;
import org.isoline.lab.training.corpus.MarkedBeats;
import org.isoline.lab.training.corpus.MarkedBeats.Beat;
import org.isoline.lab.training.learner.Hyperplanes;
import org.isoline.lab.training.learner.Samples;

/**
 * The logistic regression that types a beat V, in which a sign can only count in its textbook direction. Some signs
 * depend on how earlier beats were typed, so the engine runs once with equal weights and again with the fit from that.
 */
final class VentricularBeatStudy {
    private static final int FOLDS = 5;
    private static final double RIDGE = 10;

    /** Of each class, from one view of a record, so that no patient outweighs the rest. */
    private static final int MOST_EXAMPLES = 100;

    /** A missed ventricular beat counts as two false ones. */
    private static final double LEAN_LOG_ODDS = StrictMath.log(2);

    /**
     * Of the last signs, which are for runs and for shapes known to be conducted; set by inspection. A fit learns from
     * one patient's long aberrant tachycardia that a run means nothing, and an alarm hangs on these.
     */
    private static final double[] FIXED_WEIGHTS = {1.5, 1, 5, 1.5};

    /** What EC57 allows a monitor for learning. */
    private static final double LEARNING_SECONDS = 300;

    private static final VentricularModel EQUAL_WEIGHTS =
            signs -> Arrays.stream(signs).sum() - VentricularModel.SIGNS / 2.0;
    private static final String CREDIT = "MIT-BIH Arrhythmia (Moody and Mark 2001), Supraventricular Arrhythmia"
            + " (Greenwald 1990), Noise Stress Test (Moody 1984) and"
            + " European ST-T (Taddei 1992) databases, ODC-By 1.0";

    private static final List<DataSet> DATA_SETS = List.of(
            new DataSet("mitdb", "MIT-BIH"),
            new DataSet("svdb", "Supraventricular Arrhythmia"),
            new DataSet("edb", "European ST-T"));

    private record DataSet(String folder, String title) {}

    private record Tally(String patient, long right, long marked, long called) {}

    private final List<MarkedBeats> records = new ArrayList<>();
    private final RecordedNoise motion;

    private VentricularBeatStudy(Corpora corpora) {
        motion = new RecordedNoise(corpora.folder("noise").resolve("em.hea"), 1);
        DATA_SETS.forEach(set -> records.addAll(MarkedBeats.readAll(corpora, set.folder())));
    }

    static void run(Corpora corpora, StudyResults results) {
        VentricularBeatStudy study = new VentricularBeatStudy(corpora);
        VentricularModel rough = fit(study.examples(EQUAL_WEIGHTS), trial());
        results.progress("typing the beats again");
        Samples examples = study.examples(rough);
        fit(examples, results.newModel(VentricularModel.NAME, CREDIT));
        results.progress("cross-validating");
        results.add("Ventricular beats", study.crossValidate(examples));
    }

    private static ModelFile trial() {
        return ModelFile.create("trial", "a training split");
    }

    private static VentricularModel fit(Samples examples, ModelFile file) {
        int fitted = VentricularModel.SIGNS - FIXED_WEIGHTS.length;
        double[] offsets = examples.rows().stream()
                .mapToDouble(row ->
                        Vectors.dot(FIXED_WEIGHTS, Arrays.copyOfRange(row.features(), fitted, VentricularModel.SIGNS)))
                .toArray();
        double[] line = Hyperplanes.nonNegativeLogisticWeights(
                examples.map(signs -> Arrays.copyOf(signs, fitted)), offsets, RIDGE);
        file.put(
                        "weights",
                        DoubleStream.concat(Arrays.stream(line, 0, fitted), Arrays.stream(FIXED_WEIGHTS))
                                .toArray())
                .put("bias", line[fitted] + LEAN_LOG_ODDS);
        return VentricularModel.read(file);
    }

    private Samples examples(VentricularModel model) {
        return new Samples(Engine.each(
                        records,
                        record -> Stream.of(
                                        record.asRecorded(model),
                                        record.inSingleLeads(model),
                                        record.inNoise(motion, model))
                                .flatMap(view -> Stream.concat(
                                        spread(view, true, record.patient()), spread(view, false, record.patient())))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList());
    }

    private static Stream<Samples.Row> spread(List<Beat> view, boolean ventricular, String patient) {
        List<Beat> beats = view.stream()
                .filter(beat -> beat.signs().length > 0 && beat.type() != BeatType.Q && counts(beat))
                .filter(beat -> (beat.marked() == 'V') == ventricular)
                .toList();
        int count = Math.min(beats.size(), MOST_EXAMPLES);
        return IntStream.range(0, count)
                .mapToObj(
                        i -> new Samples.Row(beats.get(i * beats.size() / count).signs(), ventricular, patient));
    }

    /** To call a fusion, paced or unclassified beat V is neither right nor wrong. */
    private static boolean counts(Beat beat) {
        return beat.marked() != 'F' && beat.marked() != 'Q';
    }

    /** The engine types each record anew, with weights that were fitted without its patient. */
    private Table crossValidate(Samples examples) {
        List<String> patients =
                records.stream().map(MarkedBeats::patient).distinct().toList();
        List<VentricularModel> models = IntStream.range(0, FOLDS)
                .mapToObj(fold -> fit(examples.where(row -> patients.indexOf(row.patient()) % FOLDS != fold), trial()))
                .toList();
        Table table = new Table("V beats, patients left out", "Se, %", "+P, %");
        for (DataSet set : DATA_SETS) {
            List<Tally> tallies = Engine.each(
                    records.stream()
                            .filter(record -> record.dataSet().equals(set.folder()))
                            .toList(),
                    record -> tally(record, models.get(patients.indexOf(record.patient()) % FOLDS)));
            table.row(set.title(), percent(tallies, Tally::marked), percent(tallies, Tally::called));
        }
        return table;
    }

    private static Tally tally(MarkedBeats record, VentricularModel model) {
        List<Beat> called = record.asRecorded(model).stream()
                .filter(beat -> beat.seconds() >= LEARNING_SECONDS && beat.type() == BeatType.V && counts(beat))
                .toList();
        long right = called.stream().filter(beat -> beat.marked() == 'V').count();
        return new Tally(record.patient(), right, record.count('V', LEARNING_SECONDS), called.size());
    }

    private static String percent(List<Tally> tallies, ToDoubleFunction<Tally> whole) {
        return Bootstrap.of(
                        tallies,
                        Tally::patient,
                        drawn -> 100
                                * drawn.stream().mapToDouble(Tally::right).sum()
                                / drawn.stream().mapToDouble(whole).sum())
                .format(1);
    }
}
