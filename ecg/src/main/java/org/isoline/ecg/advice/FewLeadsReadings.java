package org.isoline.ecg.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.advice.infarction.FewLeadsModel;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.FewLeadsResult;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** One patient's readings from fewer than twelve leads, whether the bed has no more or too many of them are off. */
final class FewLeadsReadings {
    private static final FewLeadsResult BLANK = new FewLeadsResult(0, 0, List.of());

    private final FewLeadsModel model;
    private @Nullable FewLeadsResult latest;

    FewLeadsReadings(FewLeadsModel model) {
        this.model = model;
    }

    Optional<FewLeadsResult> latest() {
        return Optional.ofNullable(latest);
    }

    /**
     * False when no standard lead is usable.
     *
     * @param acute whether an infarction is suspected, or an ischemic episode is under way
     */
    boolean read(AveragedBeat average, boolean acute, Consumer<Finding> findings) {
        Optional<StandardBeat> beat = StandardBeat.usableLeads(average);
        if (beat.isEmpty()) {
            return false;
        }
        FewLeadsResult result = model.read(beat.get());
        latest = StandardBeat.hasTwelveLeads(average) ? null : result;
        String leads = String.join(", ", result.leads());
        List<String> cautions = new ArrayList<>(TwelveLeadReadings.cautions(average, beat.get(), acute));
        cautions.add("an infarction of a wall that these leads do not face can be missed");
        findings.accept(new Finding(
                average.atMicros(),
                FewLeadsModel.NAME,
                FewLeadsModel.NAME,
                model.version(),
                String.format(
                        Locale.ROOT,
                        "Infarction, old or new: %.0f%%. ST/T change: %.0f%%. From %s only%s",
                        100 * result.infarction(),
                        100 * result.stTChange(),
                        leads,
                        acute ? TwelveLeadReadings.SHIFTED_NOW : ""),
                Map.of("infarction", result.infarction(), "stTChange", result.stTChange()),
                Map.of("leads", leads),
                cautions));
        return true;
    }

    void transfer(Fields fields) {
        latest = fields.optional(
                "latest",
                latest,
                () -> BLANK,
                (result, each) -> new FewLeadsResult(
                        each.transfer("infarction", result.infarction()),
                        each.transfer("stTChange", result.stTChange()),
                        each.strings("leads", result.leads())));
    }
}
