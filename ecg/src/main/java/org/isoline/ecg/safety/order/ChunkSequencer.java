package org.isoline.ecg.safety.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.SignalFields;
import org.jspecify.annotations.Nullable;

/**
 * Puts one stay's chunks in order, and hands each sample on once.
 *
 * <p>A missing chunk is awaited for 3 s of signal or one further chunk, whichever is longer, and for no more than 3 s
 * on the clock. Then it is a gap.
 *
 * <p>A chunk can also claim a place that is not its own. That must cost the chunk, and not all that comes before that
 * place. So one that is hours ahead waits for a second to bear it out, one that is less far ahead is dropped while the
 * stream flows behind it, and if it was believed, the stream's next chunk undoes the jump. Numbers that name no source
 * are design choices, from no standard and no fit.
 */
public final class ChunkSequencer {
    private static final double WAIT_SECONDS = 3;
    private static final long WAIT_MICROS = 3_000_000;
    private static final int REMEMBERED = 16;
    private static final long NO_END = Long.MAX_VALUE;

    /** Samples that are this far ahead of the time that has passed may be misplaced. Set by inspection, like the next. */
    private static final long DOUBTFUL_MICROS = 10_000_000;

    private static final long WILD_MICROS = 3_600_000_000L;

    private final NavigableMap<Long, Held> held = new TreeMap<>();
    private SampleStream stream = SampleStream.NONE;
    private long nextSample;
    private long heldSamples;
    private long lastSample = NO_END;

    /** When the present stream's next chunk should have arrived, if it is as long as the last. */
    private long dueMicros;

    /** When samples were last handed on. */
    private long flowedMicros;

    private long chunkMicros;

    // Both count to two, as it only matters whether a chunk stands alone.
    private int chunksOfStream = 2;
    private int chunksSinceJump = 2;

    /** Since when chunks that fall in a gap have been the only ones to come, or 0. */
    private long behindSinceMicros;

    /** How much signal of earlier streams was refused since the present one last sent. */
    private long refusedMicros;

    /** A chunk that is hours ahead, until the next one bears it out. */
    private @Nullable SampleBlock stray;

    private boolean ended;
    private List<Gap> gaps = new ArrayList<>();
    private List<Superseded> superseded = new ArrayList<>();

    /** Takes the samples in order. */
    public interface Sink {
        void startStream(SampleStream stream);

        void accept(SampleBlock block);

        /** Samples of the present stream that are given up; the next block follows at once. */
        void gap(long fromSample, long toSample);

        void endStream();
    }

    private record Held(SampleBlock block, long sinceMicros, long arrivedMicros) {}

    /** A doubtful one is longer than the time that passed. */
    private record Gap(long from, long to, boolean doubtful) {
        boolean touches(SampleBlock block) {
            return block.firstSample() < to && block.endSample() > from;
        }
    }

    private record Superseded(SampleStream stream, long nextSample) {}

    /** The stream that is being handed on. */
    public SampleStream stream() {
        return stream;
    }

    /** The patient's clock after the last sample that was handed on. */
    public long handedOnToMicros() {
        return stream.microsAt(nextSample);
    }

    public Reception accept(Chunk chunk, long nowMicros, Sink sink) {
        if (!chunk.stream().sameAs(stream)) {
            Reception switched = switchTo(chunk, sink);
            if (switched != Reception.TAKEN) {
                return switched;
            }
        }
        SampleBlock block = chunk.block();
        // A gateway whose clock is ahead must not put off the time at which the stream counts as stopped.
        long arrivedMicros = Math.min(chunk.arrivedMicros(), nowMicros);
        if (setAside(chunk, nowMicros, arrivedMicros)) {
            return Reception.TAKEN;
        }
        Gap missed = gaps.stream().filter(gap -> gap.touches(block)).findFirst().orElse(null);
        if (missed != null && block.endSample() <= nextSample && jumpWasWrong(missed, block, arrivedMicros)) {
            goBack(missed, block, sink);
        }
        boolean fresh = hold(block, nowMicros, arrivedMicros);
        if (fresh) {
            chunkMicros = microsOf(block.length());
            dueMicros = arrivedMicros + chunkMicros;
            chunksOfStream = Math.min(chunksOfStream + 1, 2);
            ended = false;
            behindSinceMicros = 0;
            refusedMicros = 0;
        }
        if (chunk.endOfStream() && block.endSample() >= nextSample) {
            lastSample = block.endSample();
        }
        long before = nextSample;
        handOn(sink);
        if (nextSample > before) {
            dropMisplaced(block, nowMicros);
        }
        while (held.size() > 1 && heldSamples > WAIT_SECONDS * stream.layout().sampleRateHz()) {
            skipGap(sink);
        }
        return fresh ? Reception.TAKEN : missed != null ? Reception.TOO_LATE : Reception.DUPLICATE;
    }

