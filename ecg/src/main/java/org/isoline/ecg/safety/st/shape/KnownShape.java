package org.isoline.ecg.safety.st.shape;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** One form that the patient's conducted beat has taken: in one position in bed, or with one way of conduction. */
final class KnownShape {
    /** Added to each lead's RMS size, as a share of a very small complex is within its noise. Set by inspection. */
    private static final float SMALL_QRS_MICROVOLTS = 200;

    private final Map<String, LeadShape> leads = new HashMap<>();

    /** Counts up from 0, which is the shape that the reference was learnt in. */
    private int ordinal;

    private boolean stale;

    KnownShape(int ordinal) {
        this.ordinal = ordinal;
    }

    int ordinal() {
        return ordinal;
    }

    /** Whether it was last seen so long ago that its levels must be learnt again. */
    boolean stale() {
        return stale;
    }

    /** The reference's own shape has no offsets, so it never goes stale. */
    void age() {
        stale = ordinal != 0;
    }

    LeadShape lead(String name) {
        return leads.computeIfAbsent(name, absent -> new LeadShape());
    }

    void forget(String name) {
        leads.remove(name);
    }

    /** The RMS change of the QRS complex in all leads, as a share of its size. NaN with no lead in common. */
    float distance(List<String> names, @Nullable LeadReading[] readings) {
        float change = 0;
        float size = 0;
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReading reading = readings[lead];
            LeadShape known = lead(names.get(lead));
            if (reading != null && known.seen()) {
                change += reading.outline().qrsChangePower(known.recent());
                size += (reading.outline().qrsPower() + known.recent().qrsPower()) / 2
                        + SMALL_QRS_MICROVOLTS * SMALL_QRS_MICROVOLTS;
            }
        }
        return size == 0 ? Float.NaN : (float) Math.sqrt(change / size);
    }

    void follow(List<String> names, @Nullable LeadReading[] readings) {
        for (int lead = 0; lead < readings.length; lead++) {
            LeadReading reading = readings[lead];
            if (reading != null) {
                lead(names.get(lead)).follow(reading.outline());
            }
        }
    }

    KnownShape transfer(Fields fields, List<String> names) {
        ordinal = fields.transfer("ordinal", ordinal);
        stale = fields.transfer("stale", stale);
        fields.group("leads", group -> names.forEach(name -> group.group(name, lead(name)::transfer)));
        return this;
    }
}
