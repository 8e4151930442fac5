package org.isoline.ecg.qrs;

/** The selectable QRS detectors. */
public enum QrsMethod {
    /** Weighs each lead by its own noise and chooses among candidates by shape and rhythm. */
    ISOLINE,
    /** Pan and Tompkins 1985: the squared slope of the 5 to 15 Hz band, integrated. */
    PAN_TOMPKINS,
    /** Tseng 2016: the Hilbert transform of the derivative. */
    HILBERT,
    /** Martínez 2004: modulus maxima of a quadratic spline wavelet. */
    WAVELET
}
