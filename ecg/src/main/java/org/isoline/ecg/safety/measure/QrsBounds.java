package org.isoline.ecg.safety.measure;

import org.isoline.ecg.delineation.Complex;

/**
 * The QRS onset and the J point, where the spatial velocity (the summed steepness of all leads) comes to rest on either
 * side of its peak. A notch is no rest: the velocity must stay low for a while.
 *
 * <p>The numbers were set against the experts' marks in LUDB.
 */
final class QrsBounds {
    private static final float SLOPE_HALF_MILLIS = 4;
    private static final float CORE_MILLIS = 70;
    private static final float EARLIEST_MILLIS = -170;
    private static final float LATEST_MILLIS = 190;
    /** In noise or flutter the velocity never falls to zero, so rest is counted from its quietest stretch. */
    private static final float FLOOR_FACTOR = 1.5f;

    private static final Edge ONSET = new Edge(-1, 0.06f, 12, 5);
    private static final Edge J = new Edge(1, 0.08f, 16, 3);
    /** So wide a complex has often run into a P wave or what is left of a pacing spike, which this edge passes over. */
    private static final float WIDE_MILLIS = 160;

    private static final Edge WIDE_ONSET = new Edge(-1, 0.13f, 8, 8);

    private final Complex beat;
    private final float[] velocity;
    private final int first;
    private final int last;
    private final int peak;

    /**
     * How one end of the complex is sought.
     *
     * @param step -1 to search back from the peak, 1 to search on
     * @param share the part of the peak velocity that counts as rest
     * @param tailMillis how far the wave goes on below that velocity
     */
    private record Edge(int step, float share, float restMillis, float tailMillis) {}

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

    float onsetMillis(float jMillis) {
        float onset = find(ONSET, first);
        return jMillis - onset > WIDE_MILLIS ? find(WIDE_ONSET, first) : onset;
    }

    float jMillis() {
        return find(J, last);
    }

    private float find(Edge edge, int limit) {
        int step = edge.step();
        int span = samples(edge.restMillis());
        float floor = Float.MAX_VALUE;
        for (int i = peak; (limit - i) * step >= span; i += step) {
            floor = Math.min(floor, highest(i, step, span));
        }
        float threshold = edge.share() * velocity[peak] + FLOOR_FACTOR * floor;
        threshold = Math.max(floor, Math.min(threshold, velocity[peak] / 2));
        int i = peak + step;
        while ((limit - i) * step > span && highest(i, step, span) > threshold) {
            i += step;
        }
        float drop = velocity[i - step] - velocity[i];
        float back = drop > 0 ? Math.max(0, Math.min(1, (threshold - velocity[i]) / drop)) : 0;
        return beat.millisAt(i - step * back) + step * edge.tailMillis();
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
