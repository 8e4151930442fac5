package org.isoline.ecg.advice.ischemia;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isoline.ecg.snapshot.Fields;

/** One lead of the patient's usual beat: what the relative classifiers compare a beat with. */
public final class ReferenceBeat {
    private final float[] shape = new float[StTShape.POINTS];
    private final Map<FeatureSet, double[]> features = new EnumMap<>(FeatureSet.class);
    private float stMicrovolts;
    private float tMicrovolts;

    float[] shape() {
        return shape;
    }

    float stMicrovolts() {
        return stMicrovolts;
    }

    /** NaN while the T wave has no reference. */
    float tMicrovolts() {
        return tMicrovolts;
    }

    void setLevels(float st, float t) {
        stMicrovolts = st;
        tMicrovolts = t;
    }

    /** Moves the shape by this share of the way to another. */
    void approach(float[] other, float share) {
        for (int i = 0; i < shape.length; i++) {
            shape[i] += share * (other[i] - shape[i]);
        }
    }

    /** Moves its own features by this share of the way to others. The first are taken as they are. */
    void approach(FeatureSet set, double[] other, float share) {
        double[] own = features.computeIfAbsent(set, absent -> other.clone());
        Arrays.setAll(own, i -> own[i] + share * (other[i] - own[i]));
    }

    /** Forgets features that are not kept up to date, so that a later change of method cannot meet stale ones. */
    void keepOnly(Set<FeatureSet> sets) {
        features.keySet().retainAll(sets);
    }

    /** Subtracts its own features, in place. Until it has any, nothing has changed. */
    double[] changeOf(FeatureSet set, double[] measured) {
        double[] own = features.getOrDefault(set, measured);
        Arrays.setAll(measured, i -> measured[i] - own[i]);
        return measured;
    }

    void transfer(Fields fields) {
        for (FeatureSet set : List.of(FeatureSet.TSENG, FeatureSet.ALQUDAH)) {
            if (fields.restoring() ? fields.has(set.name()) : features.containsKey(set)) {
                fields.transfer(set.name(), features.computeIfAbsent(set, absent -> new double[set.width()]));
            }
        }
        stMicrovolts = fields.transfer("stMicrovolts", stMicrovolts);
        tMicrovolts = fields.transfer("tMicrovolts", tMicrovolts);
        fields.transfer("shape", shape);
    }
}