    /** Whether the last chunk waits for another to bear it out, and so shows nothing of the patient yet. */
    public boolean inDoubt() {
        return stray != null;
    }

    private boolean setAside(Chunk chunk, long nowMicros, long arrivedMicros) {
        SampleBlock block = chunk.block();
        SampleBlock earlier = stray;
        stray = null;
        boolean wild = nextSample > 0
                && aheadMicros(block.firstSample(), arrivedMicros) > WILD_MICROS
                && chunk.endMicros() - arrivedMicros > WILD_MICROS;
        Map.Entry<Long, Held> previous = held.floorEntry(block.firstSample());
        if (!wild || (previous != null && follows(previous.getValue().block, block))) {
            return false;
        }
        if (earlier != null && follows(earlier, block)) {
            hold(earlier, nowMicros, arrivedMicros);
            return false;
        }
        stray = block;
        return true;
    }

    private boolean follows(SampleBlock earlier, SampleBlock block) {
        return block.endSample() > earlier.endSample()
                && microsOf(block.firstSample() - earlier.endSample()) <= DOUBTFUL_MICROS;
    }

    /** The stream flows on, so what has waited for long and is still far ahead of it is not where it claims to be. */
    private void dropMisplaced(SampleBlock flowing, long nowMicros) {
        if (held.isEmpty()) {
            return;
        }
        long nearSamples = Math.max(
                2L * flowing.length(), (long) (WAIT_SECONDS * stream.layout().sampleRateHz()));
        for (Held waiting :
                List.copyOf(held.tailMap(nextSample + nearSamples, false).values())) {
            if (nowMicros - waiting.sinceMicros >= WAIT_MICROS) {
                held.remove(waiting.block.firstSample());
                heldSamples -= waiting.block.length();
                lastSample = NO_END;
            }
        }
    }

    /** A chunk in a gap is merely late, unless it is the stream itself that goes on there. */
    private boolean jumpWasWrong(Gap gap, SampleBlock block, long arrivedMicros) {
        if (!gap.doubtful || microsOf(nextSample - block.endSample()) <= DOUBTFUL_MICROS) {
            return false;
        }
        if (behindSinceMicros == 0 || arrivedMicros < behindSinceMicros) {
            behindSinceMicros = arrivedMicros;
        }
        return chunksSinceJump < 2 || arrivedMicros - behindSinceMicros >= WAIT_MICROS;
    }

    private void goBack(Gap gap, SampleBlock block, Sink sink) {
        dropHeld();
        gaps.removeIf(later -> later.from >= gap.from);
        nextSample = Math.max(gap.from, block.firstSample());
        chunksSinceJump = 2;
        // Its clock steps back, as it may with a new stream.
        sink.startStream(stream);
    }

    /** Whether the present stream's last sample has been handed on. */
    public boolean ended() {
        return ended;
    }

    /** Gives up what has been awaited for too long, and says whether there was any. */
    public boolean expire(long nowMicros, Sink sink) {
        long lastOverdue = -1;
        for (Held waiting : held.values()) {
            // What came before it has been coming since, so the chunk that is missing now has not been awaited yet.
            boolean overtaken =
                    flowedMicros > waiting.arrivedMicros && Math.abs(nowMicros - flowedMicros) < WAIT_MICROS;
            if (nowMicros - waiting.sinceMicros >= WAIT_MICROS && !overtaken) {
                lastOverdue = waiting.block.firstSample();
            }
        }
        while (!held.isEmpty() && held.firstKey() <= lastOverdue) {
            skipGap(sink);
        }
        return lastOverdue >= 0;
    }

