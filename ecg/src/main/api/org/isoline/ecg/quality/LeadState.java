package org.isoline.ecg.quality;

/** How far a lead can be trusted. */
public enum LeadState {
    GOOD,
    /** Attached, but too noisy to measure, clipping or wrapping around its range. */
    POOR,
    /** Missing, flagged off, at a rail, or flat while the heart is not known to have stopped. */
    OFF
}
