package org.isoline.lab.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel;
import org.isoline.ecg.safety.st.stemi.Likelihood;
import org.isoline.ecg.safety.st.stemi.StemiCriteria;
import org.isoline.ecg.safety.st.stemi.StemiPattern;
import org.isoline.ecg.safety.st.stemi.StemiReading;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.lab.report.Table;

/**
 * What one averaged beat shows, for a recording that is too short for the ST alarms and their holds.
 *
 * @param stemi empty when the criteria are not met, and nothing near them looks like an acute infarction
 */
public record RestingReading(AveragedBeat beat, Optional<StemiReading> stemi, boolean criteriaMet) {
    private static final String UNKNOWN = "–";

    static RestingReading of(AveragedBeat beat, PatientContext patient, AcuteInfarctionModel model) {
        return new RestingReading(
                beat,
                StemiReading.of(beat, patient, model),
                StemiCriteria.judge(beat, patient).isPresent());
    }

    float prMillis() {
        return PrInterval.millis(beat);
    }

    /** In the frontal plane, from the QRS areas in I and II; NaN without them. */
    float axisDegrees() {
        return StandardBeat.limbLeads(beat)
                .map(limb -> {
                    double left = limb.area(StandardLead.I, 0, limb.jMillis());
                    double down = limb.area(StandardLead.AVF, 0, limb.jMillis()) * 2 / Math.sqrt(3);
                    return (float) Math.toDegrees(Math.atan2(down, left));
                })
                .orElse(Float.NaN);
    }

    /** Standard leads in their usual order, then any others. */
    Map<String, LeadMeasurement> leads() {
        List<String> names = beat.complex().leads();
        Map<String, LeadMeasurement> leads = new LinkedHashMap<>();
        names.stream()
                .sorted(Comparator.comparingInt(name ->
                        StandardLead.labelled(name).map(StandardLead::ordinal).orElse(Integer.MAX_VALUE)))
                .forEach(name -> leads.put(name, beat.leads().get(names.indexOf(name))));
        return leads;
    }

    String intervals() {
        Boundaries boundaries = beat.boundaries();
        return "Rate %s a minute%s; PR %s, QRS %s, QT %s, QTc %s ms (Fridericia)%s"
                .formatted(
                        whole("%.0f", beat.heartRate()),
                        beat.origin() == AveragedBeat.Origin.CONDUCTED
                                ? ""
                                : ", " + beat.origin().name().toLowerCase(Locale.ROOT),
                        whole("%.0f", prMillis()),
                        whole("%.0f", boundaries.qrsMillis()),
                        whole("%.0f", boundaries.qtMillis()),
                        whole("%.0f", beat.qtcMillis()),
                        Float.isNaN(axisDegrees()) ? "" : "; QRS axis " + whole("%+.0f", axisDegrees()) + " degrees");
    }

    /** A lead that is off or too noisy has dashes. */
    Table levels() {
        Map<String, LeadMeasurement> leads = leads();
        String st = "ST, J+" + whole("%.0f", AveragedBeat.stOffsetMillis(beat.rrMillis())) + " ms";
        return new Table(row("µV", leads.keySet().stream()))
                .row(row("J point", leads.values().stream().map(lead -> whole("%+.0f", lead.j()))))
                .row(row(st, leads.values().stream().map(lead -> whole("%+.0f", lead.st()))));
    }

    /** In a few words, for the line that sums the recording up. */
    String verdict() {
        if (stemi.isEmpty()) {
            return StemiCriteria.canJudge(beat)
                    ? "STEMI criteria not met"
                    : "STEMI criteria not judged: they need conducted or paced beats in two clean, contiguous leads";
        }
        StemiPattern pattern = stemi.get().pattern();
        return "ST %s in %s: %s"
                .formatted(
                        pattern.microvolts() < 0 ? "depressed" : "elevated",
                        String.join(", ", pattern.leads()),
                        switch (stemi.get().likelihood()) {
                            case ACUTE -> "suspected " + pattern.territory() + " STEMI";
                            case DOUBTFUL -> "possible " + pattern.territory() + " STEMI";
                            case LOOK_ALIKE -> "STEMI criteria met, but probably a look-alike";
                        });
    }

    /** The reasons for the verdict, and the other signs of ischemia. */
    List<String> signs() {
        List<String> signs = new ArrayList<>();
        stemi.ifPresent(reading -> {
            StemiPattern pattern = reading.pattern();
            signs.add((criteriaMet ? "criteria met (" : "criteria not met (") + pattern.rule() + "); "
                    + reading.likelihood().words());
            if (!pattern.reciprocalLeads().isEmpty()) {
                signs.add("reciprocal depression in " + String.join(", ", pattern.reciprocalLeads()));
            }
            if (reading.likelihood() != Likelihood.LOOK_ALIKE) {
                signs.add("likely artery: " + pattern.artery());
            }
            signs.addAll(pattern.notes());
        });
        signs.addAll(StemiCriteria.otherSigns(beat));
        return signs;
    }

    private static List<String> row(String heading, Stream<String> cells) {
        return Stream.concat(Stream.of(heading), cells).toList();
    }

    private static String whole(String format, float value) {
        return Float.isNaN(value) ? UNKNOWN : String.format(Locale.ROOT, format, (float) Math.round(value));
    }
}
