package org.isoline.ecg.learned;

import java.util.Arrays;

/** Each feature is clustered alone into low, usual and high. A row is abnormal when any feature is not usual. */
final class Clusters implements Classifier {
    private final double[][] centres;

    Clusters(ModelFile file, int width) {
        centres = file.rows("centres", 3);
        if (centres.length != width || Arrays.stream(centres).anyMatch(row -> row[0] >= row[1] || row[1] >= row[2])) {
            throw file.problem("each of its " + width + " features needs three rising centres");
        }
    }

    @Override
    public double score(double[] features) {
        double worst = 0;
        for (int i = 0; i < centres.length; i++) {
            double away = features[i] - centres[i][1];
            double toBorder = (centres[i][away < 0 ? 0 : 2] - centres[i][1]) / 2;
            worst = Math.max(worst, away / toBorder);
        }
        return worst / (1 + worst);
    }
}
