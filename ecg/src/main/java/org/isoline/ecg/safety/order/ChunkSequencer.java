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

/**
 * Puts one stay's chunks in order, and hands each sample on once.
 *
 * <p>A missing chunk is awaited for 3 s of signal or one further chunk, whichever is longer, and for no more than 3 s
 * on the clock. Then it is a gap.
 */
public final class ChunkSequencer {
    private static final double WAIT_SECONDS = 3;
    private static final long WAIT_MICROS = 3_000_000;
    private static final int REMEMBERED = 16;
    private static final long NO_END = Long.MAX_VALUE;

    private final NavigableMap<Long, Held> held = new TreeMap<>();
    private SampleStream stream = SampleStream.NONE;
    private long nextSample;
    private long heldSamples;
    private long lastSample = NO_END;

    /** When the present stream's next chunk should have arrived, if it is as long as the last. */
    private long dueMicros;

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

    private record Held(SampleBlock block, long sinceMicros) {}

    private record Gap(long from, long to) {}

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
        boolean fresh = hold(block, nowMicros);
        if (fresh) {
            dueMicros = chunk.arrivedMicros() + stream.layout().microsAt(block.length());
            ended = false;
        }
        if (chunk.endOfStream() && block.endSample() >= nextSample) {
            lastSample = block.endSample();
        }
        handOn(sink);
        while (held.size() > 1 && heldSamples > WAIT_SECONDS * stream.layout().sampleRateHz()) {
            skipGap(sink);
        }
        if (fresh) {
            return Reception.TAKEN;
        }
        boolean missed = gaps.stream().anyMatch(gap -> block.firstSample() < gap.to && block.endSample() > gap.from);
        return missed ? Reception.TOO_LATE : Reception.DUPLICATE;
    }

    /** Whether the present stream's last sample has been handed on. */
    public boolean ended() {
        return ended;
    }

    /** Gives up what has been awaited for too long, and says whether there was any. */
    public boolean expire(long nowMicros, Sink sink) {
        long lastOverdue = -1;
        for (Held waiting : held.values()) {
            if (nowMicros - waiting.sinceMicros >= WAIT_MICROS) {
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
        heldSamples = 0;
        lastSample = NO_END;
    }

    /** Gives up all that is missing up to this chunk's end, if it is of the present stream. */
    public void skipPast(Chunk chunk) {
        if (chunk.stream().sameAs(stream)) {
            dropHeld();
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
        // Two devices that send at once must not take turns: neither would ever be analysed for long enough.
        if (earlier != null && !ended && chunk.arrivedMicros() - dueMicros < WAIT_MICROS) {
            return Reception.SUPERSEDED;
        }
        flush(sink);
        superseded.remove(earlier);
        if (!stream.equals(SampleStream.NONE)) {
            remember(superseded, new Superseded(stream, nextSample));
        }
        stream = earlier == null ? chunk.stream() : earlier.stream;
        nextSample =
                earlier == null ? 0 : Math.max(earlier.nextSample, chunk.block().firstSample());
        lastSample = NO_END;
        gaps.clear();
        sink.startStream(stream);
        return Reception.TAKEN;
    }

    /** Holds the parts of a block that are neither handed on nor held, and says whether there were any. */
    private boolean hold(SampleBlock block, long nowMicros) {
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
                add(new Held(part, nowMicros));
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
        remember(gaps, new Gap(nextSample, resumeAt));
        // A stream that is joined in mid-flow has lost nothing.
        if (nextSample > 0) {
            sink.gap(nextSample, resumeAt);
        }
        nextSample = resumeAt;
        handOn(sink);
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
        ended = fields.transfer("ended", ended);
        gaps = fields.list(
                "gaps",
                gaps,
                () -> new Gap(0, 0),
                (gap, each) -> new Gap(each.transfer("from", gap.from), each.transfer("to", gap.to)));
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
                () -> new Held(
                        new SampleBlock(0, new short[stream.layout().leads().size()][0]), 0),
                (one, each) ->
                        new Held(SignalFields.block(one.block, each), each.transfer("sinceMicros", one.sinceMicros)));
        if (fields.restoring()) {
            waiting.forEach(this::add);
        }
    }
}
