package org.isoline.station.live;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.json.ApiJson;

/** Each stay's newest numbers. They stay undecoded until a page shows the stay. Thread-safe. */
public final class LatestVitals implements AutoCloseable {
    private static final Duration FORGOTTEN_AFTER = Duration.ofHours(1);

    /** Pages are sent numbers once a second. */
    private static final Duration FETCH_INTERVAL = Duration.ofMillis(300);

    /** Numbers from signal that waited this long at its gateway describe the past. */
    private static final Duration LATE = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final Clock clock;
    private final Map<String, Heard> beats = new ConcurrentHashMap<>();
    private final Map<String, Heard> trends = new ConcurrentHashMap<>();
    private final Follower follower;
    private Instant nextSweep = Instant.EPOCH;

    private record Heard(Instant at, ByteBuffer value) {}

    public LatestVitals(Cluster cluster, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
        follower = cluster.follow("station-vitals")
                .undecodedSince(Topics.BEATS, clock.instant(), record -> keep(beats, record))
                .undecodedSince(Topics.TRENDS, clock.instant(), record -> keep(trends, record))
                .every(FETCH_INTERVAL)
                .start();
    }

    /** Each part says how old it is, so that the page can tell a steady number from a frozen one. */
    ObjectNode toJson(String stay) {
        ObjectNode json = ApiJson.object().put("stay", stay);
        read(
                beats,
                Topics.BEATS,
                stay,
                json,
                batch -> ApiJson.of(batch)
                        .put("late", batch.getChunkArrivedAt().plus(LATE).isBefore(clock.instant()))
                        .remove(List.of("stay", "beats", "classifier", "chunkArrivedAt")));
        read(trends, Topics.TRENDS, stay, json, ApiJson::of);
        return json;
    }

    List<String> leadsOff(String stay) {
        return Optional.ofNullable(beats.get(stay))
                .flatMap(heard -> decode(Topics.BEATS, heard))
                .map(BeatBatch::getLeadsOff)
                .orElse(List.of());
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    @Override
    public void close() {
        follower.close();
    }

    private <V extends SpecificRecord> void read(
            Map<String, Heard> newest, Topic<V> topic, String stay, ObjectNode into, Function<V, ObjectNode> shown) {
        Heard heard = newest.get(stay);
        if (heard != null) {
            long ageMillis = Duration.between(heard.at(), clock.instant()).toMillis();
            decode(topic, heard)
                    .ifPresent(
                            value -> into.set(topic.name(), shown.apply(value).put("ageMillis", ageMillis)));
        }
    }

    private <V extends SpecificRecord> Optional<V> decode(Topic<V> topic, Heard heard) {
        try {
            return Optional.of(cluster.codec(topic).decode(heard.value().array()));
        } catch (MalformedRecordException unreadable) {
            return Optional.empty();
        }
    }

    private void keep(Map<String, Heard> newest, ConsumerRecord<String, byte[]> record) {
        Instant now = clock.instant();
        if (record.key() != null && record.value() != null) {
            newest.put(record.key(), new Heard(now, ByteBuffer.wrap(record.value())));
        }
        if (now.isAfter(nextSweep)) {
            nextSweep = now.plus(FORGOTTEN_AFTER);
            Stream.of(beats, trends)
                    .forEach(all -> all.values()
                            .removeIf(heard -> heard.at().plus(FORGOTTEN_AFTER).isBefore(now)));
        }
    }
}
