package org.isoline.ecg.ordering;

import org.isoline.ecg.signal.SampleBlock;

/**
 * Samples as they are delivered: perhaps twice, overlapping or out of order.
 *
 * @param endOfStream true when nothing follows these samples
 * @param arrivedMicros when they reached Isoline, on the wall clock
 */
public record Chunk(SampleStream stream, SampleBlock block, boolean endOfStream, long arrivedMicros) {
    /** Samples from a file, which count as arriving the moment they were taken. */
    public static Chunk recorded(SampleStream stream, SampleBlock block) {
        return new Chunk(stream, block, false, stream.microsAt(block.endSample()));
    }

    /** The patient's clock after the last sample. */
    public long endMicros() {
        return stream.microsAt(block.endSample());
    }
}
