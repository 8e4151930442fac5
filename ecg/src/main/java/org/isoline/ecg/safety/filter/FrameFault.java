package org.isoline.ecg.safety.filter;

/** What can be wrong with a frame of one lead's raw samples. */
public enum FrameFault {
    /** Samples are missing, or sit at a rail. */
    ABSENT,
    /** A step that no heart makes: the signal wrapped around its range, or an electrode moved. */
    JUMP,
    /** A peak is cut off. */
    CLIPPED,
    /** The whole trace is thrown far off its baseline, as when an amplifier is blocked. */
    DISPLACED,
    /** Nothing moves by as much as a small QRS. This is no fault between beats. */
    FLAT
}
