package org.isoline.ops.export;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.generic.IndexedRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.isoline.kafka.wire.AvroCodec;
import org.isoline.kafka.wire.MalformedRecordException;
import org.jspecify.annotations.Nullable;

/** Records as plain JSON: no wrappers around unions, times in ISO 8601, bytes in base64. */
public final class RecordJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Pure ASCII means the same in every locale, and cannot steer a terminal. */
    private static final ObjectWriter ASCII = new ObjectMapper().writer().with(JsonWriteFeature.ESCAPE_NON_ASCII);

    private RecordJson() {}

    /** One line. A value that cannot be decoded gives an {@code error} instead. */
    public static String lineOf(ConsumerRecord<String, byte[]> record, AvroCodec<?> codec) throws IOException {
        ObjectNode line = NODES.objectNode()
                .put("partition", record.partition())
                .put("offset", record.offset())
                .put("timestamp", Instant.ofEpochMilli(record.timestamp()).toString())
                .put("key", record.key());
        try {
            line.set("value", of(record.value() == null ? null : codec.decode(record.value())));
        } catch (MalformedRecordException e) {
            line.put("error", e.getMessage());
        }
        return ASCII.writeValueAsString(line);
    }

    static JsonNode of(@Nullable Object value) {
        if (value instanceof IndexedRecord record) {
            ObjectNode object = NODES.objectNode();
            record.getSchema().getFields().forEach(field -> object.set(field.name(), of(record.get(field.pos()))));
            return object;
        }
        if (value instanceof Map<?, ?> map) {
            Map<String, JsonNode> sorted = new TreeMap<>();
            map.forEach((key, entry) -> sorted.put(key.toString(), of(entry)));
            return NODES.objectNode().setAll(sorted);
        }
        if (value instanceof Collection<?> items) {
            return NODES.arrayNode().addAll(items.stream().map(RecordJson::of).toList());
        }
        return value == null ? NODES.nullNode() : scalar(value);
    }

    private static JsonNode scalar(Object value) {
        if (value instanceof ByteBuffer buffer) {
            byte[] bytes = new byte[buffer.remaining()];
            buffer.duplicate().get(bytes);
            return NODES.binaryNode(bytes);
        }
        if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        }
        if (value instanceof Number number) {
            return Double.isFinite(number.doubleValue())
                    ? NODES.numberNode(new BigDecimal(number.toString()))
                    : NODES.nullNode();
        }
        return NODES.textNode(value.toString());
    }
}
