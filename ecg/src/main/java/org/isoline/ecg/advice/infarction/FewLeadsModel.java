package org.isoline.ecg.advice.infarction;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.infarction.FewLeadsResult;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.Ensemble;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Trees;
import org.isoline.ecg.safety.st.morphology.BeatFeatures;
import org.isoline.ecg.safety.st.morphology.StandardBeat;
import org.isoline.ecg.signal.StandardLead;

/**
 * The reading of whichever standard leads there are. Its networks learnt with leads taken away at random, so they read
 * any set. For the sets that telemetry beds commonly have, boosted trees of that set's own are blended in.
 */
public final class FewLeadsModel {
    public static final String NAME = "few-leads";

    /** Of trees that see every lead that the networks see; it shrinks with the share that they do not. */
    private static final double TREE_SHARE = 0.5;

    private record LeadSetTrees(List<String> leads, List<Trees> byQuestion) {}

    private final Ensemble networks;
    private final List<LeadSetTrees> sets = new ArrayList<>();
    private final String version;

    public FewLeadsModel(ModelFile file) {
        networks = new Ensemble(file, BeatMatrix.SIZE, TwelveLeadModel.QUESTIONS.size());
        while (set(file, sets.size()).has("leads")) {
            ModelFile set = set(file, sets.size());
            List<String> leads = List.of(set.text("leads").split(" "));
            if (leads.stream().anyMatch(lead -> StandardLead.labelled(lead).isEmpty())) {
                throw file.problem("the leads " + leads + " are not all standard ones");
            }
            sets.add(new LeadSetTrees(
                    leads,
                    TwelveLeadModel.QUESTIONS.stream()
                            .map(question -> new Trees(set.part(question), BeatFeatures.COUNT))
                            .toList()));
        }
        version = file.version();
    }

    /** The part of a file that holds one set's {@code leads} and trees. */
    public static ModelFile set(ModelFile file, int index) {
        return file.part("set" + index);
    }

    public String version() {
        return version;
    }

    public FewLeadsResult read(StandardBeat beat) {
        List<String> leads = beat.leads();
        double[] logits = networks.logits(BeatMatrix.of(beat));
        List<LeadSetTrees> largest = largestSetsWithin(leads);
        if (!largest.isEmpty()) {
            double[] measures = BeatFeatures.of(beat);
            double share = TREE_SHARE * largest.get(0).leads().size() / leads.size();
            for (int question = 0; question < logits.length; question++) {
                logits[question] *= 1 - share;
                for (LeadSetTrees set : largest) {
                    logits[question] += share * set.byQuestion().get(question).logit(measures) / largest.size();
                }
            }
        }
        return new FewLeadsResult(Classifier.sigmoid(logits[0]), Classifier.sigmoid(logits[1]), leads);
    }

    private List<LeadSetTrees> largestSetsWithin(List<String> leads) {
        List<LeadSetTrees> within =
                sets.stream().filter(set -> leads.containsAll(set.leads())).toList();
        int most = within.stream().mapToInt(set -> set.leads().size()).max().orElse(0);
        return within.stream().filter(set -> set.leads().size() == most).toList();
    }
}
