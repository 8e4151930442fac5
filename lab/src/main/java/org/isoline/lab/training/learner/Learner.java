package org.isoline.lab.training.learner;

import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;

/** Fits a model. The same samples always give the same file. */
public interface Learner {
    long SEED = 1;

    void fit(Samples samples, ModelFile model);

    /** The fitted model as the bedside would read it from its file, so that what is measured is what is shipped. */
    default Classifier classifier(Samples samples) {
        ModelFile model = ModelFile.create("trial", "a training split");
        fit(samples, model);
        return Classifier.read(model, samples.width());
    }
}
