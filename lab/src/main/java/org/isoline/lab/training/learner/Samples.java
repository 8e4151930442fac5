package org.isoline.lab.training.learner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.learned.Classifier;

/** Labelled rows of features, each of a known patient. */
public record Samples(List<Row> rows) {
    /** One example. */
    public record Row(double[] features, boolean positive, String patient) {}

    /** Two parts that share no row. */
    public record Split(Samples training, Samples test) {}

    public int size() {
        return rows.size();
    }

    public int width() {
        return rows.get(0).features().length;
    }

    public Samples where(Predicate<Row> test) {
        return new Samples(rows.stream().filter(test).toList());
    }

    public Samples ofClass(boolean positive) {
        return where(row -> row.positive() == positive);
    }

    public Samples map(UnaryOperator<double[]> change) {
        return new Samples(rows.stream()
                .map(row -> new Row(change.apply(row.features()), row.positive(), row.patient()))
                .toList());
    }

    public Samples plus(Samples more) {
        return new Samples(Stream.concat(rows.stream(), more.rows.stream()).toList());
    }

    public double[][] features() {
        return rows.stream().map(Row::features).toArray(double[][]::new);
    }

    public double[] column(int feature) {
        return rows.stream().mapToDouble(row -> row.features()[feature]).toArray();
    }

    /** 1 for a positive row, 0 for a negative one. */
    public double[] labels() {
        return rows.stream().mapToDouble(row -> row.positive() ? 1 : 0).toArray();
    }

    /** At most this many rows, drawn at random. */
    public Samples draw(int most, Random random) {
        List<Row> shuffled = new ArrayList<>(rows);
        Collections.shuffle(shuffled, random);
        return new Samples(List.copyOf(shuffled.subList(0, Math.min(most, size()))));
    }

    /** Equally many of each class, and at most {@code most} in all. */
    public Samples balanced(int most, Random random) {
        int each =
                Math.min(most / 2, Math.min(ofClass(true).size(), ofClass(false).size()));
        return ofClass(true).draw(each, random).plus(ofClass(false).draw(each, random));
    }

    /** The same rows as if each came from another patient, which is how most papers split theirs. */
    public Samples ignoringPatients() {
        return new Samples(IntStream.range(0, size())
                .mapToObj(i -> new Row(rows.get(i).features(), rows.get(i).positive(), "row " + i))
                .toList());
    }

    /**
     * Folds that keep each patient on one side. Patients with a positive row are dealt out first, so that every fold
     * gets its share of them. With fewer patients than folds, each patient is a fold.
     */
    public List<Split> folds(int count, Random random) {
        List<String> patients =
                new ArrayList<>(rows.stream().map(Row::patient).distinct().toList());
        Collections.shuffle(patients, random);
        Map<String, Boolean> affected =
                rows.stream().collect(Collectors.toMap(Row::patient, Row::positive, Boolean::logicalOr));
        patients.sort(
                (a, b) -> Boolean.compare(Boolean.TRUE.equals(affected.get(b)), Boolean.TRUE.equals(affected.get(a))));
        Map<String, Integer> foldOf =
                IntStream.range(0, patients.size()).boxed().collect(Collectors.toMap(patients::get, i -> i % count));
        return IntStream.range(0, Math.min(count, patients.size()))
                .mapToObj(fold -> split(row -> foldOf.getOrDefault(row.patient(), -1) == fold))
                .toList();
    }

    public Split split(Predicate<Row> tested) {
        return new Split(where(tested.negate()), where(tested));
    }

    public Predictions scoredBy(Classifier classifier) {
        return Predictions.of(rows.stream()
                .map(row -> new Predictions.Prediction(row.patient(), row.positive(), classifier.score(row.features())))
                .toList());
    }

    /** Every row, scored by a classifier that was trained without its patient. */
    public Predictions crossValidate(int count, Function<Samples, Classifier> trainer) {
        return Predictions.of(folds(count, new Random(Learner.SEED)).stream()
                .flatMap(split -> split.test().scoredBy(trainer.apply(split.training())).all().stream())
                .toList());
    }
}
