package org.isoline.ecg.snapshot;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a patient, as named fields. One method lists them for both directions, as in {@code count =
 * fields.transfer("count", count)}.
 *
 * <p>When restoring, a field that the snapshot lacks keeps the value that was passed in, which is its default, and a
 * field that nobody asks for is skipped. So any release reads any other's snapshot, as long as a name never changes
 * its type or its meaning: a new meaning takes a new name.
 */
public final class Fields {
    private static final List<String> INDEX_NAMES =
            IntStream.range(0, 64).mapToObj(Integer::toString).toList();

    private final Map<String, Object> values;
    private final boolean restoring;

    /** If there is one, saved fields go straight to it, and {@link #values} stays empty. */
    private final @Nullable FieldEncoder encoder;

    Fields(Map<String, Object> values, boolean restoring) {
        this.values = values;
        this.restoring = restoring;
        encoder = null;
    }

    private Fields(FieldEncoder encoder) {
        values = Map.of();
        restoring = false;
        this.encoder = encoder;
    }

    /** Runs {@code fields} in the saving direction, and returns what it gave, ready to be restored. */
    public static Fields of(Consumer<Fields> fields) {
        Map<String, Object> values = new LinkedHashMap<>();
        fields.accept(new Fields(values, false));
        return new Fields(values, true);
    }

    /** Throws {@link IllegalStateException} on damaged bytes. */
    public static Fields decode(byte[] bytes) {
        return FieldDecoder.decode(bytes);
    }

    /** Runs {@code fields} in the saving direction, and returns the bytes. */
    public static byte[] encode(Consumer<Fields> fields) {
        return FieldEncoder.encode(encoder -> fields.accept(new Fields(encoder)));
    }

    Map<String, Object> values() {
        return values;
    }

