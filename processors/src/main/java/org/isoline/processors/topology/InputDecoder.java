package org.isoline.processors.topology;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.processors.records.Micros;
import org.isoline.processors.stay.Input;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.ChunkBounds;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** Decodes and checks what producers send. It waits while it needs a schema registry that is away. */
public final class InputDecoder {
    private static final int MAX_NAME_LENGTH = 256;
    private static final int MAX_DETAIL_LENGTH = 1000;

    private static final int MAX_PATIENT_BYTES = 256 << 10;

    private final Cluster cluster;

    public InputDecoder(Cluster cluster) {
        this.cluster = cluster;
    }

    public Input samples(byte @Nullable [] key, byte @Nullable [] value, int partition) {
        return chunk(Topics.SAMPLES, key, value, partition);
    }

    Input live(byte @Nullable [] key, byte @Nullable [] value, int partition) {
        Input input = chunk(Topics.LIVE, key, value, partition);
        return input instanceof Input.Samples samples ? new Input.Live(samples) : input;
    }

    private Input chunk(Topic<SampleChunk> topic, byte @Nullable [] key, byte @Nullable [] value, int partition) {
        return checked(() -> {
            SampleChunk chunk = cluster.codec(topic).decode(value);
            checkKey(key, chunk.getStay(), partition);
            require(!chunk.getBed().isBlank(), "the bed is empty");
            return new Input.Samples(name("bed", chunk.getBed()), name("ward", chunk.getWard()), chunkOf(chunk));
        });
    }

    Input command(byte @Nullable [] key, byte @Nullable [] value, int partition) {
        return checked(() -> {
            Command command = cluster.codec(Topics.COMMANDS).decode(value);
            checkKey(key, command.getStay(), partition);
            require(!name("commandId", command.getCommandId()).isEmpty(), "the commandId is empty");
            name("issuedBy", command.getIssuedBy());
            name("bed", Objects.requireNonNullElse(command.getBed(), ""));
            time("issuedAt", command.getIssuedAt());
            require(
                    Objects.requireNonNullElse(command.getDetail(), "").length() <= MAX_DETAIL_LENGTH,
                    "the detail is longer than " + MAX_DETAIL_LENGTH + " characters");
            switch (command.getKind()) {
                case UNKNOWN -> throw new IllegalArgumentException("this release does not know the command's kind");
                case ACKNOWLEDGE -> require(command.getAlarmId() != null, "an acknowledgement needs an alarmId");
                case PAUSE ->
                    require(
                            Objects.requireNonNullElse(command.getPauseSeconds(), 1) > 0,
                            "a pause must be longer than 0 s");
                case STANDBY -> {
                    name("place", Objects.requireNonNullElse(command.getPlace(), ""));
                    require(
                            Objects.requireNonNullElse(command.getStandbySeconds(), 1) > 0,
                            "a standby must be longer than 0 s");
                }
                case SET_PRIOR_ECG ->
                    Optional.ofNullable(command.getPriorEcg()).ifPresent(prior -> checkPrior(prior, command.getStay()));
                case SET_LIMITS -> command.getLimits().forEach(Limits::check);
                default -> {}
            }
            return new Input.Order(command);
        });
    }

    private static void checkPrior(PriorEcg prior, String stay) {
        ComplexRecord beat = prior.getBeat();
        require(prior.getStay().equals(stay), "the prior ECG is of another stay");
        require(beat.getMicrovolts().remaining() <= MAX_PATIENT_BYTES, "the prior ECG's beat is too large");
        PackedSamples.unpack(beat.getMicrovolts(), beat.getLeads().size());
        for (Map<String, Double> levels : List.of(beat.getJMicrovolts(), beat.getStMicrovolts())) {
            require(
                    !levels.isEmpty()
                            && levels.keySet().stream()
                                    .allMatch(lead -> lead.equals(
                                            LeadNames.recognise(lead).orElse(null))),
                    "the prior ECG needs levels, by standard lead");
        }
    }

    Input patient(byte @Nullable [] key, byte @Nullable [] value, int partition) {
        return checked(() -> {
            if (value == null) {
                checkKey(key, text(key), partition);
                return new Input.Admission(null);
            }
            require(value.length <= MAX_PATIENT_BYTES, "the record is larger than " + MAX_PATIENT_BYTES + " bytes");
            Patient patient = cluster.codec(Topics.PATIENTS).decode(value);
            checkKey(key, patient.getStay(), partition);
            name("bed", patient.getBed());
            name("ward", patient.getWard());
            time("updatedAt", patient.getUpdatedAt());
            return new Input.Admission(patient);
        });
    }

    /** Empty for one that a processor would reject. */
    public static Optional<Chunk> usable(SampleChunk chunk) {
        try {
            return Optional.of(chunkOf(chunk));
        } catch (IllegalArgumentException unusable) {
            return Optional.empty();
        }
    }

    public static String text(byte @Nullable [] key) {
        return key == null ? "" : new String(key, StandardCharsets.UTF_8);
    }

    private static Input checked(Supplier<Input> reading) {
        try {
            return reading.get();
        } catch (MalformedRecordException | IllegalArgumentException unusable) {
            return new Input.Unusable(String.valueOf(unusable.getMessage()));
        }
    }

    private void checkKey(byte @Nullable [] key, String stay, int partition) {
        require(!name("stay", stay).isEmpty(), "the stay is empty");
        require(text(key).equals(stay), "the key must be the stay, as plain UTF-8");
        int home = cluster.partitionOf(stay);
        if (home != partition) {
            throw new IllegalArgumentException(
                    "the stay belongs on partition %d, not %d; librdkafka clients must set partitioner=murmur2_random"
                            .formatted(home, partition));
        }
    }

    private static Chunk chunkOf(SampleChunk chunk) {
        chunk.getLeads().forEach(lead -> name("name of a lead", lead));
        SignalLayout layout = new SignalLayout(chunk.getSampleRateHz(), chunk.getLeads(), chunk.getMicrovoltsPerUnit());
        long startMicros = time("streamStart", chunk.getStreamStart());
        ChunkBounds.check(
                chunk.getStreamStart(),
                chunk.getFirstSample(),
                layout.sampleRateHz(),
                chunk.getSamples().remaining() / Short.BYTES);
        SampleBlock block = new SampleBlock(
                chunk.getFirstSample(),
                PackedSamples.unpack(chunk.getSamples(), layout.leads().size()));
        return new Chunk(
                new SampleStream(name("stream", chunk.getStream()), startMicros, layout),
                block,
                chunk.getEndOfStream(),
                time("arrivedAt", chunk.getArrivedAt()));
    }

    private static String name(String field, String value) {
        if (value.length() > MAX_NAME_LENGTH) {
            throw new IllegalArgumentException("the " + field + " is longer than " + MAX_NAME_LENGTH + " characters");
        }
        return value;
    }

    private static long time(String field, Instant value) {
        try {
            ChunkBounds.checkTime(field, value);
        } catch (IllegalArgumentException outside) {
            throw new IllegalArgumentException(outside.getMessage() + "; its unit is milliseconds", outside);
        }
        return Micros.of(value);
    }

    private static void require(boolean holds, String reason) {
        if (!holds) {
            throw new IllegalArgumentException(reason);
        }
    }
}
