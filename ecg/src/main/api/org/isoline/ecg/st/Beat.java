package org.isoline.ecg.st;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.delineation.Boundaries;

/**
 * A heartbeat with its class and its landmarks.
 *
 * @param atMicros the time of its fiducial, which the boundaries are counted from
 * @param dominant whether it has the patient's prevailing shape, and so takes its boundaries from the averaged beat
 * @param rrMillis the time since the beat before, or NaN when there was none within reach
 */
public record Beat(
        long atMicros, BeatType type, boolean paced, boolean dominant, float rrMillis, Boundaries boundaries) {}
