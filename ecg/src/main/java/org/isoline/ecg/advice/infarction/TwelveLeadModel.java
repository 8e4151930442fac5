package org.isoline.ecg.advice.infarction;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.Network;
import org.isoline.ecg.learned.Trees;
import org.isoline.ecg.learned.Vectors;

/**
 * The default reading of twelve leads. Convolutional networks see the {@link BeatMatrix} and boosted trees see the
 * {@link BeatFeatures}; they err differently, so their logits are blended, and then calibrated.
 */
public final class TwelveLeadModel {
    public static final String NAME = "twelve-lead";
    /** The questions that have a probability, in the order of the networks' first outputs. The sites follow. */
    public static final List<String> QUESTIONS = List.of("infarction", "st-t-change");

    public static final int OUTPUTS = QUESTIONS.size() + Site.values().length;

    private final List<Network> networks = new ArrayList<>();
    private final List<Question> questions;
    private final String version;

    private record Question(Trees trees, double treeShare, double slope, double intercept) {
        double probability(double networkLogit, double[] measures) {
            double blend = treeShare * trees.logit(measures) + (1 - treeShare) * networkLogit;
            return Classifier.sigmoid(slope * blend + intercept);
        }
    }

    public TwelveLeadModel(ModelFile file) {
        do {
            networks.add(new Network(file.part("network" + networks.size()), BeatMatrix.SIZE, OUTPUTS));
        } while (file.part("network" + networks.size()).has("layers"));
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

    public TwelveLeadResult read(TwelveLeads beat) {
        float[] picture = BeatMatrix.of(beat);
        double[] logits = new double[questions.size()];
        double[] sites = new double[Site.values().length];
        for (Network network : networks) {
            float[] outputs = network.logits(picture);
            for (int i = 0; i < logits.length; i++) {
                logits[i] += outputs[i] / networks.size();
            }
            for (int i = 0; i < sites.length; i++) {
                sites[i] += outputs[logits.length + i];
            }
        }
        double[] measures = BeatFeatures.of(beat);
        return new TwelveLeadResult(
                questions.get(0).probability(logits[0], measures),
                questions.get(1).probability(logits[1], measures),
                Site.values()[Vectors.largest(sites)]);
    }
}
