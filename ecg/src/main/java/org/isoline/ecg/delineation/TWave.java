package org.isoline.ecg.delineation;

/** The peak and the end of the T wave. */
final class TWave {
    private static final float STEP = 8;
    private static final float SMOOTH = 16;
    private static final float LIMIT = 580;
    private static final float BEFORE_NEXT = 130;
    private static final float SKIP = 50;
    private static final float FALL = 120;
    private static final float REACH = 120;
    private static final float SHIFT = 0;

    private final float[][] levels;
    private final float fromMillis;
    private final int count;
    private final int peak;

    TWave(Complex beat, float onsetMillis, float jMillis, float rrMillis) {
        fromMillis = jMillis + 20;
        float longestQt = LIMIT * (float) Math.cbrt(rrMillis / 1000) + Math.max(0, jMillis - onsetMillis - 100);
        float toMillis =
                Math.min(onsetMillis + Math.min(longestQt, rrMillis - BEFORE_NEXT), beat.millisAt(beat.length()));
        count = Math.max(steps(SKIP) + 4, steps(toMillis - fromMillis));
        levels = new float[Integer.bitCount(beat.usableLeads())][count];
        int row = 0;
        for (int lead = 0; lead < beat.leads().size(); lead++) {
            if (beat.usable(lead)) {
                for (int i = 0; i < count; i++) {
                    levels[row][i] = beat.mean(lead, fromMillis + i * STEP - SMOOTH, fromMillis + i * STEP + SMOOTH);
                }
                row++;
            }
        }
        int best = steps(SKIP);
        float highest = 0;
        for (int i = best; i < count - 2; i++) {
            float height = 0;
            for (float[] level : levels) {
                height += Math.abs(level[i] - level[0] - (level[count - 1] - level[0]) * i / (count - 1));
            }
            if (height > highest) {
                highest = height;
                best = i;
            }
        }
        peak = best;
    }

    float peakMillis() {
        return fromMillis + peak * STEP;
    }

    float endMillis() {
        int steepest = peak + 1;
        float fastest = 0;
        for (int i = peak + 1; i < Math.min(count - 1, peak + steps(FALL)); i++) {
            float speed = 0;
            for (float[] level : levels) {
                speed += Math.abs(level[i + 1] - level[i - 1]);
            }
            if (speed > fastest) {
                fastest = speed;
                steepest = i;
            }
        }
        int reach = steepest + steps(REACH);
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
        return fromMillis + end * STEP + SHIFT;
    }

    private static int steps(float millis) {
        return Math.round(millis / STEP);
    }
}
