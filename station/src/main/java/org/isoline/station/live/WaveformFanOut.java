package org.isoline.station.live;

import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** Hands raw chunks to the pages that show their beds. While no page shows one, the samples topic is not read. */
public final class WaveformFanOut implements AutoCloseable {
    /** So that the first page does not wait for its first chunk. */
    private static final Duration HEAD_START = Duration.ofSeconds(2);

    private static final Duration FETCH_INTERVAL = Duration.ofMillis(200);

    /** Above the largest chunk. A page that reads too slowly loses the oldest, and shows a gap. */
    private static final int WAITING_BYTES = 4 << 20;

    private final Cluster cluster;
    private final Clock clock;
    private final Set<Tap> taps = new CopyOnWriteArraySet<>();
    private @Nullable Follower follower;

    public WaveformFanOut(Cluster cluster, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
    }

    synchronized Tap tap(Set<String> stays) {
        Tap tap = new Tap(stays);
        if (!stays.isEmpty()) {
            taps.add(tap);
            if (follower == null) {
                follower = cluster.follow("station-waves")
                        .undecodedSince(Topics.SAMPLES, clock.instant().minus(HEAD_START), this::offer)
                        .every(FETCH_INTERVAL)
                        .start();
            }
        }
        return tap;
    }

    @Override
    public synchronized void close() {
        if (follower != null) {
            follower.close();
            follower = null;
        }
    }

    private synchronized void release(Tap tap) {
        taps.remove(tap);
        if (taps.isEmpty()) {
            close();
        }
    }

    private void offer(ConsumerRecord<String, byte[]> record) {
        if (record.key() != null && record.value() != null) {
            taps.stream().filter(tap -> tap.stays.contains(record.key())).forEach(tap -> tap.add(record.value()));
        }
    }

    /** One page's chunks. The follower's thread adds them; the page's own thread decodes them. */
    final class Tap implements AutoCloseable {
        private final Set<String> stays;
        private final Deque<byte[]> waiting = new ArrayDeque<>();
        private int waitingBytes;

        private Tap(Set<String> stays) {
            this.stays = stays;
        }

        List<SampleChunk> drain() {
            return takeAll().stream()
                    .flatMap(value -> decode(value).stream())
                    .filter(chunk -> stays.contains(chunk.getStay()))
                    .toList();
        }

        @Override
        public void close() {
            release(this);
        }

        private synchronized void add(byte[] value) {
            waiting.add(value);
            waitingBytes += value.length;
            while (waitingBytes > WAITING_BYTES) {
                waitingBytes -= waiting.remove().length;
            }
        }

        private synchronized List<byte[]> takeAll() {
            List<byte[]> values = List.copyOf(waiting);
            waiting.clear();
            waitingBytes = 0;
            return values;
        }

        private Optional<SampleChunk> decode(byte[] value) {
            try {
                return Optional.of(cluster.codec(Topics.SAMPLES).decode(value));
            } catch (MalformedRecordException rejectedByTheProcessor) {
                return Optional.empty();
            }
        }
    }
}
