package org.isoline.ecg.signal;

import java.util.Arrays;

/**
 * Consecutive samples of every lead, as 16-bit counts. Files and gateways both pack into this form, which is why a
 * recording gives the same result with and without Kafka.
 *
 * @param firstSample the index of the first one, counted from the start of its stream
 * @param counts indexed by lead, then sample; not copied
 */
public record SampleBlock(long firstSample, short[][] counts) {
    /** Stands for a sample that was not taken, or a lead that the device flags as off. */
    public static final short MISSING = Short.MIN_VALUE;

    public int length() {
        return counts[0].length;
    }

    /** The index that the next block should start at. */
    public long endSample() {
        return firstSample + length();
    }

    /** A copy of the samples at offsets {@code from} (inclusive) to {@code to} (exclusive). */
    public SampleBlock slice(int from, int to) {
        short[][] part = new short[counts.length][];
        Arrays.setAll(part, lead -> Arrays.copyOfRange(counts[lead], from, to));
        return new SampleBlock(firstSample + from, part);
    }
}
