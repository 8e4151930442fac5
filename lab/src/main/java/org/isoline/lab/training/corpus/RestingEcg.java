package org.isoline.lab.training.corpus;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.morphology.StandardBeat;

/**
 * One record of PTB-XL.
 *
 * @param statements its SCP codes, such as {@code ASMI}
 * @param subclasses the diagnostic subclasses of those, such as {@code AMI}
 * @param classes the diagnostic classes of those, such as {@code MI}
 * @param acute whether its infarction is staged as acute (stage I, or I to II)
 * @param average empty when the engine found no beat to average
 */
public record RestingEcg(
        String patient,
        PatientContext context,
        Set<String> statements,
        Set<String> subclasses,
        Set<String> classes,
        boolean acute,
        Optional<AveragedBeat> average) {
    public Optional<StandardBeat> leads() {
        return average.flatMap(StandardBeat::twelveLeads);
    }

    public RestingEcg withAverage(AveragedBeat other) {
        return new RestingEcg(patient, context, statements, subclasses, classes, acute, Optional.of(other));
    }

    public boolean infarction() {
        return classes.contains("MI");
    }

    public boolean stTChange() {
        return classes.contains("STTC");
    }

    public boolean normal() {
        return classes.equals(Set.of("NORM"));
    }

    /** Whether it shows an infarction at this site and at no other. */
    public boolean onlyInfarction(Site site) {
        return subclasses.stream()
                .filter(PtbXl.SITES::contains)
                .toList()
                .equals(List.of(PtbXl.SITES.get(site.ordinal())));
    }

    /** A few beats, for timing. */
    public static List<StandardBeat> someLeads(List<RestingEcg> records) {
        return records.stream()
                .flatMap(record -> record.leads().stream())
                .limit(50)
                .toList();
    }
}
