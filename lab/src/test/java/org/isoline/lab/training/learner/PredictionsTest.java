package org.isoline.lab.training.learner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.isoline.lab.training.learner.Predictions.Prediction;
import org.junit.jupiter.api.Test;

class PredictionsTest {
    private static Predictions of(List<Double> positives, List<Double> negatives) {
        return Predictions.of(Stream.concat(
                        positives.stream().map(score -> new Prediction("ill " + score, true, score)),
                        negatives.stream().map(score -> new Prediction("well " + score, false, score)))
                .toList());
    }

    @Test
    void everyFigureMatchesACountByHand() {
        Predictions predictions = of(List.of(0.9, 0.5, 0.2), List.of(0.7, 0.2, 0.1, 0.0));

        assertThat(new double[] {
                    predictions.sensitivity(),
                    predictions.specificity(),
                    predictions.positivePredictiveValue(),
                    predictions.negativePredictiveValue(),
                    predictions.accuracy(),
                    predictions.rocArea(),
                    predictions.precisionRecallArea()
                })
                .containsExactly(
                        new double[] {2 / 3.0, 0.75, 2 / 3.0, 0.75, 5 / 7.0, 9.5 / 12, (1 + 2 / 3.0 + 3 / 5.0) / 3},
                        within(1e-12));
        assertThat(predictions.calledPositive(false)).containsExactly(0, 0, 0.25, 0.25, 0.5, 0.75, 1);
    }

    @Test
    void oneClassAloneHasNoRocArea() {
        assertThat(of(List.of(0.9, 0.1), List.of()).rocArea()).isNaN();
    }

    @Test
    void aSplitByPatientDoesNotRewardRecognisingThePatient() {
        Random random = new Random(1);
        List<Samples.Row> rows = new ArrayList<>();
        for (int patient = 0; patient < 100; patient++) {
            double[] fingerprint = random.doubles(2).toArray();
            rows.addAll(Collections.nCopies(5, new Samples.Row(fingerprint, patient % 2 == 0, "patient " + patient)));
        }
        Learner nearest = Scaling.standard(Examples::neighbours);

        assertThat(new Samples(rows)
                        .ignoringPatients()
                        .crossValidate(10, nearest::classifier)
                        .accuracy())
                .isEqualTo(1);
        assertThat(new Samples(rows).crossValidate(10, nearest::classifier).accuracy())
                .isLessThan(0.65);
    }
}
