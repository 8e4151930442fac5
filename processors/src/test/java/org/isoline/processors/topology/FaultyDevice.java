package org.isoline.processors.topology;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.processors.ProcessedWard;
import org.isoline.schemas.avro.SampleChunk;

/** A bedside device and its gateway that misbehave in one way after another, as a seed chooses. */
final class FaultyDevice {
    static final String STAY = "a";
    private static final int REFUSAL_EVERY_SECONDS = 30;

    /** What it does for a while. */
    enum Fault {
        NONE,
        SILENT,
        BUFFERS,
        LOSES_CHUNKS,
        REORDERS,
        REPEATS_ITSELF,
        TRICKLES,
        REFUSED,
        LEADS_OFF,
        WILD_PLACES,
        WILD_STARTS,
        NEW_STREAM_EACH_CHUNK,
        COUNTS_FROM_ZERO,
        SIGNED_OFF,
        SECOND_DEVICE
    }

    private final Random random;
    private final SignalLayout layout;
    private final List<SampleBlock> seconds;
    private final Deque<SampleChunk> unsent = new ArrayDeque<>();
    private Fault fault = Fault.NONE;
    private int faultSince;
    private int streams;
    private Instant streamStart = DrivenPartition.START;
    private long streamFirstSample;

    FaultyDevice(Random random, SignalLayout layout, List<SampleBlock> seconds) {
        this.random = random;
        this.layout = layout;
        this.seconds = seconds;
    }

    Fault fault() {
        return fault;
    }

    void begin(Fault next, int second) {
        fault = next;
        faultSince = second;
        if (next == Fault.COUNTS_FROM_ZERO) {
            streamFirstSample = seconds.get(second).firstSample();
        }
    }

    /** Begins a new stream, with the device's clock perhaps set anew. */
    void restart(int second) {
        streams++;
        streamFirstSample = seconds.get(second).firstSample();
        streamStart = DrivenPartition.START.plusSeconds(second + (random.nextBoolean() ? 0 : wildSeconds()));
    }

    /** One chunk of the patient's first second, under a heading that is wrong in one way. */
    SampleChunk wildChunk(int second) {
        SampleChunk chunk = chunkOf(second, seconds.get(0));
        switch (random.nextInt(5)) {
            case 0 -> chunk.setStreamStart(streamStart.plusSeconds(wildSeconds()));
            case 1 -> chunk.setStream("stray");
            case 2 -> chunk.setEndOfStream(true);
            case 3 -> chunk.setSampleRateHz(500);
            default -> chunk.setFirstSample(wildPlace(chunk));
        }
        return chunk;
    }

    /** Whether the gateway reports in this second that it refuses the chunks. */
    boolean reportsRefusal(int second) {
        return fault == Fault.REFUSED && (second - faultSince) % REFUSAL_EVERY_SECONDS == 0;
    }

    /** What reaches Isoline at the end of this second. */
    List<SampleChunk> send(int second) {
        if (fault == Fault.NEW_STREAM_EACH_CHUNK) {
            restart(second);
        }
        SampleChunk chunk =
                chunkOf(second, fault == Fault.LEADS_OFF ? blank(seconds.get(second)) : seconds.get(second));
        return switch (fault) {
            case NONE, LEADS_OFF, NEW_STREAM_EACH_CHUNK, COUNTS_FROM_ZERO -> flushed(chunk);
            case SILENT, REFUSED -> List.of();
            case BUFFERS -> held(chunk, false);
            case TRICKLES -> held(chunk, second % 7 == 0);
            case LOSES_CHUNKS -> random.nextInt(3) == 0 ? List.of() : List.of(chunk);
            case REORDERS -> second % 3 == 0 ? shuffled(flushed(chunk)) : held(chunk, false);
            case REPEATS_ITSELF -> List.of(chunkOf(faultSince, seconds.get(faultSince)));
            case WILD_PLACES ->
                List.of(SampleChunk.newBuilder(chunk)
                        .setFirstSample(wildPlace(chunk))
                        .build());
            case WILD_STARTS ->
                List.of(SampleChunk.newBuilder(chunk)
                        .setStreamStart(streamStart.plusSeconds(wildSeconds()))
                        .build());
            case SIGNED_OFF ->
                second == faultSince
                        ? List.of(SampleChunk.newBuilder(chunk)
                                .setEndOfStream(true)
                                .build())
                        : List.of();
            case SECOND_DEVICE -> List.of(chunk, healthyNeighbour(second));
        };
    }

    private SampleChunk healthyNeighbour(int second) {
        SampleBlock block = new SampleBlock(
                seconds.get(second - faultSince).firstSample(),
                seconds.get(second % 20).counts());
        SampleChunk chunk = ProcessedWard.chunk(STAY, layout, block, DrivenPartition.START.plusSeconds(faultSince));
        chunk.setStream("neighbour " + faultSince);
        return chunk;
    }

    private SampleChunk chunkOf(int second, SampleBlock samples) {
        long firstSample = Math.max(0, seconds.get(second).firstSample() - streamFirstSample);
        SampleChunk chunk =
                ProcessedWard.chunk(STAY, layout, new SampleBlock(firstSample, samples.counts()), streamStart);
        chunk.setStream(Integer.toString(streams));
        return chunk;
    }

    private List<SampleChunk> held(SampleChunk chunk, boolean letOneGo) {
        unsent.add(chunk);
        return letOneGo ? List.of(unsent.remove()) : List.of();
    }

    private List<SampleChunk> flushed(SampleChunk chunk) {
        unsent.add(chunk);
        List<SampleChunk> all = new ArrayList<>(unsent);
        unsent.clear();
        return all;
    }

    private List<SampleChunk> shuffled(List<SampleChunk> chunks) {
        Collections.shuffle(chunks, random);
        return chunks;
    }

    private static SampleBlock blank(SampleBlock block) {
        short[][] counts = new short[block.counts().length][block.length()];
        Arrays.stream(counts).forEach(lead -> Arrays.fill(lead, SampleBlock.MISSING));
        return new SampleBlock(block.firstSample(), counts);
    }

    private long wildPlace(SampleChunk chunk) {
        return Math.max(0, chunk.getFirstSample() + (long) (wildSeconds() * layout.sampleRateHz()));
    }

    /** From seconds to months, either way. */
    long wildSeconds() {
        return (random.nextInt(3) == 0 ? -1 : 1) * Math.round(Math.pow(10, 0.5 + 6.5 * random.nextDouble()));
    }
}
