package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.learned.Vectors;

/**
 * Weighs a beat's {@link VentricularSigns}. The shipped weights are a logistic regression's, whose data their file
 * names. {@code isoline train --only ventricular-beat} fits others; the manual's page on accuracy compares the two.
 */
public interface VentricularModel {
    String NAME = "ventricular-beat";
    int SIGNS = 28;

    /** Of the beat being ventricular. */
    double logOdds(double[] signs);

    static VentricularModel shipped() {
        final class Shipped {
            static final VentricularModel MODEL = read(ModelLoader.shipped().open(NAME));
        }
        return Shipped.MODEL;
    }

    static VentricularModel read(ModelFile file) {
        double[] weights = file.numbers("weights", SIGNS);
        double bias = file.number("bias");
        return signs -> Vectors.dot(weights, signs) + bias;
    }
}
