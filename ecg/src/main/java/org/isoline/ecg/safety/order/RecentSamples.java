package org.isoline.ecg.safety.order;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;

/** Picks the samples that led up to a snapshot out of chunks that may repeat, overlap or come out of order. */
public final class RecentSamples {
    /** Longer than any filter's memory and the detector's learning. */
    private static final double LONGEST_SECONDS = 12;

    private RecentSamples() {}

    /** The blocks of this stream that run up to {@code endSample} without a gap. */
    public static List<SampleBlock> upTo(SampleStream stream, long endSample, List<Chunk> chunks) {
        long earliest = endSample - (long) (LONGEST_SECONDS * stream.layout().sampleRateHz());
        List<SampleBlock> latestFirst = chunks.stream()
                .filter(chunk -> chunk.stream().sameAs(stream))
                .map(Chunk::block)
                .sorted(Comparator.comparingLong(SampleBlock::firstSample).reversed())
                .toList();
        List<SampleBlock> run = new ArrayList<>();
        long start = endSample;
        for (SampleBlock block : latestFirst) {
            long from = Math.max(earliest, block.firstSample());
            if (from < start && block.endSample() >= start) {
                run.add(block.slice((int) (from - block.firstSample()), (int) (start - block.firstSample())));
                start = from;
            }
        }
        Collections.reverse(run);
        return run;
    }
}
