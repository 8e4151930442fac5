package org.isoline.station.disclosure;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.kafka.history.TopicRead;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.samples.ChunkTime;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.json.SignalChunk;
import org.jspecify.annotations.Nullable;

/**
 * Reads a stay's chunks onto the patient's clock. The stay's status places its present stream. An earlier one is placed
 * as the engine placed it: a device that restarts with its clock set back goes on from where it was.
 */
final class SignalTimeline {
    /** Chunks arrive a little out of order. */
    private static final Duration DISORDER = Duration.ofSeconds(4);

    private final @Nullable StayStatus status;
    private final Map<String, Long> shiftsMicros = new HashMap<>();
    private long endMicros = Long.MIN_VALUE;

    private SignalTimeline(@Nullable StayStatus status) {
        this.status = status;
    }

    /** Visits the chunks of a span, and the nearest on either side. */
    static void around(
            TopicRead reading,
            String stay,
            @Nullable StayStatus status,
            PatientSpan span,
            Consumer<SignalChunk> visitor) {
        SignalTimeline timeline = new SignalTimeline(status);
        reading.of(Topics.SAMPLES, stay)
                .around(
                        span.widenedBy(DISORDER),
                        chunk -> ChunkTime.startMicros(chunk, status),
                        found -> timeline.place(found.value()).ifPresent(visitor));
    }

    static void whole(TopicRead reading, String stay, @Nullable StayStatus status, Consumer<SignalChunk> visitor) {
        SignalTimeline timeline = new SignalTimeline(status);
        reading.of(Topics.SAMPLES, stay)
                .each(Instant.EPOCH, found -> timeline.place(found.value()).ifPresent(visitor));
    }

    private Optional<SignalChunk> place(SampleChunk chunk) {
        return SignalChunk.of(chunk, status).map(signal -> {
            boolean isPresent = status != null && status.getStream().equals(chunk.getStream());
            long shift = shiftsMicros.computeIfAbsent(
                    chunk.getStream(),
                    stream -> isPresent ? 0 : Math.max(endMicros, signal.startMicros()) - signal.startMicros());
            endMicros = signal.endMicros() + shift;
            return new SignalChunk(chunk, signal.startMicros() + shift, signal.counts());
        });
    }
}
