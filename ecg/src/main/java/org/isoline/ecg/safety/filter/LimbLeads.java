package org.isoline.ecg.safety.filter;

import java.util.ArrayList;
import java.util.List;

/** Derives the limb leads that a stream lacks from any two that it has (Einthoven and Goldberger). */
final class LimbLeads {
    private static final List<String> NAMES = List.of("I", "II", "III", "aVR", "aVL", "aVF");
    /** Each lead as a mix of I and II. */
    private static final float[][] MIX = {{1, 0}, {0, 1}, {-1, 1}, {-0.5f, -0.5f}, {1, -0.5f}, {-0.5f, 1}};

    private final List<String> allLeads;
    private final List<float[]> weights = new ArrayList<>();
    private final int ownCount;
    private final int first;
    private final int second;

    LimbLeads(List<String> own) {
        allLeads = new ArrayList<>(own);
        ownCount = own.size();
        List<String> given = NAMES.stream().filter(own::contains).toList();
        first = given.size() < 2 ? 0 : own.indexOf(given.get(0));
        second = given.size() < 2 ? 0 : own.indexOf(given.get(1));
        for (String name : NAMES) {
            if (given.size() >= 2 && !given.contains(name)) {
                float whole = cross(given.get(0), given.get(1));
                allLeads.add(name);
                weights.add(new float[] {cross(name, given.get(1)) / whole, cross(given.get(0), name) / whole});
            }
        }
    }

    private static float cross(String one, String other) {
        float[] a = MIX[NAMES.indexOf(one)];
        float[] b = MIX[NAMES.indexOf(other)];
        return a[0] * b[1] - a[1] * b[0];
    }

    List<String> allLeads() {
        return allLeads;
    }

    /** Fills the rows after the stream's own. */
    void derive(float[][] rows, int length) {
        float[] a = rows[first];
        float[] b = rows[second];
        for (int derived = 0; derived < weights.size(); derived++) {
            float[] row = rows[ownCount + derived];
            float ofA = weights.get(derived)[0];
            float ofB = weights.get(derived)[1];
            for (int i = 0; i < length; i++) {
                row[i] = SampleRounding.of(ofA * a[i] + ofB * b[i]);
            }
        }
    }

    /** Adds the derived leads to a set of usable own leads, if both their sources are in it. */
    int withDerived(int usable) {
        boolean sources = (usable >> first & usable >> second & 1) != 0;
        return sources ? usable | ((1 << weights.size()) - 1) << ownCount : usable;
    }
}
