package org.isoline.ecg.safety.st.prior;

import java.util.HashMap;
import java.util.Map;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ecg.snapshot.Fields;

/**
 * What two ECGs of one patient are compared by. Only standard leads that could be measured are here, as a numbered
 * channel may lie anywhere on the chest.
 */
public record BeatLevels(Map<String, Double> jMicrovolts, Map<String, Double> stMicrovolts, double qrsMillis) {
    public static final BeatLevels NONE = new BeatLevels(Map.of(), Map.of(), 0);

    public BeatLevels {
        jMicrovolts = Map.copyOf(jMicrovolts);
        stMicrovolts = Map.copyOf(stMicrovolts);
    }

    public static BeatLevels of(AveragedBeat beat) {
        Map<String, Double> j = new HashMap<>();
        Map<String, Double> st = new HashMap<>();
        for (int index = 0; index < beat.leads().size(); index++) {
            String name = beat.complex().leads().get(index);
            LeadMeasurement lead = beat.leads().get(index);
            if (lead.trusted() && !Float.isNaN(lead.j()) && isStandard(name)) {
                j.put(name, Math.rint(lead.j()));
                st.put(name, Math.rint(lead.st()));
            }
        }
        float width = beat.boundaries().qrsMillis();
        return Float.isNaN(width) ? NONE : new BeatLevels(j, st, width);
    }

    /** Layouts hold standard names already, and this runs for every average. */
    private static boolean isStandard(String name) {
        return StandardLead.labelled(name).isPresent()
                || (name.startsWith("V") && LeadNames.recognise(name).isPresent());
    }

    /** NaN for a lead that is not here. */
    double j(String lead) {
        return jMicrovolts.getOrDefault(lead, Double.NaN);
    }

    double st(String lead) {
        return stMicrovolts.getOrDefault(lead, Double.NaN);
    }

    public BeatLevels transfer(Fields fields) {
        return new BeatLevels(
                fields.numbers("jMicrovolts", jMicrovolts),
                fields.numbers("stMicrovolts", stMicrovolts),
                fields.transfer("qrsMillis", qrsMillis));
    }
}
