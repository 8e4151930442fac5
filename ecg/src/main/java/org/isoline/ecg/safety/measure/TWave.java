package org.isoline.ecg.safety.measure;

import org.isoline.ecg.delineation.Complex;

/**
 * The peak and the end of the T wave. The peak is where the leads stand furthest from the chord across the whole ST-T,
 * so an elevated ST segment is not taken for it. The end is the corner of the largest trapezium under the falling limb.
 *
 * <p>The numbers were set against the experts' marks in LUDB.
 */
final class TWave {
    private static final float STEP_MILLIS = 8;
    private static final float SMOOTH_HALF_MILLIS = 16;
    private static final float AFTER_J_MILLIS = 20;
    private static final float SHORTEST_RISE_MILLIS = 50;
    private static final float LONGEST_FALL_MILLIS = 120;
    private static final float TRAPEZIUM_MILLIS = 120;
    /** Smoothing rounds the corner, and moves it on by about this much. */
    private static final float CORNER_LAG_MILLIS = 5;

    private static final float NARROW_QRS_MILLIS = 100;
    private static final float BEFORE_NEXT_MILLIS = 130;
    /** From the QRS onset at 60 a minute, as is the next. */
    private static final float LONGEST_QT_MILLIS = 620;
    /** A later peak is more often a U or P wave, so it counts for less the later it is. */
    private static final float USUAL_LATEST_PEAK_MILLIS = 370;

    private static final float DOUBT_MILLIS = 50;

    private final float[][] levels;
    private final float fromMillis;
    private final int count;
    private final int peak;

    TWave(Complex beat, float onsetMillis, float jMillis, float rrMillis) {
        fromMillis = jMillis + AFTER_J_MILLIS;
        float scale = (float) StrictMath.cbrt(rrMillis / 1000);
        float origin = Math.max(onsetMillis, jMillis - NARROW_QRS_MILLIS);
        float toMillis = Math.min(origin + LONGEST_QT_MILLIS * scale, onsetMillis + rrMillis - BEFORE_NEXT_MILLIS);
        count = Math.max(
                steps(SHORTEST_RISE_MILLIS) + 4, steps(Math.min(toMillis, beat.millisAt(beat.length())) - fromMillis));
        levels = new float[Integer.bitCount(beat.usableLeads())][];
        int row = 0;
        for (int lead = 0; lead < beat.leads().size(); lead++) {
            if (beat.usable(lead)) {
                levels[row++] = smoothed(beat, lead);
            }
        }
        peak = findPeak(steps(origin + USUAL_LATEST_PEAK_MILLIS * scale - fromMillis));
    }

    float peakMillis() {
        return fromMillis + peak * STEP_MILLIS;
    }

    float endMillis() {
        int steepest = steepestFall();
        int reach = steepest + steps(TRAPEZIUM_MILLIS);
        int end = steepest;
        float largest = 0;
        for (int i = steepest; i < Math.min(count, reach); i++) {
            float fall = 0;
            for (float[] level : levels) {
                fall += Math.signum(level[steepest + 1] - level[steepest - 1]) * (level[i] - level[steepest]);
            }
            float area = fall * (2 * reach - i - steepest);
            if (area > largest) {
                largest = area;
                end = i;
            }
        }
        return fromMillis + end * STEP_MILLIS - CORNER_LAG_MILLIS;
    }

    private float[] smoothed(Complex beat, int lead) {
        int span = steps(2 * SMOOTH_HALF_MILLIS);
        float[] level = new float[count + span];
        beat.sample(lead, fromMillis - SMOOTH_HALF_MILLIS + STEP_MILLIS / 2, STEP_MILLIS, level);
        for (int i = 0; i < count; i++) {
            for (int k = 1; k < span; k++) {
                level[i] += level[i + k];
            }
        }
        return level;
    }

    private int findPeak(int usualLatest) {
        int best = steps(SHORTEST_RISE_MILLIS);
        float highest = 0;
        for (int i = best; i < count - 2; i++) {
            float along = (float) i / (count - 1);
            float height = 0;
            for (float[] level : levels) {
                height += Math.abs(level[i] - level[0] - (level[count - 1] - level[0]) * along);
            }
            float lateness = Math.max(0, i - usualLatest) * STEP_MILLIS / DOUBT_MILLIS;
            float merit = height / (1 + lateness);
            if (merit > highest) {
                highest = merit;
                best = i;
            }
        }
        return climb(best);
    }

    /** The doubt about late peaks chooses between waves; it must not move the top of the chosen one. */
    private int climb(int from) {
        int top = from;
        while (top < count - 3 && rise(top) > 0) {
            top++;
        }
        return top;
    }

    private float rise(int i) {
        float rise = 0;
        for (float[] level : levels) {
            float slope = (level[count - 1] - level[0]) / (count - 1);
            rise += Math.abs(level[i + 1] - level[0] - slope * (i + 1)) - Math.abs(level[i] - level[0] - slope * i);
        }
        return rise;
    }

    private int steepestFall() {
        int steepest = peak + 1;
        float fastest = 0;
        for (int i = peak + 1; i < Math.min(count - 1, peak + steps(LONGEST_FALL_MILLIS)); i++) {
            float speed = 0;
            for (float[] level : levels) {
                speed += Math.abs(level[i + 1] - level[i - 1]);
            }
            if (speed > fastest) {
                fastest = speed;
                steepest = i;
            }
        }
        return steepest;
    }

    private static int steps(float millis) {
        return Math.round(millis / STEP_MILLIS);
    }
}