    /** Hands on all that is held, and ends the stream. */
    public void finish(Sink sink) {
        flush(sink);
        lastSample = nextSample;
        handOn(sink);
    }

    /** Forgets the samples that wait for earlier ones. */
    public void dropHeld() {
        held.clear();
        stray = null;
        heldSamples = 0;
        lastSample = NO_END;
    }

    /** Gives up all that is missing up to this chunk's end, if it is of the present stream. */
    public void skipPast(Chunk chunk) {
        if (chunk.stream().sameAs(stream)) {
            dropHeld();
            noteJump(chunk.block().firstSample(), chunk.arrivedMicros());
            nextSample = Math.max(nextSample, chunk.block().endSample());
            ended = chunk.endOfStream();
        }
    }

    private Reception switchTo(Chunk chunk, Sink sink) {
        Superseded earlier = superseded.stream()
                .filter(known -> known.stream.sameAs(chunk.stream()))
                .findFirst()
                .orElse(null);
        if (earlier != null && chunk.block().endSample() <= earlier.nextSample) {
            return Reception.DUPLICATE;
        }
        if (earlier != null && stillSends(chunk)) {
            refusedMicros += chunk.stream().layout().microsAt(chunk.block().length());
            return Reception.SUPERSEDED;
        }
        flush(sink);
        superseded.remove(earlier);
        if (!stream.equals(SampleStream.NONE)) {
            remember(superseded, new Superseded(stream, nextSample));
        }
        stream = earlier == null ? chunk.stream() : earlier.stream;
        nextSample = earlier == null ? 0 : earlier.nextSample;
        lastSample = NO_END;
        stray = null;
        gaps.clear();
        if (earlier != null && chunk.block().firstSample() > nextSample) {
            gaps.add(new Gap(nextSample, chunk.block().firstSample(), true));
            nextSample = chunk.block().firstSample();
        }
        chunksSinceJump = 0;
        chunksOfStream = earlier == null ? 0 : 2;
        sink.startStream(stream);
        return Reception.TAKEN;
    }

    /**
     * Two devices that send at once must not take turns: neither would ever be analysed for long enough. But a stream
     * of one chunk may be no device at all, only a chunk with a wrong heading.
     */
    private boolean stillSends(Chunk rival) {
        boolean lone = chunksOfStream < 2;
        if (lone && (rival.stream().id().equals(stream.id()) || refusedMicros >= chunkMicros + WAIT_MICROS)) {
            return false;
        }
        long overdueMicros = rival.arrivedMicros() - dueMicros;
        // Long before it is due, the clock has been set back.
        return !ended && overdueMicros < WAIT_MICROS && overdueMicros > -chunkMicros - WILD_MICROS;
    }

    /** Holds the parts of a block that are neither handed on nor held, and says whether there were any. */
    private boolean hold(SampleBlock block, long nowMicros, long arrivedMicros) {
        long before = heldSamples;
        long from = Math.max(block.firstSample(), nextSample);
        Map.Entry<Long, Held> previous = held.floorEntry(from);
        if (previous != null) {
            from = Math.max(from, previous.getValue().block.endSample());
        }
        while (from < block.endSample()) {
            Map.Entry<Long, Held> following = held.ceilingEntry(from);
            long to = following == null ? block.endSample() : Math.min(block.endSample(), following.getKey());
            if (to > from) {
                SampleBlock part = to - from == block.length()
                        ? block
                        : block.slice((int) (from - block.firstSample()), (int) (to - block.firstSample()));
                add(new Held(part, nowMicros, arrivedMicros));
            }
            from = following == null ? to : following.getValue().block.endSample();
        }
        return heldSamples > before;
    }

    private void add(Held waiting) {
        held.put(waiting.block.firstSample(), waiting);
        heldSamples += waiting.block.length();
    }

