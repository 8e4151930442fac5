package org.isoline.lab.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.lab.report.EcgSheet;

/** Keeps the start of a recording, as it was recorded, and lays it out as a resting ECG is printed. */
final class FirstSeconds {
    private static final int ROWS = 3;
    private static final int COLUMNS = 4;

    /** In microvolts; NaN where there is no sample. */
    private final Map<String, float[]> leads = new LinkedHashMap<>();

    private double rateHz = 1;

    void accept(SignalLayout layout, SampleBlock block) {
        rateHz = layout.sampleRateHz();
        int length = (int) (EcgSheet.SECONDS * rateHz);
        for (int lead = 0; lead < layout.leads().size() && block.firstSample() < length; lead++) {
            float[] wave = leads.computeIfAbsent(layout.leads().get(lead), name -> blank(length));
            short[] counts = block.counts()[lead];
            double scale = layout.microvoltsPerUnit().get(lead);
            for (int i = 0; i < counts.length && block.firstSample() + i < length; i++) {
                wave[(int) block.firstSample() + i] =
                        counts[i] == SampleBlock.MISSING ? Float.NaN : (float) (counts[i] * scale);
            }
        }
    }

    /** Twelve leads in four columns over a strip of II. Any other lead gets a strip of its own. */
    EcgSheet sheet() {
        Map<String, float[]> all = withLimbLeads();
        List<String> standard =
                StandardBeat.LEADS.stream().map(StandardLead::label).toList();
        EcgSheet sheet = new EcgSheet(rateHz);
        Map<String, float[]> strips = new LinkedHashMap<>(leads);
        if (all.keySet().containsAll(standard)) {
            for (int row = 0; row < ROWS; row++) {
                Map<String, float[]> columns = new LinkedHashMap<>();
                for (int column = 0; column < COLUMNS; column++) {
                    String name = standard.get(column * ROWS + row);
                    columns.put(name, Objects.requireNonNull(all.get(name)));
                }
                sheet.row(columns);
            }
            strips.keySet().removeAll(standard);
            sheet.row(Map.of("II", Objects.requireNonNull(all.get("II"))));
        }
        strips.forEach((name, wave) -> sheet.row(Map.of(name, wave)));
        return sheet;
    }

    private Map<String, float[]> withLimbLeads() {
        Map<String, float[]> all = new HashMap<>(leads);
        derive(all, "I", "II", 1, "III", -1);
        derive(all, "II", "I", 1, "III", 1);
        derive(all, "III", "I", -1, "II", 1);
        derive(all, "aVR", "I", -0.5f, "II", -0.5f);
        derive(all, "aVL", "I", 1, "II", -0.5f);
        derive(all, "aVF", "I", -0.5f, "II", 1);
        return all;
    }

    private static void derive(
            Map<String, float[]> all, String name, String one, float ofOne, String other, float ofOther) {
        float[] a = all.get(one);
        float[] b = all.get(other);
        if (a != null && b != null && !all.containsKey(name)) {
            float[] wave = new float[a.length];
            for (int i = 0; i < wave.length; i++) {
                wave[i] = ofOne * a[i] + ofOther * b[i];
            }
            all.put(name, wave);
        }
    }

    private static float[] blank(int length) {
        float[] wave = new float[length];
        Arrays.fill(wave, Float.NaN);
        return wave;
    }
}
