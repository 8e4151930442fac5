package org.isoline.ecg.safety.alarms.technical;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.snapshot.Fields;

/**
 * The usual shape of a patient's QRS in each lead, by which another person's beats can be told from theirs. The numbers
 * are design choices, from no standard and no fit.
 */
final class QrsSignature {
    private static final double STEP_MILLIS = 8;
    private static final int HALF_WIDTH = 10;
    private static final int WIDTH = 2 * HALF_WIDTH + 1;

    /** The same shape may get its fiducial up to 40 ms earlier or later. */
    private static final int SHIFT = 5;

    private static final int LEAST_BEATS = 8;
    private static final int MEMORY_BEATS = 32;

    private final Map<String, Lead> leads = new HashMap<>();
    private final float[] levels = new float[WIDTH + 2 * SHIFT];

    private static final class Lead {
        final float[] microvolts = new float[WIDTH];
        int beats;
    }

    void learn(Complex beat) {
        for (int index = 0; index < beat.leads().size(); index++) {
            if (beat.usable(index)) {
                Lead lead = leads.computeIfAbsent(beat.leads().get(index), name -> new Lead());
                lead.beats = Math.min(lead.beats + 1, MEMORY_BEATS);
                sample(beat, index);
                float beats = lead.beats;
                float[] known = lead.microvolts;
                for (int i = 0; i < WIDTH; i++) {
                    known[i] += (levels[SHIFT + i] - known[i]) / beats;
                }
            }
        }
    }

    /** The energy of the difference over that of both: 0 if alike, 1 if unrelated, and NaN with no lead in common. */
    float distanceTo(Complex beat) {
        float[] difference = new float[2 * SHIFT + 1];
        float[] energy = new float[difference.length];
        for (int index = 0; index < beat.leads().size(); index++) {
            Lead lead = leads.get(beat.leads().get(index));
            if (lead == null || lead.beats < LEAST_BEATS || !beat.usable(index)) {
                continue;
            }
            sample(beat, index);
            for (int shift = 0; shift < difference.length; shift++) {
                for (int i = 0; i < WIDTH; i++) {
                    float known = lead.microvolts[i];
                    float level = levels[shift + i];
                    difference[shift] += (known - level) * (known - level);
                    energy[shift] += known * known + level * level;
                }
            }
        }
        float least = Float.POSITIVE_INFINITY;
        for (int shift = 0; shift < difference.length; shift++) {
            least = Math.min(least, difference[shift] / energy[shift]);
        }
        return least;
    }

    private void sample(Complex beat, int lead) {
        beat.sample(lead, -(HALF_WIDTH + SHIFT) * STEP_MILLIS, STEP_MILLIS, levels);
    }

    boolean knowsAnyOf(List<String> names) {
        return names.stream().map(leads::get).anyMatch(lead -> lead != null && lead.beats >= LEAST_BEATS);
    }

    void forget() {
        leads.clear();
    }

    void transfer(Fields fields) {
        fields.list("leads", leads.keySet().stream().sorted().toList(), () -> "", (blankOrName, its) -> {
            String name = its.transfer("name", blankOrName);
            Lead lead = leads.computeIfAbsent(name, absent -> new Lead());
            its.transfer("microvolts", lead.microvolts);
            lead.beats = its.transfer("beats", lead.beats);
            return name;
        });
    }
}
