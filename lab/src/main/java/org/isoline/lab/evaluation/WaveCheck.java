package org.isoline.lab.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.isoline.ecg.st.Beat;
import org.isoline.lab.scoring.BeatPairs;
import org.isoline.recording.annotation.Annotation;

/** Wave boundaries against those that LUDB's cardiologists marked in each lead. */
final class WaveCheck implements Check {
    private static final double ONE_BEAT_SECONDS = 0.15;
    private static final int FEWEST_LEADS = 6;
    private static final String FOUND = "found";

    private enum Point {
        QRS_ONSET("qrsOnset", "QRS onset", 8, 10),
        J("j", "J point", 10, 10),
        T_END("tEnd", "T end", 20, 12);

        private final String id;
        private final String label;
        private final double spreadTargetMillis;
        private final double biasTargetMillis;

        Point(String id, String label, double spreadTargetMillis, double biasTargetMillis) {
            this.id = id;
            this.label = label;
            this.spreadTargetMillis = spreadTargetMillis;
            this.biasTargetMillis = biasTargetMillis;
        }

        double secondsOf(Beat beat) {
            float millis = switch (this) {
                case QRS_ONSET -> beat.boundaries().qrsOnsetMillis();
                case J -> beat.boundaries().jMillis();
                case T_END -> beat.boundaries().tEndMillis();
            };
            return beat.atMicros() / 1e6 + millis / 1e3;
        }
    }

    @Override
    public String id() {
        return "waves";
    }

    @Override
    public String title() {
        return "Wave boundaries";
    }

    @Override
    public String method() {
        return "The reference for a beat is the median of the cardiologists' marks over the leads, where at least six are"
                + " marked. A boundary is found if it lies within 150 ms. Errors are pooled over all beats.";
    }

    @Override
    public List<Figure> figures() {
        List<Figure> figures = new ArrayList<>(
                List.of(Figure.percent(FOUND, "Boundaries found", 1, FOUND).target(98)));
        for (Point point : Point.values()) {
            figures.add(Figure.lower(point.id + "Sd", point.label + " SD, ms", 1, tallies -> spread(tallies, point))
                    .target(point.spreadTargetMillis));
            figures.add(Figure.lower(
                            point.id + "Bias", point.label + " bias, ms", 1, tallies -> Math.abs(mean(tallies, point)))
                    .target(point.biasTargetMillis));
        }
        return figures;
    }

    private static double mean(List<RecordCounts> tallies, Point point) {
        return RecordCounts.values(tallies, point).average().orElse(Double.NaN);
    }

    private static double spread(List<RecordCounts> tallies, Point point) {
        double mean = mean(tallies, point);
        return Math.sqrt(RecordCounts.values(tallies, point)
                .map(error -> (error - mean) * (error - mean))
                .average()
                .orElse(Double.NaN));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        RecordCounts tally = new RecordCounts();
        for (Point point : Point.values()) {
            double[] reference = medians(Database.waveAnnotators(subject.header()).stream()
                    .flatMapToDouble(annotator -> marked(subject, subject.marks(annotator), point))
                    .sorted()
                    .toArray());
            double[] found = subject.result().beats().stream()
                    .mapToDouble(point::secondsOf)
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            int[] partners = BeatPairs.of(reference, found);
            double[] errorsMillis = IntStream.range(0, partners.length)
                    .filter(i -> partners[i] != BeatPairs.UNPAIRED)
                    .mapToDouble(i -> 1000 * (found[partners[i]] - reference[i]))
                    .toArray();
            tally.add(point, errorsMillis).addShare(FOUND, errorsMillis.length, reference.length);
        }
        return Optional.of(tally);
    }

    /** A wave is marked as an opening bracket, its peak and a closing bracket. */
    private static DoubleStream marked(AnnotatedRecord subject, List<Annotation> marks, Point point) {
        return IntStream.range(1, marks.size() - 1)
                .filter(i -> marks.get(i - 1).code() == Annotation.WAVE_ON
                        && marks.get(i + 1).code() == Annotation.WAVE_OFF
                        && marks.get(i).code() == (point == Point.T_END ? Annotation.T_WAVE : Annotation.NORMAL))
                .mapToDouble(i -> subject.secondsAt(marks.get(point == Point.QRS_ONSET ? i - 1 : i + 1)));
    }

    private static double[] medians(double[] sorted) {
        DoubleStream.Builder medians = DoubleStream.builder();
        int from = 0;
        for (int to = 1; to <= sorted.length; to++) {
            if (to == sorted.length || sorted[to] - sorted[to - 1] > ONE_BEAT_SECONDS) {
                if (to - from >= FEWEST_LEADS) {
                    medians.add((sorted[(from + to - 1) / 2] + sorted[(from + to) / 2]) / 2);
                }
                from = to;
            }
        }
        return medians.build().toArray();
    }
}
