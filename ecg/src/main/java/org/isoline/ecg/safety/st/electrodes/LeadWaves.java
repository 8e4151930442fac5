package org.isoline.ecg.safety.st.electrodes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.snapshot.Fields;

/**
 * The P wave and QRS complex of each trusted lead. The ST-T is left out, as it is what ischemia changes. The numbers
 * are design choices, from no standard and no fit.
 */
final class LeadWaves {
    private static final int FIRST_MILLIS = -200;
    private static final int STEP_MILLIS = 8;
    private static final int POINTS = 33;

    private final Map<String, float[]> waves = new TreeMap<>();

    /** Sampled {@code lagMillis} late, each lead about its own mean, and under the name of the lead that it shows. */
    static LeadWaves of(AveragedBeat average, ElectrodeSwap swap, int lagMillis) {
        LeadWaves found = new LeadWaves();
        List<String> names = average.complex().leads();
        for (int lead = 0; lead < names.size(); lead++) {
            if (average.leads().get(lead).trusted()) {
                float[] wave = new float[POINTS];
                average.complex().sample(lead, FIRST_MILLIS + lagMillis, STEP_MILLIS, wave);
                float mean = 0;
                for (float level : wave) {
                    mean += level / POINTS;
                }
                int sign = swap.sign(names.get(lead));
                for (int i = 0; i < POINTS; i++) {
                    // Whole numbers take less room in a snapshot.
                    wave[i] = Math.round(sign * (wave[i] - mean));
                }
                found.waves.put(swap.source(names.get(lead)), wave);
            }
        }
        return found;
    }

    /** Mean squares, summed over some leads. */
    record Misfit(int leads, float difference, float size) {
        Misfit plus(Misfit other) {
            return new Misfit(leads + other.leads, difference + other.difference, size + other.size);
        }
    }

    static final Misfit NO_LEADS = new Misfit(0, 0, 0);

    /** How a lead that is taken to show {@code sign} times {@code source} differs from that lead of {@code usual}. */
    Misfit misfit(String lead, int sign, String source, LeadWaves usual) {
        float[] wave = waves.get(lead);
        float[] expected = usual.waves.get(source);
        if (wave == null || expected == null) {
            return NO_LEADS;
        }
        float difference = 0;
        float size = 0;
        for (int i = 0; i < POINTS; i++) {
            float error = sign * wave[i] - expected[i];
            difference += error * error;
            size += (wave[i] * wave[i] + expected[i] * expected[i]) / 2;
        }
        return new Misfit(1, difference / POINTS, size / POINTS);
    }

    /** Takes over the leads that {@code newer} has. */
    void update(LeadWaves newer) {
        waves.putAll(newer.waves);
    }

    void clear() {
        waves.clear();
    }

    void transfer(Fields fields) {
        for (String lead : fields.strings("leads", new ArrayList<>(waves.keySet()))) {
            fields.transfer("wave " + lead, waves.computeIfAbsent(lead, absent -> new float[POINTS]));
        }
    }
}
