package org.isoline.ops.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;

/** Writes a selection from the topics into a folder. No file holds a name or a record number. */
public final class Export {
    private final ExportSelection selection;
    private final StayBeds beds;
    private final Path folder;
    private final SelectedRecords source;

    /** What can be exported. */
    public enum Content {
        BEATS(Topics.BEATS),
        TRENDS(Topics.TRENDS),
        EPISODES(Topics.EPISODES),
        FINDINGS(Topics.FINDINGS),
        ALARMS(Topics.ALARMS),
        DELIVERIES(Topics.DELIVERIES),
        SIGNAL(Topics.SAMPLES);

        @SuppressWarnings("ImmutableEnumChecker") // A topic is a record of values.
        private final Topic<? extends SpecificRecord> topic;

        Content(Topic<? extends SpecificRecord> topic) {
            this.topic = topic;
        }
    }

    /** How tables are written. */
    public enum Format {
        CSV,
        PARQUET
    }

    /** A finished file, and how much it holds, in words. */
    public record Written(Path file, String size) {}

    public Export(Cluster cluster, ExportSelection selection, StayBeds beds, Path folder) {
        this.selection = selection;
        this.beds = beds;
        this.folder = folder;
        source = new SelectedRecords(cluster, selection);
    }

    public List<Written> write(Content content, Format format) throws IOException {
        if (content == Content.SIGNAL) {
            try (SignalExport signal = new SignalExport(folder, selection)) {
                signal.read(source);
                return signal.finish(beds);
            }
        }
        TopicTable table = new TopicTable(content.topic);
        Path file = folder.resolve((content + "." + format).toLowerCase(Locale.ROOT));
        // Half a table must never pass for a whole one.
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        try {
            long rows;
            try (TableFile out = format == Format.CSV
                    ? new CsvFile(draft, table.columns())
                    : new ParquetFile(draft, table.columns())) {
                rows = table.write(source, selection, beds, out);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            return List.of(new Written(file, rows + (rows == 1 ? " row" : " rows")));
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** How many records were left out so far because they are damaged. */
    public long unreadable() {
        return source.unreadable();
    }
}
