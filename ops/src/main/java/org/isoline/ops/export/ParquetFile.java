package org.isoline.ops.export;

import blue.strategic.parquet.ParquetWriter;
import blue.strategic.parquet.ValueWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** A flat Parquet file, with times as UTC timestamps in microseconds. */
final class ParquetFile implements TableFile {
    private final List<Column> columns;
    private final ParquetWriter<List<@Nullable Object>> writer;

    ParquetFile(Path file, List<Column> columns) throws IOException {
        this.columns = columns;
        MessageType schema = new MessageType(
                "isoline", columns.stream().map(ParquetFile::typeOf).toList());
        writer = ParquetWriter.writeFile(schema, file.toFile(), this::write);
    }

    @Override
    public void add(List<@Nullable Object> row) throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }

    private void write(List<@Nullable Object> row, ValueWriter out) {
        for (int i = 0; i < columns.size(); i++) {
            Object cell = row.get(i);
            if (cell instanceof Instant time) {
                out.write(
                        columns.get(i).name(),
                        TimeUnit.SECONDS.toMicros(time.getEpochSecond()) + time.get(ChronoField.MICRO_OF_SECOND));
            } else if (cell != null) {
                out.write(columns.get(i).name(), cell);
            }
        }
    }

    private static Type typeOf(Column column) {
        Types.PrimitiveBuilder<? extends Type> type = switch (column.kind()) {
            case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
            case TIME ->
                Types.optional(PrimitiveTypeName.INT64)
                        .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS));
            case INTEGER -> Types.optional(PrimitiveTypeName.INT64);
            case NUMBER -> Types.optional(PrimitiveTypeName.DOUBLE);
            case FLAG -> Types.optional(PrimitiveTypeName.BOOLEAN);
        };
        return type.named(column.name());
    }
}
