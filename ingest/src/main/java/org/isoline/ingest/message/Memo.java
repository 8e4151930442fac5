package org.isoline.ingest.message;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Remembers what a pure function made of the texts that senders repeat in every message. Its size is bounded whatever
 * they send. Thread-safe.
 */
public final class Memo<V> {
    private static final int MOST_TEXTS = 1 << 15;
    private static final int LONGEST_TEXT = 80;

    private final Map<String, V> known = new ConcurrentHashMap<>();
    private final Function<String, V> reading;

    public Memo(Function<String, V> reading) {
        this.reading = reading;
    }

    public V of(String text) {
        V value = known.get(text);
        if (value == null) {
            value = reading.apply(text);
            if (known.size() >= MOST_TEXTS) {
                known.clear();
            }
            if (text.length() <= LONGEST_TEXT) {
                known.put(text, value);
            }
        }
        return value;
    }
}