    private void handOn(Sink sink) {
        for (Held next = held.remove(nextSample); next != null; next = held.remove(nextSample)) {
            heldSamples -= next.block.length();
            nextSample = next.block.endSample();
            flowedMicros = next.arrivedMicros;
            chunksSinceJump = Math.min(chunksSinceJump + 1, 2);
            sink.accept(next.block);
        }
        if (nextSample >= lastSample) {
            boolean nothingFollowed = nextSample == lastSample && held.isEmpty();
            lastSample = NO_END;
            if (nothingFollowed && !ended) {
                ended = true;
                sink.endStream();
            }
        }
    }

    private void flush(Sink sink) {
        while (!held.isEmpty()) {
            skipGap(sink);
        }
    }

    private void skipGap(Sink sink) {
        long resumeAt = held.firstKey();
        noteJump(resumeAt, held.firstEntry().getValue().arrivedMicros);
        // A stream that is joined in mid-flow has lost nothing.
        if (nextSample > 0) {
            sink.gap(nextSample, resumeAt);
        }
        nextSample = resumeAt;
        handOn(sink);
    }

    private void noteJump(long toSample, long arrivedMicros) {
        if (toSample > nextSample) {
            remember(
                    gaps,
                    new Gap(
                            nextSample,
                            toSample,
                            nextSample == 0 || aheadMicros(toSample, arrivedMicros) > DOUBTFUL_MICROS));
            chunksSinceJump = 0;
        }
    }

    /** By how much a sample is further on than the time since the last ones accounts for. */
    private long aheadMicros(long sample, long arrivedMicros) {
        return microsOf(sample - nextSample) - Math.max(0, arrivedMicros - flowedMicros);
    }

    private long microsOf(long samples) {
        return stream.layout().microsAt(samples);
    }

    private SampleBlock blankBlock() {
        return new SampleBlock(0, new short[stream.layout().leads().size()][0]);
    }

    private static <T> void remember(List<T> recent, T item) {
        recent.add(item);
        if (recent.size() > REMEMBERED) {
            recent.remove(0);
        }
    }

    /** The first sample of the stream that has not been handed on. */
    public long nextSample() {
        return nextSample;
    }

    public void transfer(Fields fields) {
        stream = fields.value("stream", stream, SignalFields::stream);
        nextSample = fields.transfer("nextSample", nextSample);
        lastSample = fields.transfer("lastSample", lastSample);
        dueMicros = fields.transfer("dueMicros", dueMicros);
        flowedMicros = fields.transfer("flowedMicros", flowedMicros);
        chunksSinceJump = fields.transfer("chunksSinceJump", chunksSinceJump);
        behindSinceMicros = fields.transfer("behindSinceMicros", behindSinceMicros);
        chunkMicros = fields.transfer("chunkMicros", chunkMicros);
        chunksOfStream = fields.transfer("chunksOfStream", chunksOfStream);
        refusedMicros = fields.transfer("refusedMicros", refusedMicros);
        stray = fields.optional("stray", stray, this::blankBlock, SignalFields::block);
        ended = fields.transfer("ended", ended);
        gaps = fields.list(
                "gaps",
                gaps,
                () -> new Gap(0, 0, false),
                (gap, each) -> new Gap(
                        each.transfer("from", gap.from),
                        each.transfer("to", gap.to),
                        each.transfer("doubtful", gap.doubtful)));
        superseded = fields.list(
                "superseded",
                superseded,
                () -> new Superseded(SampleStream.NONE, 0),
                (old, each) -> new Superseded(
                        each.value("stream", old.stream, SignalFields::stream),
                        each.transfer("nextSample", old.nextSample)));
        List<Held> waiting = fields.list(
                "held",
                List.copyOf(held.values()),
                () -> new Held(blankBlock(), 0, 0),
                (one, each) -> new Held(
                        SignalFields.block(one.block, each),
                        each.transfer("sinceMicros", one.sinceMicros),
                        each.transfer("arrivedMicros", one.arrivedMicros)));
        if (fields.restoring()) {
            waiting.forEach(this::add);
        }
    }
}
