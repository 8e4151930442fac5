package org.isoline.ecg.advice.infarction;

import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.Ensemble;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Trees;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.safety.st.morphology.BeatFeatures;
import org.isoline.ecg.safety.st.morphology.StandardBeat;

/**
 * The default reading of twelve leads. Convolutional networks see the {@link BeatMatrix} and boosted trees see the
 * {@link BeatFeatures}; they err differently, so their logits are blended, and then calibrated.
 */
public final class TwelveLeadModel {
    public static final String NAME = "twelve-lead";
    /** The questions that have a probability, in the order of the networks' first outputs. The sites follow. */
    public static final List<String> QUESTIONS = List.of("infarction", "st-t-change");

    public static final int OUTPUTS = QUESTIONS.size() + Site.values().length;

    private final Ensemble networks;
    private final List<Question> questions;
    private final String version;

    private record Question(Trees trees, double treeShare, double slope, double intercept) {
        double probability(double networkLogit, double[] measures) {
            double blend = treeShare * trees.logit(measures) + (1 - treeShare) * networkLogit;
            return Classifier.sigmoid(slope * blend + intercept);
        }
    }

    public TwelveLeadModel(ModelFile file) {
        networks = new Ensemble(file, BeatMatrix.SIZE, OUTPUTS);
        questions = QUESTIONS.stream()
                .map(file::part)
                .map(part -> new Question(
                        new Trees(part, BeatFeatures.COUNT),
                        part.number("tree-share"),
                        part.number("slope"),
                        part.number("intercept")))
                .toList();
        version = file.version();
    }

    public String version() {
        return version;
    }

    public TwelveLeadResult read(StandardBeat beat) {
        double[] logits = networks.logits(BeatMatrix.of(beat));
        double[] sites = Arrays.copyOfRange(logits, questions.size(), OUTPUTS);
        double[] measures = BeatFeatures.of(beat);
        return new TwelveLeadResult(
                questions.get(0).probability(logits[0], measures),
                questions.get(1).probability(logits[1], measures),
                Site.values()[Vectors.largest(sites)]);
    }
}
