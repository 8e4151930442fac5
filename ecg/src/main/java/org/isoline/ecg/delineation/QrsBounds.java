package org.isoline.ecg.delineation;

/**
 * The QRS onset and the J point, where the spatial velocity (the summed steepness of all leads) comes to rest on either
 * side of its peak. A notch is no rest: the velocity must stay low for a while.
 */
final class QrsBounds {
    private static final float SLOPE_HALF_MILLIS = 4;
    private static final float CORE_MILLIS = 70;
    private static final float EARLIEST_MILLIS = -170;
    private static final float LATEST_MILLIS = 190;
    private static final float ONSET_SHARE = 0.06f;
    private static final float ONSET_FLOOR = 1.5f;
    private static final float ONSET_REST_MILLIS = 12;
    private static final float J_SHARE = 0.08f;
    private static final float J_FLOOR = 1.5f;
    private static final float J_REST_MILLIS = 16;
    private static final float ONSET_SHIFT = 0;
    private static final float J_SHIFT = 0;

    private final Complex beat;
    private final float[] velocity;
    private final int first;
    private final int last;
    private final int peak;

    QrsBounds(Complex beat) {
        this.beat = beat;
        int half = samples(SLOPE_HALF_MILLIS);
        first = Math.max(half, (int) beat.indexAt(EARLIEST_MILLIS));
        last = Math.min(beat.length() - 1 - half, (int) beat.indexAt(LATEST_MILLIS));
        velocity = new float[beat.length()];
        for (int lead = 0; lead < beat.leads().size(); lead++) {
            if (beat.usable(lead)) {
                float[] wave = beat.microvolts()[lead];
                for (int i = first; i <= last; i++) {
                    velocity[i] += Math.abs(wave[i + half] - wave[i - half]);
                }
            }
        }
        int steepest = beat.fiducial();
        for (int i = (int) beat.indexAt(-CORE_MILLIS); i <= beat.indexAt(CORE_MILLIS); i++) {
            steepest = velocity[i] > velocity[steepest] ? i : steepest;
        }
        peak = steepest;
    }

    boolean found() {
        return velocity[peak] > 0;
    }

    float onsetMillis() {
        return rest(-1, first, ONSET_SHARE, ONSET_FLOOR, samples(ONSET_REST_MILLIS)) + ONSET_SHIFT;
    }

    float jMillis() {
        return rest(1, last, J_SHARE, J_FLOOR, samples(J_REST_MILLIS)) + J_SHIFT;
    }

    private float rest(int step, int limit, float share, float floorFactor, int span) {
        float floor = Float.MAX_VALUE;
        for (int i = peak; (limit - i) * step >= span; i += step) {
            floor = Math.min(floor, highest(i, step, span));
        }
        float threshold = share * velocity[peak] + floorFactor * floor;
        threshold = Math.max(floor, Math.min(threshold, velocity[peak] / 2));
        int i = peak + step;
        while ((limit - i) * step > span && highest(i, step, span) > threshold) {
            i += step;
        }
        float drop = velocity[i - step] - velocity[i];
        float back = drop > 0 ? Math.max(0, Math.min(1, (threshold - velocity[i]) / drop)) : 0;
        return beat.millisAt(i - step * back);
    }

    private float highest(int from, int step, int span) {
        float highest = 0;
        for (int k = 0; k <= span; k++) {
            float value = velocity[from + k * step];
            highest = value > highest ? value : highest;
        }
        return highest;
    }

    private int samples(float millis) {
        return Math.max(1, (int) Math.round(millis * beat.sampleRateHz() / 1000));
    }
}
