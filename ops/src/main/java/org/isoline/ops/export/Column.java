package org.isoline.ops.export;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** One column of an exported table. Any of its cells may be null. */
record Column(String name, Kind kind) {
    private static final String MICROS = "Micros";

    /** Cells are, in this order, String, Instant, Long, Double and Boolean. */
    enum Kind {
        TEXT,
        TIME,
        INTEGER,
        NUMBER,
        FLAG
    }

    /** A count of microseconds since 1970 becomes a time, and its name loses the unit. */
    static Column of(Schema.Field field) {
        Schema schema = field.schema().isUnion()
                ? field.schema().getTypes().stream()
                        .filter(type -> !type.isNullable())
                        .findFirst()
                        .orElseThrow()
                : field.schema();
        if (schema.getType() == Schema.Type.LONG && field.name().endsWith(MICROS)) {
            return new Column(field.name().substring(0, field.name().length() - MICROS.length()), Kind.TIME);
        }
        return new Column(
                field.name(),
                switch (schema.getType()) {
                    case INT, LONG -> schema.getLogicalType() == null ? Kind.INTEGER : Kind.TIME;
                    case FLOAT, DOUBLE -> Kind.NUMBER;
                    case BOOLEAN -> Kind.FLAG;
                    default -> Kind.TEXT;
                });
    }

    static Instant timeOf(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }

    @Nullable
    Object cellOf(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        return switch (kind) {
            case TIME -> value instanceof Long micros ? timeOf(micros) : value;
            case INTEGER -> Long.valueOf(((Number) value).longValue());
            // By way of its digits, so that a float's 61.2 does not become 61.200000762939453.
            case NUMBER -> Double.isFinite(((Number) value).doubleValue()) ? Double.valueOf(value.toString()) : null;
            case FLAG -> value;
            case TEXT -> textOf(value);
        };
    }

    private static String textOf(Object value) {
        if (value instanceof Collection<?> items) {
            return items.stream().map(String::valueOf).collect(Collectors.joining("; "));
        }
        return value instanceof Map<?, ?> ? RecordJson.of(value).toString() : value.toString();
    }
}
