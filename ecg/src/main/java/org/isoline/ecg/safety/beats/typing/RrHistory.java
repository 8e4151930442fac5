package org.isoline.ecg.safety.beats.typing;

import java.util.Arrays;
import org.isoline.ecg.snapshot.Fields;

/** The recent intervals, in ticks, against which a beat is early or late. The constants were set by inspection. */
final class RrHistory {
    private static final int INTERVALS = 7;
    private static final int MEAN_BEATS = 8;
    private static final int IRREGULARITY_BEATS = 16;

    /** After this many beats without a normal interval, the median is out of date. */
    private static final int STALE_BEATS = 12;

    /** That of an ordinary sinus rhythm, and the most that one interval counts for. */
    private static final float FIRST_IRREGULARITY = 0.05f;

    private static final float MOST_IRREGULARITY = 0.3f;

    /** Those that ended in a beat of normal shape that followed another; the newest first. */
    private final float[] normal = new float[INTERVALS];

    private final float[] sorted = new float[INTERVALS];
    private int known;
    private int beatsSinceNormal;
    private float median;
    private float mean;
    private float irregularity = FIRST_IRREGULARITY;

    /** What the next interval would be if no ectopic beat came. */
    float usual() {
        // In bigeminy no two normal beats are neighbours, but a premature beat and its pause add up to two intervals.
        return known > 0 && (beatsSinceNormal < STALE_BEATS || mean < median) ? median : mean;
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
        mean += (interval - mean) / MEAN_BEATS;
        beatsSinceNormal = betweenNormalBeats ? 0 : Math.min(beatsSinceNormal + 1, Short.MAX_VALUE);
        if (!betweenNormalBeats) {
            return;
        }
        if (known > 0) {
            irregularity +=
                    (Math.min(MOST_IRREGULARITY, Math.abs(interval / median - 1)) - irregularity) / IRREGULARITY_BEATS;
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
