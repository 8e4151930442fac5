package org.isoline.ecg.safety.beats.detection;

import java.util.Arrays;

/** The published detectors' transforms, each as the product of two linear filters' outputs. */
final class ClassicTransform implements QrsTransform {
    private static final float[] SLOPE = {-1, 0, 1};

    private final float[] first;
    private final float[] second;
    private final int smoothing;

    private ClassicTransform(float[] first, float[] second, int smoothing) {
        this.first = first;
        this.second = second;
        this.smoothing = smoothing;
    }

    /** Pan and Tompkins's low-pass, high-pass and derivative, squared and integrated over 150 ms. */
    static QrsTransform panTompkins() {
        float[] highPass = mean(21);
        for (int i = 0; i < highPass.length; i++) {
            highPass[i] = (i == highPass.length / 2 ? 1 : 0) - highPass[i];
        }
        float[] kernel = chain(mean(4), mean(4), highPass, SLOPE, new float[] {2});
        return new ClassicTransform(kernel, kernel, 9);
    }

    /** The Hilbert transform of the derivative, which peaks where the slope changes sign. */
    static QrsTransform hilbert() {
        float[] hilbert = new float[19];
        for (int lag = -9; lag <= 9; lag += 2) {
            hilbert[lag + 9] = (float) ((1 + StrictMath.cos(Math.PI * lag / 11)) / (Math.PI * lag));
        }
        float[] kernel = chain(mean(3), SLOPE, hilbert, new float[] {1.5f});
        return new ClassicTransform(kernel, kernel, 3);
    }

    /** Two neighbouring scales of the quadratic spline wavelet, about 8 to 27 and 4 to 14 Hz: a QRS shows in both. */
    static QrsTransform wavelet() {
        float[] spline = {0.125f, 0.375f, 0.375f, 0.125f};
        float[] spreadSpline = {0.125f, 0, 0.375f, 0, 0.375f, 0, 0.125f};
        return new ClassicTransform(
                chain(spline, new float[] {-2, 0, 2}), chain(spline, spreadSpline, new float[] {-2, 0, 0, 0, 2}), 6);
    }

    private static float[] mean(int length) {
        float[] kernel = new float[length];
        Arrays.fill(kernel, 1f / length);
        return kernel;
    }

    private static float[] chain(float[]... kernels) {
        float[] result = {1};
        for (float[] kernel : kernels) {
            float[] longer = new float[result.length + kernel.length - 1];
            for (int i = 0; i < result.length; i++) {
                for (int k = 0; k < kernel.length; k++) {
                    longer[i + k] += result[i] * kernel[k];
                }
            }
            result = longer;
        }
        return result;
    }

    @Override
    public int reach() {
        return second.length / 2;
    }

    @Override
    public int smoothing() {
        return smoothing;
    }

    @Override
    public void energy(float[] input, int length, float[] energy) {
        for (int i = 0; i < length; i++) {
            energy[i] = Math.max(0, filter(first, input, i + reach()) * filter(second, input, i + reach()));
        }
    }

    private static float filter(float[] kernel, float[] input, int centre) {
        float sum = 0;
        for (int k = 0; k < kernel.length; k++) {
            sum += kernel[k] * input[centre - kernel.length / 2 + k];
        }
        return sum;
    }
}
