package org.isoline.station.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Records as the API shows them: with the fields of their Avro schemas, and instants in ISO 8601. */
public final class ApiJson {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private ApiJson() {}

    public static ObjectNode object() {
        return NODES.objectNode();
    }

    public static ArrayNode array(Collection<?> items) {
        ArrayNode array = NODES.arrayNode(items.size());
        items.forEach(item -> array.add(value(item)));
        return array;
    }

    /** Leaves packed samples out. */
    public static ObjectNode of(IndexedRecord record) {
        ObjectNode json = object();
        for (Schema.Field field : record.getSchema().getFields()) {
            Object value = record.get(field.pos());
            if (!(value instanceof ByteBuffer)) {
                json.set(field.name(), value(value));
            }
        }
        return json;
    }

    public static JsonNode value(@Nullable Object value) {
        if (value == null) {
            return NODES.nullNode();
        } else if (value instanceof JsonNode json) {
            return json;
        } else if (value instanceof IndexedRecord record) {
            return of(record);
        } else if (value instanceof Collection<?> items) {
            return array(items);
        } else if (value instanceof Map<?, ?> entries) {
            ObjectNode json = object();
            entries.forEach((name, entry) -> json.set(name.toString(), value(entry)));
            return json;
        } else if (value instanceof Number number) {
            return number(number);
        }
        return value instanceof Boolean flag ? NODES.booleanNode(flag) : NODES.textNode(value.toString());
    }

    /** Whole microvolts, with null for a missing sample. */
    public static ArrayNode microvolts(short[] counts, int from, int to, double microvoltsPerUnit) {
        ArrayNode array = NODES.arrayNode(to - from);
        for (int i = from; i < to; i++) {
            if (counts[i] == Short.MIN_VALUE) {
                array.addNull();
            } else {
                array.add((int) Math.round(counts[i] * microvoltsPerUnit));
            }
        }
        return array;
    }

    private static JsonNode number(Number number) {
        if (!Double.isFinite(number.doubleValue())) {
            return NODES.nullNode();
        } else if (number instanceof Float single) {
            return NODES.numberNode(single);
        }
        return number instanceof Double real ? NODES.numberNode(real) : NODES.numberNode(number.longValue());
    }
}
