package org.isoline.ecg.advice.ischemia;

import java.util.Arrays;

/**
 * Alqudah 2021: the bounds of the ST-T wave from the cumulative area of the rectified beat.
 *
 * <p>The area is reset half an interval before and after the beat, and its linear trend is removed. The curve then
 * climbs during each wave and falls between them. The wave runs from the turn that ends the QRS to the last turn, which
 * ends the T wave.
 */
final class CumulativeArea {
    private static final float STEP_MILLIS = 4;
    private static final int SMOOTHED_SAMPLES = 7;
    private static final float QRS_REACH_MILLIS = 120;

    private CumulativeArea() {}

    /** The wave's duration in milliseconds, and its highest less its lowest level. */
    static double[] features(LeadBeat beat) {
        float from = Math.max(-beat.rrMillis() / 2, beat.single().millisAt(0));
        // Above about 75 a minute the paper's reset falls inside the T wave, which it would then never see end.
        float to = Math.max(beat.rrMillis() / 2, StTShape.endMillis(beat.beat().boundaries()));
        double[] wave = new double
                [(int) ((Math.min(to, beat.single().millisAt(beat.single().length())) - from) / STEP_MILLIS)];
        float half = SMOOTHED_SAMPLES * STEP_MILLIS / 2;
        Arrays.setAll(wave, i -> beat.mean(from + i * STEP_MILLIS - half, from + i * STEP_MILLIS + half));
        int[] bounds = bounds(wave, (int) (-from / STEP_MILLIS));
        var levels = Arrays.stream(wave, bounds[0], bounds[1] + 1).summaryStatistics();
        return new double[] {(bounds[1] - bounds[0]) * STEP_MILLIS, levels.getMax() - levels.getMin()};
    }

    static int[] bounds(double[] wave, int fiducial) {
        double[] area = new double[wave.length];
        double trend = Arrays.stream(wave).map(Math::abs).average().orElse(0);
        Arrays.setAll(area, i -> (i == 0 ? 0 : area[i - 1]) + Math.abs(wave[i]) - trend);
        int qrsReach = Math.min(wave.length - 2, fiducial + (int) (QRS_REACH_MILLIS / STEP_MILLIS));
        int start = fiducial;
        for (int i = fiducial; i <= qrsReach; i++) {
            start = area[i] > area[start] ? i : start;
        }
        // A low T wave only slows the curve's fall, so its turn is sought against the trend of what follows the QRS.
        double laterTrend = (area[wave.length - 1] - area[start]) / (wave.length - 1 - start);
        int end = wave.length - 1;
        double highest = 0;
        for (int i = start + 1; i < wave.length; i++) {
            double height = area[i] - area[start] - laterTrend * (i - start);
            if (height > highest) {
                highest = height;
                end = i;
            }
        }
        return new int[] {start, end};
    }
}
