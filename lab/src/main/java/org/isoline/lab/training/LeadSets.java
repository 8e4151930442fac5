package org.isoline.lab.training;

import static org.isoline.ecg.signal.StandardLead.I;
import static org.isoline.ecg.signal.StandardLead.II;
import static org.isoline.ecg.signal.StandardLead.III;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;

/** The sets of leads that telemetry beds have. */
final class LeadSets {
    static final Set<StandardLead> LIMB = EnumSet.range(I, StandardLead.AVF);
    private static final List<StandardLead> CHEST = List.copyOf(EnumSet.range(StandardLead.V1, StandardLead.V6));

    /** Three electrodes give one limb lead, four give all six, and five add one chest lead. */
    static final List<Set<StandardLead>> COMMON = Stream.concat(
                    Stream.of(Set.of(I), Set.of(II), Set.of(III), LIMB),
                    CHEST.stream().map(lead -> with(LIMB, lead)))
            .toList();

    private LeadSets() {}

    /** Mostly a common one, but any set may come. */
    static Set<StandardLead> random(Random random) {
        StandardLead chest = CHEST.get(random.nextInt(CHEST.size()));
        StandardLead limb = random.nextBoolean() ? II : StandardBeat.LEADS.get(random.nextInt(LIMB.size()));
        return switch (random.nextInt(16)) {
            case 0 -> LIMB;
            case 1, 2, 3, 4 -> Set.of(limb);
            case 5 -> Set.of(limb, chest);
            case 6 -> Set.of(chest);
            case 7 -> {
                Set<StandardLead> many = with(random.nextInt(4) > 0 ? LIMB : Set.of(), chest);
                CHEST.stream().filter(lead -> random.nextBoolean()).forEach(many::add);
                yield many;
            }
            default -> with(LIMB, chest);
        };
    }

    /** In their usual order. */
    static List<String> labels(Set<StandardLead> leads) {
        return leads.stream().sorted().map(StandardLead::label).toList();
    }

    /** The leads that a bed must send for this set: the other limb leads follow from I and II. */
    static List<String> recorded(Set<StandardLead> leads) {
        return labels(leads.stream()
                .filter(lead -> !leads.containsAll(LIMB) || lead == I || lead == II || !LIMB.contains(lead))
                .collect(Collectors.toSet()));
    }

    private static Set<StandardLead> with(Set<StandardLead> leads, StandardLead more) {
        Set<StandardLead> all = EnumSet.of(more);
        all.addAll(leads);
        return all;
    }
}
