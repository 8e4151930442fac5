package org.isoline.ecg.safety.beats.typing;

import java.util.Arrays;
import org.isoline.ecg.snapshot.Fields;

/** The recent intervals, in ticks, against which a beat is early or late. */
final class RrHistory {
    private static final int INTERVALS = 7;

    /** Those that ended in a beat of normal shape that followed another; the newest first. */
    private final float[] normal = new float[INTERVALS];

    private final float[] sorted = new float[INTERVALS];
    private int known;
    private int beatsSinceNormal;
    private float median;
    private float mean;
    private float irregularity = 0.05f;

    /** What the next interval would be if no ectopic beat came. */
    float usual() {
        // In bigeminy no two normal beats are neighbours, but a premature beat and its pause add up to two intervals.
        return known > 0 && (beatsSinceNormal < 12 || mean < median) ? median : mean;
    }

    /** The mean relative difference of the normal intervals from the usual: about 0.2 in atrial fibrillation. */
    float irregularity() {
        return irregularity;
    }

    /** A first guess, until there are intervals to go by. */
    void assume(float interval) {
        mean = interval;
    }

    void add(float interval, boolean betweenNormalBeats) {
        mean += (interval - mean) / 8;
        beatsSinceNormal = betweenNormalBeats ? 0 : Math.min(beatsSinceNormal + 1, Short.MAX_VALUE);
        if (!betweenNormalBeats) {
            return;
        }
        if (known > 0) {
            irregularity += (Math.min(0.3f, Math.abs(interval / median - 1)) - irregularity) / 16;
        }
        System.arraycopy(normal, 0, normal, 1, INTERVALS - 1);
        normal[0] = interval;
        known = Math.min(known + 1, INTERVALS);
        System.arraycopy(normal, 0, sorted, 0, known);
        Arrays.sort(sorted, 0, known);
        median = sorted[known / 2];
    }

    void transfer(Fields fields) {
        fields.transfer("normal", normal);
        known = fields.transfer("known", known);
        beatsSinceNormal = fields.transfer("beatsSinceNormal", beatsSinceNormal);
        median = fields.transfer("median", median);
        mean = fields.transfer("mean", mean);
        irregularity = fields.transfer("irregularity", irregularity);
    }
}
