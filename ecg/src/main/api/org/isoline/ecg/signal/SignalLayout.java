package org.isoline.ecg.signal;

import java.util.HashSet;
import java.util.List;

/**
 * What a stream of samples looks like.
 *
 * @param leads names, standard where known ({@code aVR}, {@code V4})
 * @param microvoltsPerUnit the size of one count, for each lead
 */
public record SignalLayout(double sampleRateHz, List<String> leads, List<Double> microvoltsPerUnit) {
    public static final int MIN_RATE_HZ = 50;
    public static final int MAX_RATE_HZ = 2000;
    public static final int MAX_LEADS = 15;

    /** Throws {@link IllegalArgumentException} with a message fit for the sender. */
    public SignalLayout {
        leads = List.copyOf(leads);
        microvoltsPerUnit = List.copyOf(microvoltsPerUnit);
        if (!(sampleRateHz >= MIN_RATE_HZ && sampleRateHz <= MAX_RATE_HZ)) {
            throw new IllegalArgumentException("the sample rate must be from %d to %d Hz, but is %s"
                    .formatted(MIN_RATE_HZ, MAX_RATE_HZ, sampleRateHz));
        }
        if (leads.isEmpty() || leads.size() > MAX_LEADS) {
            throw new IllegalArgumentException(
                    "there must be 1 to %d leads, but there are %d".formatted(MAX_LEADS, leads.size()));
        }
        if (new HashSet<>(leads).size() < leads.size()) {
            throw new IllegalArgumentException("a lead is named twice in " + leads);
        }
        if (microvoltsPerUnit.size() != leads.size()
                || !microvoltsPerUnit.stream().allMatch(scale -> Double.isFinite(scale) && scale > 0)) {
            throw new IllegalArgumentException("each lead needs a scale above 0 microvolts per unit");
        }
    }

    /** The time from the stream's first sample to this one. */
    public long microsAt(long sampleIndex) {
        return Math.round(sampleIndex * 1e6 / sampleRateHz);
    }
}
