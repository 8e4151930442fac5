package org.isoline.ecg.finding;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a model or rule makes of the patient. It informs, and never pages.
 *
 * @param kind such as {@code twelve-lead}
 * @param model the model or rule that made it
 * @param values figures by name: probabilities from 0 to 1, unless the name carries a unit
 * @param labels categories by name, such as the site
 */
public record Finding(
        long atMicros,
        String kind,
        String model,
        String modelVersion,
        String summary,
        Map<String, Double> values,
        Map<String, String> labels,
        List<String> reasons) {
    /** Sorts the maps, so that equal findings are written as equal bytes. */
    public Finding {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
        labels = Collections.unmodifiableMap(new TreeMap<>(labels));
        reasons = List.copyOf(reasons);
    }
}
