package org.isoline.ops.export;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/**
 * A topic as rows. Columns follow its schema, so a new field needs no change here. Where a record holds a list of
 * records, such as beats or leads, each of those is a row that repeats the record's other fields.
 */
final class TopicTable {
    private static final String BED = "bed";

    private final Topic<? extends SpecificRecord> topic;
    private final List<Schema.Field> ownFields;
    private final Optional<Schema.Field> parts;
    private final List<Schema.Field> partFields;
    private final boolean namesBed;
    private final List<Column> columns = new ArrayList<>();

    TopicTable(Topic<? extends SpecificRecord> topic) {
        this.topic = topic;
        Schema schema = SpecificData.getForClass(topic.type()).getSchema(topic.type());
        ownFields = schema.getFields().stream()
                .filter(field -> !holdsRecords(field))
                .toList();
        parts = schema.getFields().stream().filter(TopicTable::holdsRecords).findFirst();
        partFields =
                parts.map(field -> field.schema().getElementType().getFields()).orElse(List.of());
        namesBed = schema.getField(BED) != null;
        Stream.concat(ownFields.stream(), partFields.stream()).map(Column::of).forEach(columns::add);
        if (!namesBed) {
            columns.add(new Column("lastBed", Column.Kind.TEXT));
        }
    }

    List<Column> columns() {
        return columns;
    }

    /** Returns how many rows it wrote. */
    long write(SelectedRecords source, ExportSelection selection, StayBeds beds, TableFile file) throws IOException {
        AtomicLong written = new AtomicLong();
        SelectedRecords.Sink<List<@Nullable Object>> out = row -> {
            file.add(row);
            written.incrementAndGet();
        };
        if (topic.equals(Topics.EPISODES)) {
            for (EpisodeRecord episode : episodesIn(source, selection)) {
                out.accept(rowOf(episode, null, beds));
            }
            return written.get();
        }
        int at = columns.indexOf(new Column("at", Column.Kind.TIME));
        source.each(topic, record -> {
            List<?> items =
                    parts.map(field -> (List<?>) record.get(field.pos())).orElse(null);
            for (Object part : items == null ? Collections.singletonList(null) : items) {
                List<@Nullable Object> row = rowOf(record, (IndexedRecord) part, beds);
                if (row.get(at) instanceof Instant time && selection.includes(time)) {
                    out.accept(row);
                }
            }
        });
        return written.get();
    }

    /** Each that overlaps the span, once, as it was last sent. */
    private static Collection<EpisodeRecord> episodesIn(SelectedRecords source, ExportSelection selection)
            throws IOException {
        Map<String, EpisodeRecord> episodes = new LinkedHashMap<>();
        source.each(Topics.EPISODES, episode -> {
            Long endMicros = episode.getEndMicros();
            boolean overlaps = Column.timeOf(episode.getStartMicros()).isBefore(selection.until())
                    && (endMicros == null || !Column.timeOf(endMicros).isBefore(selection.from()));
            episodes.compute(episode.getEpisodeId(), (id, earlier) -> overlaps ? episode : null);
        });
        return episodes.values();
    }

    private List<@Nullable Object> rowOf(IndexedRecord record, @Nullable IndexedRecord part, StayBeds beds) {
        List<@Nullable Object> row = new ArrayList<>(columns.size());
        ownFields.forEach(field -> row.add(columns.get(row.size()).cellOf(record.get(field.pos()))));
        if (part != null) {
            partFields.forEach(field -> row.add(columns.get(row.size()).cellOf(part.get(field.pos()))));
        }
        if (!namesBed) {
            row.add(beds.byStay()
                    .get(String.valueOf(
                            record.get(record.getSchema().getField("stay").pos()))));
        }
        return row;
    }

    private static boolean holdsRecords(Schema.Field field) {
        return field.schema().getType() == Schema.Type.ARRAY
                && field.schema().getElementType().getType() == Schema.Type.RECORD;
    }
}
