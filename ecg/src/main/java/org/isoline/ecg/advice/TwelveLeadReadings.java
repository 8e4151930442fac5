package org.isoline.ecg.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.ecg.advice.infarction.TwelveLeadModel;
import org.isoline.ecg.finding.Finding;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** The twelve-lead readings of one patient: the default model's, and any second opinions. */
final class TwelveLeadReadings {
    static final String SHIFTED_NOW = ". ST is shifted now: a low figure rules nothing out";
    private static final TwelveLeadResult BLANK = new TwelveLeadResult(0, 0, Site.ANTERIOR);

    private final TwelveLeadModel model;
    private final List<SecondOpinion> opinions;
    private @Nullable TwelveLeadResult latest;

    TwelveLeadReadings(TwelveLeadModel model, List<SecondOpinion> opinions) {
        this.model = model;
        this.opinions = opinions;
    }

    Optional<TwelveLeadResult> latest() {
        return Optional.ofNullable(latest);
    }

    /**
     * False when the beat lacks too many leads.
     *
     * @param acute whether the STEMI criteria are met, or an ischemic episode is under way
     */
    boolean read(AveragedBeat average, boolean acute, Consumer<Finding> findings) {
        Optional<StandardBeat> leads = StandardBeat.twelveLeads(average);
        if (leads.isEmpty()) {
            return false;
        }
        TwelveLeadResult result = model.read(leads.get());
        latest = result;
        findings.accept(new Finding(
                average.atMicros(),
                TwelveLeadModel.NAME,
                TwelveLeadModel.NAME,
                model.version(),
                String.format(
                        Locale.ROOT,
                        "Infarction, old or new: %.0f%%%s. ST/T change: %.0f%%%s",
                        100 * result.infarction(),
                        result.infarction() >= 0.5 ? ", " + result.site().label() : "",
                        100 * result.stTChange(),
                        acute ? SHIFTED_NOW : ""),
                Map.of("infarction", result.infarction(), "stTChange", result.stTChange()),
                Map.of("site", result.site().label()),
                cautions(average, leads.get(), acute)));
        opinions.forEach(opinion -> findings.accept(opinion.of(leads.get(), average.atMicros())));
        return true;
    }

    static List<String> cautions(AveragedBeat average, StandardBeat leads, boolean acute) {
        List<String> cautions = new ArrayList<>();
        if (acute) {
            cautions.add("the model learnt mostly from old infarctions; for an acute one, trust the ST alarms");
        }
        if (average.origin() != AveragedBeat.Origin.CONDUCTED) {
            cautions.add("the beats are paced or ventricular, so the reading is unreliable");
        }
        if (!leads.estimated().isEmpty()) {
            cautions.add("estimated from other leads: " + String.join(", ", leads.estimated()));
        }
        return cautions;
    }

    void transfer(Fields fields) {
        latest = fields.optional(
                "latest",
                latest,
                () -> BLANK,
                (result, each) -> new TwelveLeadResult(
                        each.transfer("infarction", result.infarction()),
                        each.transfer("stTChange", result.stTChange()),
                        each.transfer("site", result.site())));
    }
}
