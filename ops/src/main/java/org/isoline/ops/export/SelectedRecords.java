package org.isoline.ops.export;

import java.io.IOException;
import java.time.Instant;
import org.apache.avro.specific.SpecificRecord;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.wire.AvroCodec;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;

/** The decoded records that may belong to a selection. */
final class SelectedRecords {
    private final Cluster cluster;
    private final ExportSelection selection;
    private long unreadable;

    interface Sink<V> {
        void accept(V value) throws IOException;
    }

    SelectedRecords(Cluster cluster, ExportSelection selection) {
        this.cluster = cluster;
        this.selection = selection;
    }

    <V extends SpecificRecord> void each(Topic<V> topic, Sink<V> sink) throws IOException {
        AvroCodec<V> codec = cluster.codec(topic);
        // An episode that is still open was sent when it began, however long before the span.
        Instant since = topic.equals(Topics.EPISODES) ? Instant.EPOCH : selection.earliestArrival();
        try (TopicScan scan = new TopicScan(cluster, topic, selection.stays(), since)) {
            scan.toEnd(record -> {
                try {
                    if (record.value() != null) {
                        sink.accept(codec.decode(record.value()));
                    }
                } catch (MalformedRecordException e) {
                    unreadable++;
                }
                return true;
            });
        }
    }

    void countUnreadable() {
        unreadable++;
    }

    long unreadable() {
        return unreadable;
    }
}
