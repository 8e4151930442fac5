package org.isoline.station.board;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.isoline.station.json.ApiJson;

/** A keyed set of JSON objects that many pages mirror. One thread writes; each page reads through its own cursor. */
public final class MirroredObjects {
    private final Map<String, ObjectNode> entries = new ConcurrentHashMap<>();
    private final AtomicLong version = new AtomicLong();

    /** The object must not change afterwards. */
    void put(String key, ObjectNode entry) {
        if (!entry.equals(entries.get(key))) {
            entries.put(key, entry);
            version.incrementAndGet();
        }
    }

    void remove(String key) {
        if (entries.remove(key) != null) {
            version.incrementAndGet();
        }
    }

    List<ObjectNode> all() {
        return List.copyOf(entries.values());
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Remembers what one page has been told. */
    public final class Cursor {
        private Map<String, ObjectNode> told = Map.of();
        private long toldVersion = -1;

        private Cursor() {}

        /** What differs from the last call; the first call gives everything, marked as a reset. */
        @SuppressWarnings("ReferenceEquality") // An entry is replaced only when it differs.
        public Optional<ObjectNode> changes() {
            long now = version.get();
            if (now == toldVersion) {
                return Optional.empty();
            }
            Map<String, ObjectNode> current = new HashMap<>(entries);
            ObjectNode json = ApiJson.object().put("reset", toldVersion < 0);
            ArrayNode changed = json.putArray("changed");
            current.forEach((key, entry) -> {
                if (told.get(key) != entry) {
                    changed.add(entry);
                }
            });
            told.keySet().stream().filter(key -> !current.containsKey(key)).forEach(json.putArray("removed")::add);
            told = current;
            toldVersion = now;
            return Optional.of(json);
        }
    }
}
