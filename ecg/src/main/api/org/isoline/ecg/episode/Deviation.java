package org.isoline.ecg.episode;

/**
 * How far one lead's ST segment or T wave is from the reference now.
 *
 * @param microvolts signed; the last trusted value, and 0 before there was one
 * @param trusted false while the lead cannot be measured: an episode then neither opens nor closes
 * @param inEpisode whether an episode is open; the remaining fields mean nothing otherwise
 * @param sinceMicros the episode's start
 * @param peakMicrovolts its largest deviation so far, whose sign is the episode's
 */
public record Deviation(
        float microvolts, boolean trusted, boolean inEpisode, long sinceMicros, float peakMicrovolts, Cause cause) {
    public static final Deviation UNKNOWN = new Deviation(0, false, false, 0, 0, Cause.ISCHEMIA);
}
