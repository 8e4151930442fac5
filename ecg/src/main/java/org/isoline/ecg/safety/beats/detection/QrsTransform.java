package org.isoline.ecg.safety.beats.detection;

import org.isoline.ecg.qrs.QrsMethod;

/** Turns one channel into an energy that is large in a QRS complex. All work on ticks of 8 ms, with no delay. */
interface QrsTransform {
    /** The most ticks that any transform needs on each side. */
    int MAX_REACH = 14;

    /** Ticks of input needed on each side. */
    int reach();

    /** Half the width, in ticks, over which the energy is then averaged. */
    int smoothing();

    /** {@code input} holds {@code length} ticks with {@link #reach()} more on each side. */
    void energy(float[] input, int length, float[] energy);

    static QrsTransform of(QrsMethod method) {
        return switch (method) {
            case ISOLINE -> new Curvature();
            case PAN_TOMPKINS -> ClassicTransform.panTompkins();
            case HILBERT -> ClassicTransform.hilbert();
            case WAVELET -> ClassicTransform.wavelet();
        };
    }
}
