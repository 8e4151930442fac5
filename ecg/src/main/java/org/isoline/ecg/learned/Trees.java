package org.isoline.ecg.learned;

/**
 * Decision trees whose leaves add up to a logit. Each node is a feature (-1 for a leaf), a threshold or the leaf's
 * value, and the node to go to above the threshold; at or below it, or when the feature is missing, the next node.
 */
public final class Trees implements Classifier {
    private final int[] roots;
    private final int[] features;
    private final double[] values;
    private final int[] above;

    public Trees(ModelFile file, int width) {
        double[][] nodes = file.rows("nodes", 3);
        roots = file.indexes("roots", nodes.length);
        features = new int[nodes.length];
        values = new double[nodes.length];
        above = new int[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            features[i] = (int) nodes[i][0];
            values[i] = nodes[i][1];
            above[i] = (int) nodes[i][2];
            if (features[i] >= width || (features[i] >= 0 && (above[i] <= i || above[i] >= nodes.length))) {
                throw file.problem("node " + i + " of its trees leads nowhere");
            }
        }
    }

    public double logit(double[] row) {
        double sum = 0;
        for (int root : roots) {
            int node = root;
            while (features[node] >= 0) {
                node = row[features[node]] > values[node] ? above[node] : node + 1;
            }
            sum += values[node];
        }
        return sum;
    }

    @Override
    public double score(double[] row) {
        return Classifier.sigmoid(logit(row));
    }
}