    public boolean restoring() {
        return restoring;
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public boolean transfer(String name, boolean value) {
        return exchange(name, value, Boolean.class);
    }

    public int transfer(String name, int value) {
        return (int) transfer(name, (long) value);
    }

    public long transfer(String name, long value) {
        return exchange(name, value, Long.class);
    }

    public float transfer(String name, float value) {
        return exchange(name, value, Float.class);
    }

    public double transfer(String name, double value) {
        return exchange(name, value, Double.class);
    }

    public String transfer(String name, String value) {
        return exchange(name, value, String.class);
    }

    /** Stored by name. A constant that only a later release knows reads as the default. */
    public <E extends Enum<E>> E transfer(String name, E value) {
        String stored = transfer(name, value.name());
        if (stored.equals(value.name())) {
            return value;
        }
        for (E constant : value.getDeclaringClass().getEnumConstants()) {
            if (constant.name().equals(stored)) {
                return constant;
            }
        }
        return value;
    }

    /** In place, like the overloads. If the stored length is another, the common start is restored. */
    public void transfer(String name, float[] array) {
        float[] stored = exchange(name, keepsValues() ? array.clone() : array, float[].class);
        System.arraycopy(stored, 0, array, 0, Math.min(stored.length, array.length));
    }

    public void transfer(String name, double[] array) {
        double[] stored = exchange(name, keepsValues() ? array.clone() : array, double[].class);
        System.arraycopy(stored, 0, array, 0, Math.min(stored.length, array.length));
    }

    public void transfer(String name, long[] array) {
        long[] stored = exchange(name, keepsValues() ? array.clone() : array, long[].class);
        System.arraycopy(stored, 0, array, 0, Math.min(stored.length, array.length));
    }

    public void transfer(String name, int[] array) {
        long[] wide = new long[array.length];
        for (int i = 0; i < array.length; i++) {
            wide[i] = array[i];
        }
        transfer(name, wide);
        for (int i = 0; i < array.length; i++) {
            array[i] = (int) wide[i];
        }
    }

    public void transfer(String name, float[][] rows) {
        group(name, group -> {
            for (int row = 0; row < rows.length; row++) {
                group.transfer(nameOf(row), rows[row]);
            }
        });
    }

    public byte[] bytes(String name, byte[] value) {
        return exchange(name, value, byte[].class);
    }

    public List<String> strings(String name, List<String> items) {
        return List.copyOf(list(name, items, () -> "", (item, fields) -> fields.transfer("value", item)));
    }

    public Map<String, Double> numbers(String name, Map<String, Double> numbers) {
        if (!restoring) {
            save(name, new Fields(new TreeMap<>(numbers), true));
            return numbers;
        }
        if (!(values.get(name) instanceof Fields group)) {
            return numbers;
        }
        Map<String, Double> stored = new TreeMap<>();
        group.values.keySet().forEach(key -> stored.put(key, group.transfer(key, Double.NaN)));
        return stored;
    }

    /** The fields of a part, under its name. A part that the snapshot lacks is handed no fields. */
    public void group(String name, Consumer<Fields> part) {
        if (restoring) {
            part.accept(exchange(name, new Fields(Map.of(), true), Fields.class));
        } else if (encoder != null) {
            encoder.group(name, part, this);
        } else {
            save(name, of(part));
        }
    }

    /** As {@link #group}, for an immutable part, of which {@code part} returns the restored copy. */
    public <T> T value(String name, T value, BiFunction<T, Fields, T> part) {
        if (!restoring) {
            List<T> same = new ArrayList<>(1);
            group(name, group -> same.add(part.apply(value, group)));
            return same.get(0);
        }
        return has(name) ? part.apply(value, exchange(name, this, Fields.class)) : value;
    }

    /** As {@link #value}, for a part that may be absent. */
    public <T> @Nullable T optional(String name, @Nullable T value, Supplier<T> blank, BiFunction<T, Fields, T> part) {
        if (restoring) {
            return has(name) ? value(name, blank.get(), part) : null;
        }
        return value == null ? null : value(name, value, part);
    }

    /** A list of any length. When restoring, {@code item} is handed a {@code blank}, and a new list is returned. */
    public <T> List<T> list(String name, List<T> items, Supplier<T> blank, BiFunction<T, Fields, T> item) {
        return value(name, items, (all, group) -> {
            int size = restoring ? group.values.size() : all.size();
            List<T> transferred = new ArrayList<>(size);
            for (int i = 0; i < size; i++) {
                transferred.add(group.value(nameOf(i), restoring ? blank.get() : all.get(i), item));
            }
            return transferred;
        });
    }

    /**
     * A stage's working state: positional, and so small and quick, but readable only at the same {@code version}.
     *
     * @return false if it could not be restored, and may have been restored in part: the stage must then start anew
     */
    public boolean working(String name, int version, Consumer<StateCodec> state) {
        if (!restoring) {
            byte[] saved = StateCodec.save(version, state);
            group(name, section -> {
                section.transfer("checksum", checksum(saved));
                section.bytes("state", saved);
            });
            return true;
        }
        try {
            Fields section = exchange(name, new Fields(Map.of(), true), Fields.class);
            byte[] saved = section.bytes("state", new byte[0]);
            if (section.transfer("checksum", -1L) != checksum(saved) || versionOf(saved) != version) {
                return false;
            }
            StateCodec.restore(version, saved, state);
            return true;
        } catch (RuntimeException unreadable) {
            return false;
        }
    }

    private static String nameOf(int index) {
        return index < INDEX_NAMES.size() ? INDEX_NAMES.get(index) : Integer.toString(index);
    }

    private static int versionOf(byte[] saved) {
        return Integer.reverseBytes(ByteBuffer.wrap(saved).getInt());
    }

    static long checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return checksum.getValue();
    }

    private boolean keepsValues() {
        return !restoring && encoder == null;
    }

    void save(String name, Object value) {
        if (encoder != null) {
            encoder.field(name, value);
        } else if (values.put(name, value) != null) {
            throw savedTwice(name);
        }
    }

    static IllegalArgumentException savedTwice(String name) {
        return new IllegalArgumentException("the field " + name + " is saved twice");
    }

    private <T> T exchange(String name, T value, Class<T> type) {
        if (!restoring) {
            save(name, value);
            return value;
        }
        Object stored = values.getOrDefault(name, value);
        if (!type.isInstance(stored)) {
            throw new IllegalStateException("the stored field " + name + " is no " + type.getSimpleName());
        }
        return type.cast(stored);
    }
}
