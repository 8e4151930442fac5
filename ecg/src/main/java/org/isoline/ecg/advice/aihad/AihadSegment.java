package org.isoline.ecg.advice.aihad;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Ten seconds of signal as AIHAD sees them (Terzi and Arikan).
 *
 * @param leads the seven features of each lead that has all that its form needs, by name
 * @param bandPowers of the combined nerve activity; zeros in the ECG-only form
 */
public record AihadSegment(FeatureSubset form, Map<String, double[]> leads, double[] bandPowers) {
    private static final int FEATURES = FeatureSubset.HYBRID.width();
    private static final int ST_POINTS = 9;

    /** Without nerve activity it has the ECG-only form. */
    public static AihadSegment of(AveragedBeat beat, @Nullable NerveActivity nerve) {
        Optional<NerveActivity.Step> step = nerve == null ? Optional.empty() : nerve.endingAt(beat.atMicros());
        FeatureSubset form = step.isPresent() ? FeatureSubset.HYBRID : FeatureSubset.ECG_ONLY;
        Map<String, double[]> leads = new TreeMap<>();
        List<String> names = beat.complex().leads();
        for (int lead = 0; lead < names.size(); lead++) {
            double[] features = new double[FEATURES];
            Arrays.fill(features, Double.NaN);
            int own = nerve == null ? -1 : nerve.leads().indexOf(names.get(lead));
            if (own >= 0 && step.isPresent()) {
                System.arraycopy(step.get().leads()[own], 0, features, 0, NerveLead.FEATURES);
            }
            System.arraycopy(ecgFeatures(beat, lead), 0, features, NerveLead.FEATURES, FeatureSubset.ECG_ONLY.width());
            if (Arrays.stream(form.select(features)).allMatch(Double::isFinite)) {
                leads.put(names.get(lead), features);
            }
        }
        return new AihadSegment(
                form, leads, step.map(NerveActivity.Step::bandPowers).orElseGet(() -> new double[NerveSource.BANDS]));
    }

    static AihadSegment blank() {
        return new AihadSegment(FeatureSubset.ECG_ONLY, Collections.emptyMap(), new double[NerveSource.BANDS]);
    }

    /** Saves this segment and returns an equal one, or returns the stored one. */
    AihadSegment transfer(Fields fields) {
        Map<String, double[]> stored = new TreeMap<>();
        fields.strings("names", List.copyOf(leads.keySet()))
                .forEach(name -> stored.put(name, leads.getOrDefault(name, new double[FEATURES])));
        fields.group("leads", group -> stored.forEach(group::transfer));
        fields.transfer("bandPowers", bandPowers);
        return new AihadSegment(fields.transfer("form", form), stored, bandPowers);
    }

    /** Equations 9 to 13: the ST segment's mean and least-squares slope, and the T wave's area and amplitude. */
    private static double[] ecgFeatures(AveragedBeat beat, int lead) {
        float j = beat.boundaries().jMillis();
        float step = (beat.stMillis() - j) / (ST_POINTS - 1);
        double level = 0;
        double moment = 0;
        double spread = 0;
        for (int i = 0; i < ST_POINTS; i++) {
            double fromMiddle = (i - (ST_POINTS - 1) / 2.0) * step;
            double value = beat.complex().at(lead, j + i * step);
            level += value / ST_POINTS;
            moment += fromMiddle * value;
            spread += fromMiddle * fromMiddle;
        }
        float tMillis = beat.boundaries().tEndMillis() - beat.stMillis();
        double area = tMillis > 0
                ? beat.complex().mean(lead, beat.stMillis(), beat.boundaries().tEndMillis()) * tMillis / 1000
                : Double.NaN;
        return new double[] {
            level, moment / spread, area, beat.leads().get(lead).t()
        };
    }
}
