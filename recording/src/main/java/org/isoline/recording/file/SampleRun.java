package org.isoline.recording.file;

/**
 * A few seconds of some channels, without a gap.
 *
 * @param startSeconds from the start of the recording
 * @param values by channel, then sample, in each channel's own unit and at its own rate; NaN is a missing sample
 */
public record SampleRun(double startSeconds, double[][] values) {}
