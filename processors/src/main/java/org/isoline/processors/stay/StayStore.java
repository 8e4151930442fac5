package org.isoline.processors.stay;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of one partition's stays. Every value begins with the format's version.
 *
 * <p>A snapshot is kept under the stay's id. A stay that has ended leaves only the time of its end, for a while.
 */
public final class StayStore {
    /** Fields and sections come and go within format 2. Raising this would stop every rollback, so it should stay. */
    public static final int VERSION = 2;

    private static final String SNAPSHOT = "snapshot:";
    private static final String ENDED = "ended:";
    private static final String PROGRESS = "progress";
    private static final byte[] NO_STATE = {};

    private final KeyValueStore<String, byte[]> stays;
    private final KeyValueStore<String, byte[]> progress;

    /** The stay as it was at {@code savedMicros}, after its samples before {@code nextOffset}. */
    record Snapshot(long nextOffset, long savedMicros, byte[] state) {
        boolean sameAs(@Nullable Snapshot other) {
            return other != null
                    && nextOffset == other.nextOffset
                    && savedMicros == other.savedMicros
                    && Arrays.equals(state, other.state);
        }
    }

    /**
     * The samples from {@code rereadFrom} up to {@code nextOffset} were processed, but may be in no snapshot.
     *
     * @param workingRevision of the engine that processed them; 0 in format 1
     */
    record Progress(long rereadFrom, long nextOffset, long workingRevision) {}

    /** All that recovery starts from. The snapshots are by stay. */
    record Contents(Progress progress, Map<String, Snapshot> snapshots) {
        boolean sameAs(Contents other) {
            return progress.equals(other.progress)
                    && snapshots.size() == other.snapshots.size()
                    && snapshots.entrySet().stream()
                            .allMatch(each -> each.getValue().sameAs(other.snapshots.get(each.getKey())));
        }
    }

    public StayStore(KeyValueStore<String, byte[]> stays, KeyValueStore<String, byte[]> progress) {
        this.stays = stays;
        this.progress = progress;
    }

    Contents contents() {
        return contentsOf(stays, progress);
    }

    static Contents contentsOf(
            ReadOnlyKeyValueStore<String, byte[]> stays, ReadOnlyKeyValueStore<String, byte[]> progress) {
        Progress reached = progressIn(progress);
        Map<String, Snapshot> snapshots = new LinkedHashMap<>();
        forEach(stays, SNAPSHOT, (stay, value) -> snapshots.put(stay, snapshotOf(value)));
        return new Contents(reached, snapshots);
    }

    @Nullable
    Snapshot snapshot(String stay) {
        byte[] value = stays.get(SNAPSHOT + stay);
        return value == null ? null : snapshotOf(value);
    }

    void save(String stay, Snapshot snapshot) {
        stays.put(SNAPSHOT + stay, value(snapshot.state(), snapshot.nextOffset(), snapshot.savedMicros()));
    }

    void remove(String stay) {
        stays.put(SNAPSHOT + stay, null);
    }

    Map<String, Long> endings() {
        Map<String, Long> endings = new HashMap<>();
        forEach(stays, ENDED, (stay, value) -> endings.put(stay, fieldsOf(value).getLong()));
        return endings;
    }

    void saveEnding(String stay, long endedMicros) {
        stays.put(ENDED + stay, value(NO_STATE, endedMicros));
    }

    void removeEnding(String stay) {
        stays.put(ENDED + stay, null);
    }

    static Progress progressIn(ReadOnlyKeyValueStore<String, byte[]> progress) {
        byte[] value = progress.get(PROGRESS);
        if (value == null) {
            return new Progress(0, 0, 0);
        }
        ByteBuffer fields = fieldsOf(value);
        return new Progress(fields.getLong(), fields.getLong(), fields.hasRemaining() ? fields.getLong() : 0);
    }

    /** Cheap enough for every chunk: the record cache passes on only the last value before each commit. */
    void save(Progress reached) {
        progress.put(PROGRESS, value(NO_STATE, reached.rereadFrom(), reached.nextOffset(), reached.workingRevision()));
    }

    private static void forEach(
            ReadOnlyKeyValueStore<String, byte[]> stays, String prefix, BiConsumer<String, byte[]> action) {
        try (KeyValueIterator<String, byte[]> found = stays.prefixScan(prefix, new StringSerializer())) {
            found.forEachRemaining(entry -> action.accept(entry.key.substring(prefix.length()), entry.value));
        }
    }

    /** A damaged one has no state, and so costs its own stay's analysis rather than the partition's. */
    private static Snapshot snapshotOf(byte[] value) {
        boolean damaged = value.length < Integer.BYTES + 2 * Long.BYTES
                || ByteBuffer.wrap(value).getInt() >>> Byte.SIZE != 0;
        if (damaged) {
            return new Snapshot(Long.MAX_VALUE, 0, NO_STATE);
        }
        ByteBuffer fields = fieldsOf(value);
        return new Snapshot(
                fields.getLong(), fields.getLong(), Arrays.copyOfRange(value, fields.position(), value.length));
    }

    private static byte[] value(byte[] state, long... fields) {
        byte[] value = new byte[Integer.BYTES + fields.length * Long.BYTES + state.length];
        ByteBuffer out = ByteBuffer.wrap(value).putInt(VERSION);
        for (long field : fields) {
            out.putLong(field);
        }
        out.put(state);
        return value;
    }

    /** State from a later release stops the processor, as starting afresh would silently drop open alarms. */
    private static ByteBuffer fieldsOf(byte[] value) {
        ByteBuffer fields = ByteBuffer.wrap(value);
        int version = fields.getInt();
        if (version > VERSION) {
            throw new IllegalStateException(
                    "the stored state has format %d, from a later release; this one reads up to %d"
                            .formatted(version, VERSION));
        }
        return fields;
    }
}
