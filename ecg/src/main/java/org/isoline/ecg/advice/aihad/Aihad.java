package org.isoline.ecg.advice.aihad;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** Terzi and Arikan's hybrid anomaly detection for one patient: nerve activity beside the ST segment and T wave. */
public final class Aihad {
    public static final String NETWORK = "aihad-network";
    public static final String MIXTURE = "aihad-mixture";

    private static final int NERVE_VERSION = 1;
    private static final SignalLayout BLANK = new SignalLayout(NerveActivity.LEAST_RATE_HZ, List.of(""), List.of(1.0));

    private final boolean enabled;
    private final AnomalyDetector anomalies = new AnomalyDetector();
    private @Nullable NerveActivity nerve;

    /** When it is not enabled it does no work, but still reads a state that was saved while it was. */
    public Aihad(boolean enabled) {
        this.enabled = enabled;
    }

    public void startStream(SignalLayout layout, long startMicros) {
        nerve = NerveActivity.fitsIn(layout) ? new NerveActivity(layout, startMicros) : null;
    }

    public void accept(SampleBlock block) {
        if (enabled && nerve != null) {
            nerve.accept(block);
        }
    }

    public void relearn() {
        anomalies.forget();
    }

    public Optional<Finding> byNetwork(AveragedBeat beat, AihadNetwork network) {
        AihadSegment segment = AihadSegment.of(beat, nerve);
        if (segment.leads().isEmpty()) {
            return Optional.empty();
        }
        double score = network.score(segment);
        return Optional.of(new Finding(
                beat.atMicros(),
                "infarction",
                NETWORK,
                network.version(),
                String.format(
                        Locale.ROOT,
                        "AIHAD network, %s: infarction score %.2f",
                        segment.form().label(),
                        score),
                Map.of("infarction", score),
                Map.of("form", segment.form().label()),
                reasons(segment)));
    }

    /** Call for every average. Empty until the mixture has had its quiet minutes. */
    public Optional<Finding> byMixture(AveragedBeat beat, boolean quiet, double falseAlarmRate) {
        AihadSegment segment = AihadSegment.of(beat, nerve);
        return anomalies.accept(segment, quiet, falseAlarmRate).map(verdict -> {
            Map<String, Double> values = new HashMap<>(verdict.powerRatios());
            values.put("anomaly", verdict.anomaly());
            values.put("logLikelihoodNats", verdict.logLikelihood());
            values.put("thresholdNats", verdict.threshold());
            String state = verdict.anomalous() ? "anomalous" : "usual";
            return new Finding(
                    beat.atMicros(),
                    "anomaly",
                    MIXTURE,
                    "1",
                    "AIHAD mixture, " + segment.form().label() + ": " + state + " for this patient",
                    values,
                    Map.of("form", segment.form().label(), "state", state),
                    reasons(segment));
        });
    }

    /** Nerve activity that cannot be restored is measured again from the stream that was started last. */
    public void transfer(Fields fields) {
        fields.group("anomalies", anomalies::transfer);
        NerveActivity started = nerve;
        boolean kept = fields.working("nerve", NERVE_VERSION, codec -> {
            if (codec.transfer(started != null)) {
                nerve = (started == null || codec.restoring() ? new NerveActivity(BLANK, 0) : started).transfer(codec);
            }
        });
        nerve = kept ? nerve : started;
    }

    private static List<String> reasons(AihadSegment segment) {
        return segment.form() == FeatureSubset.HYBRID
                ? List.of()
                : List.of("nerve activity needs " + NerveActivity.LEAST_RATE_HZ
                        + " samples a second, so only the ECG was used");
    }
}
