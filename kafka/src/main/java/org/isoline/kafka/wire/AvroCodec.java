package org.isoline.kafka.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.kafka.registry.SchemaUnavailableException;
import org.jspecify.annotations.Nullable;

/** One topic's values in Confluent's wire format: byte 0, a big-endian schema id, then Avro. Thread-safe. */
public final class AvroCodec<V extends SpecificRecord> {
    private static final int HEADER_BYTES = 5;

    /** Asking again for each record would slow everyone else's, and the permission may be granted later. */
    private static final Duration REFUSAL_REMEMBERED = Duration.ofSeconds(10);

    private final RegistryClient registry;
    private final String subject;
    private final SpecificData data;
    private final Schema schema;
    private final DatumWriter<V> writer;
    private final Map<Integer, Reading<V>> readings = new ConcurrentHashMap<>();
    private final Map<Integer, Refusal> withheld = new ConcurrentHashMap<>();
    private volatile byte @Nullable [] header;

    private record Refusal(String reason, long atNanos) {}

    private record Reading<V>(Schema written, DatumReader<V> reader) {}

    public AvroCodec(RegistryClient registry, String topicName, Class<V> type) {
        this.registry = registry;
        subject = topicName + "-value";
        data = SpecificData.getForClass(type);
        schema = data.getSchema(type);
        writer = new SpecificDatumWriter<>(schema, data);
    }

    /** Asks the registry for the schema's id now, so that the first record does not depend on it. */
    public void register() {
        header();
    }

    public byte[] encode(V value) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(256);
        out.writeBytes(header());
        try {
            writer.write(value, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Throws {@link MalformedRecordException} for bad bytes; waits if it needs the registry and that is away. */
    public V decode(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length == 0) {
            throw new MalformedRecordException("the value is empty");
        }
        if (bytes[0] != 0) {
            throw new MalformedRecordException(
                    "the first byte is %d, not the wire format's 0".formatted(bytes[0] & 255));
        }
        if (bytes.length < HEADER_BYTES) {
            throw new MalformedRecordException("the value is cut short before the end of its schema id");
        }
        Reading<V> reading = readingFor(ByteBuffer.wrap(bytes).getInt(1));
        boolean wholeValueRead;
        V value;
        try {
            // Skipping through first allocates nothing, so a damaged length cannot ask for gigabytes.
            BinaryDecoder decoder = payloadOf(bytes, null);
            GenericDatumReader.skip(reading.written(), decoder);
            wholeValueRead = decoder.isEnd();
            value = reading.reader().read(null, payloadOf(bytes, decoder));
        } catch (IOException | RuntimeException e) {
            throw new MalformedRecordException("the Avro payload is cut short or damaged", e);
        }
        if (!wholeValueRead) {
            throw new MalformedRecordException("bytes are left over after the Avro payload");
        }
        return value;
    }

    /** For Kafka's clients; null stays null, as a compacted topic needs. */
    @SuppressWarnings("NullAway") // Kafka's interfaces allow null without saying so.
    public Serde<V> serde() {
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : encode(value),
                (topic, bytes) -> bytes == null ? null : decode(bytes));
    }

    private static BinaryDecoder payloadOf(byte[] bytes, @Nullable BinaryDecoder reuse) {
        return DecoderFactory.get().binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, reuse);
    }

    private byte[] header() {
        byte[] known = header;
        if (known == null) {
            int id = registry.idOf(subject, schema);
            readings.put(id, readingOf(schema));
            known = ByteBuffer.allocate(HEADER_BYTES).put((byte) 0).putInt(id).array();
            header = known;
        }
        return known;
    }

    private Reading<V> readingFor(int id) {
        Reading<V> reading = readings.get(id);
        if (reading == null) {
            reading = readingOf(fetch(id));
            readings.put(id, reading);
        }
        return reading;
    }

    private Reading<V> readingOf(Schema written) {
        return new Reading<>(written, new SpecificDatumReader<>(written, schema, data));
    }

    private String textOf(int id) {
        withheld.values().removeIf(refusal -> System.nanoTime() - refusal.atNanos() > REFUSAL_REMEMBERED.toNanos());
        Refusal known = withheld.get(id);
        if (known != null) {
            throw new MalformedRecordException(known.reason());
        }
        try {
            return registry.schemaWithId(id);
        } catch (SchemaUnavailableException e) {
            String reason = String.valueOf(e.getMessage());
            if (e.isWithheld()) {
                withheld.put(id, new Refusal(reason, System.nanoTime()));
            }
            throw new MalformedRecordException(reason, e);
        }
    }

    private Schema fetch(int id) {
        String text = textOf(id);
        try {
            Schema written = new Schema.Parser().parse(text);
            if (SchemaCompatibility.checkReaderWriterCompatibility(schema, written)
                            .getType()
                    != SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE) {
                throw new MalformedRecordException("schema %d cannot be read as %s".formatted(id, schema.getName()));
            }
            return written;
        } catch (AvroRuntimeException e) {
            throw new MalformedRecordException("schema " + id + " is not Avro", e);
        }
    }
}
