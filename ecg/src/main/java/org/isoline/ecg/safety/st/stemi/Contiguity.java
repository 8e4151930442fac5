package org.isoline.ecg.safety.st.stemi;

import static org.isoline.ecg.signal.StandardLead.AVF;
import static org.isoline.ecg.signal.StandardLead.AVL;
import static org.isoline.ecg.signal.StandardLead.I;
import static org.isoline.ecg.signal.StandardLead.II;
import static org.isoline.ecg.signal.StandardLead.III;
import static org.isoline.ecg.signal.StandardLead.V1;
import static org.isoline.ecg.signal.StandardLead.V2;
import static org.isoline.ecg.signal.StandardLead.V3;
import static org.isoline.ecg.signal.StandardLead.V4;
import static org.isoline.ecg.signal.StandardLead.V5;
import static org.isoline.ecg.signal.StandardLead.V6;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.isoline.ecg.signal.StandardLead;

/** Which leads look at neighbouring parts of the heart. */
final class Contiguity {
    /** Neighbours in Cabrera's order and across the chest. II and III count too: aVF is their mean. */
    private static final List<List<StandardLead>> PAIRS = List.of(
            List.of(AVL, I),
            List.of(II, AVF),
            List.of(AVF, III),
            List.of(II, III),
            List.of(V1, V2),
            List.of(V2, V3),
            List.of(V3, V4),
            List.of(V4, V5),
            List.of(V5, V6));

    private Contiguity() {}

    /** The leads that pass the test and have a neighbour that does. */
    static Set<StandardLead> pairs(Predicate<StandardLead> test) {
        Set<StandardLead> found = EnumSet.noneOf(StandardLead.class);
        for (List<StandardLead> pair : PAIRS) {
            if (test.test(pair.get(0)) && test.test(pair.get(1))) {
                found.addAll(pair);
            }
        }
        return found;
    }

    /** The largest value that two neighbours both reach. */
    static double mostInAPair(ToDoubleFunction<StandardLead> value) {
        return PAIRS.stream()
                .mapToDouble(pair -> Math.min(value.applyAsDouble(pair.get(0)), value.applyAsDouble(pair.get(1))))
                .max()
                .orElseThrow();
    }

    static List<String> labels(Set<StandardLead> leads) {
        return leads.stream().sorted().map(StandardLead::label).toList();
    }
}
