package org.isoline.ecg.advice.ischemia;

import java.util.List;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.episode.EpisodeRule;
import org.isoline.ecg.ischemia.BeatLabel;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.st.Beat;
import org.jspecify.annotations.Nullable;

/** One method of labelling beats, with its model. */
public record BeatClassifier(BeatMethod method, Classifier classifier, String version) {
    /** The European ST-T limits, applied to a single beat. A beat at a limit scores one half. */
    public static final BeatClassifier RULES = new BeatClassifier(BeatMethod.RULES, BeatClassifier::byRules, "1");

    public static BeatClassifier read(BeatMethod method, ModelFile file) {
        return new BeatClassifier(
                method, Classifier.read(file, method.features().width()), file.version());
    }

    /** By the lead that looks worst. Null for an ectopic or paced beat, and until a lead has a reference. */
    public @Nullable BeatLabel label(Beat beat, Complex single, ReferenceBeats references) {
        if (!LeadBeat.classifiable(beat)) {
            return null;
        }
        double worst = -1;
        List<String> leads = single.leads();
        for (int lead = 0; lead < leads.size(); lead++) {
            ReferenceBeat reference = references.of(leads.get(lead));
            if (reference != null && single.usable(lead)) {
                double score = classifier.score(method.features().of(new LeadBeat(beat, single, lead, reference)));
                worst = score > worst ? score : worst;
            }
        }
        return worst < 0 ? null : new BeatLabel((float) worst);
    }

    private static double byRules(double[] changes) {
        double st = Math.abs(changes[0]) / EpisodeRule.ST.thresholdMicrovolts();
        double t = Math.abs(changes[1]) / EpisodeRule.T.thresholdMicrovolts();
        double worst = t > st ? t : st;
        return worst / (1 + worst);
    }
}
