package org.isoline.station.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.kafka.history.TopicRead;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.samples.ChunkTime;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.json.ApiJson;
import org.isoline.station.json.SignalChunk;
import org.jspecify.annotations.Nullable;

/** The raw signal of a span, with the beats that were found in it. */
final class Strip {
    /** Chunks arrive a little out of order, and a beat is reported a little after it happened. */
    private static final Duration DISORDER = Duration.ofSeconds(4);

    private Strip() {}

    static ObjectNode read(TopicRead reading, String stay, @Nullable StayStatus status, PatientSpan span) {
        // Keyed by their start, which drops repeats.
        Map<Long, ObjectNode> pieces = new TreeMap<>();
        ObjectNode strip = ApiJson.object().put("fromMicros", span.fromMicros()).put("toMicros", span.toMicros());
        reading.of(Topics.SAMPLES, stay)
                .around(
                        span.widenedBy(DISORDER),
                        chunk -> ChunkTime.startMicros(chunk, status),
                        found -> SignalChunk.of(found.value(), status)
                                .filter(signal -> signal.endMicros() > span.fromMicros()
                                        && signal.startMicros() < span.toMicros())
                                .ifPresent(signal -> {
                                    pieces.putIfAbsent(
                                            signal.startMicros(),
                                            signal.toJson(signal.leads(), span.fromMicros(), span.toMicros()));
                                    strip.put("receivedAt", found.receivedAt().toString());
                                }));
        strip.set("pieces", ApiJson.array(pieces.values()));
        ArrayNode beats = strip.putArray("beats");
        reading.of(Topics.BEATS, stay)
                .around(
                        span.widenedBy(DISORDER),
                        BeatBatch::getAnalysedToMicros,
                        found -> found.value().getBeats().stream()
                                .filter(beat -> span.holds(beat.getAtMicros()))
                                .forEach(beat -> beats.add(ApiJson.of(beat))));
        return strip;
    }
}
