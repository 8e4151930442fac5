package org.isoline.processors.topology;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * How far a partition's inputs have been read, kept with the state. When a log loses its end, a consumer that is past
 * that end starts again from the oldest record. Taking those again would raise old alarms anew and obey old commands.
 */
final class ReadPositions {
    private static final int FORMAT = 1;
    private static final String KEY_PREFIX = "read:";

    private final KeyValueStore<String, byte[]> store;
    private final Map<String, Position> byTopic = new HashMap<>();

    private record Position(long nextOffset, long newestTimestamp) {}

    ReadPositions(KeyValueStore<String, byte[]> store) {
        this.store = store;
    }

    /** False for a record that was read before. One that has taken a lost record's offset is newer than all of those. */
    boolean advanceTo(RecordMetadata source, long timestamp, long nowMillis) {
        Position before = byTopic.computeIfAbsent(source.topic(), this::stored);
        if (source.offset() < before.nextOffset() && timestamp <= before.newestTimestamp()) {
            return false;
        }
        // One sender's fast clock must not make all that follows a loss look old.
        Position after =
                new Position(source.offset() + 1, Math.max(before.newestTimestamp(), Math.min(timestamp, nowMillis)));
        byTopic.put(source.topic(), after);
        store.put(
                KEY_PREFIX + source.topic(),
                ByteBuffer.allocate(Integer.BYTES + 2 * Long.BYTES)
                        .putInt(FORMAT)
                        .putLong(after.nextOffset())
                        .putLong(after.newestTimestamp())
                        .array());
        return true;
    }

    private Position stored(String topic) {
        byte[] value = store.get(KEY_PREFIX + topic);
        if (value == null) {
            return new Position(0, 0);
        }
        ByteBuffer fields = ByteBuffer.wrap(value).position(Integer.BYTES);
        return new Position(fields.getLong(), fields.getLong());
    }
}
