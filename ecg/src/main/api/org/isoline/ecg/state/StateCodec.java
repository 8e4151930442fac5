package org.isoline.ecg.state;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.isoline.ecg.Internal;

/**
 * Saves and restores working state with one method, so that the two directions cannot drift apart.
 *
 * <p>A stage lists its fields once, as in {@code count = codec.transfer(count)}. When saving, each call writes its
 * argument and returns it; when restoring, it ignores the argument and returns what was stored.
 */
public final class StateCodec {
    private final boolean restoring;
    private final int version;
    private ByteBuffer bytes;

    private StateCodec(boolean restoring, int version, ByteBuffer bytes) {
        this.restoring = restoring;
        this.version = version;
        this.bytes = bytes;
    }

    /** Runs {@code fields} in the saving direction, behind a format version. */
    public static byte[] save(int version, Consumer<StateCodec> fields) {
        StateCodec codec = new StateCodec(false, version, littleEndian(new byte[1024]));
        codec.transfer(version);
        fields.accept(codec);
        byte[] saved = new byte[codec.bytes.position()];
        codec.bytes.get(0, saved);
        return saved;
    }

    /** Runs {@code fields} in the restoring direction; throws {@link IllegalStateException} on damaged bytes. */
    public static void restore(int newestVersion, byte[] saved, Consumer<StateCodec> fields) {
        ByteBuffer bytes = littleEndian(saved);
        try {
            int version = bytes.getInt();
            if (version < 1 || version > newestVersion) {
                throw new IllegalStateException(
                        "the state has format %d; this release reads 1 to %d".formatted(version, newestVersion));
            }
            fields.accept(new StateCodec(true, version, bytes));
        } catch (BufferUnderflowException e) {
            throw new IllegalStateException("the state is cut short", e);
        }
        if (bytes.hasRemaining()) {
            throw new IllegalStateException("the state has " + bytes.remaining() + " bytes too many");
        }
    }

    public boolean restoring() {
        return restoring;
    }

    /** The format being read or written: a field added later is transferred only from its version on. */
    public int version() {
        return version;
    }

    public boolean transfer(boolean value) {
        if (restoring) {
            return bytes.get() != 0;
        }
        room(1).put((byte) (value ? 1 : 0));
        return value;
    }

    public int transfer(int value) {
        if (restoring) {
            return bytes.getInt();
        }
        room(Integer.BYTES).putInt(value);
        return value;
    }

    public long transfer(long value) {
        if (restoring) {
            return bytes.getLong();
        }
        room(Long.BYTES).putLong(value);
        return value;
    }

    public float transfer(float value) {
        return Float.intBitsToFloat(transfer(Float.floatToRawIntBits(value)));
    }

    public double transfer(double value) {
        return Double.longBitsToDouble(transfer(Double.doubleToRawLongBits(value)));
    }

    public String transfer(String value) {
        byte[] utf8 = transferSized(value.getBytes(StandardCharsets.UTF_8));
        return restoring ? new String(utf8, StandardCharsets.UTF_8) : value;
    }

    /** Stored by name, so constants may be added and reordered. */
    public <E extends Enum<E>> E transfer(E value) {
        return Enum.valueOf(value.getDeclaringClass(), transfer(value.name()));
    }

    /** In place: the array must have the same length in both directions, as must those of the overloads. */
    public void transfer(float[] values) {
        if (restoring) {
            bytes.asFloatBuffer().get(values);
        } else {
            room(values.length * Float.BYTES).asFloatBuffer().put(values);
        }
        bytes.position(bytes.position() + values.length * Float.BYTES);
    }

    public void transfer(short[] values) {
        if (restoring) {
            bytes.asShortBuffer().get(values);
        } else {
            room(values.length * Short.BYTES).asShortBuffer().put(values);
        }
        bytes.position(bytes.position() + values.length * Short.BYTES);
    }

    public void transfer(float[][] rows) {
        for (float[] row : rows) {
            transfer(row);
        }
    }

    public void transfer(double[] values) {
        Arrays.setAll(values, i -> transfer(values[i]));
    }

    public void transfer(int[] values) {
        Arrays.setAll(values, i -> transfer(values[i]));
    }

    public void transfer(long[] values) {
        Arrays.setAll(values, i -> transfer(values[i]));
    }

    public void transfer(boolean[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = transfer(values[i]);
        }
    }

    /** Bytes whose length is stored with them. */
    public byte[] transferSized(byte[] value) {
        int length = transferCount(value.length);
        if (!restoring) {
            room(length).put(value);
            return value;
        }
        byte[] stored = new byte[length];
        bytes.get(stored);
        return stored;
    }

    /** A list of any length. When restoring, {@code item} is handed a {@code blank} and a new list is returned. */
    public <T> List<T> transferList(List<T> items, Supplier<T> blank, UnaryOperator<T> item) {
        int count = transferCount(items.size());
        List<T> transferred = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            transferred.add(item.apply(restoring ? blank.get() : items.get(i)));
        }
        return restoring ? transferred : items;
    }

    /** When restoring, reads on past the next four bytes only if they are this marker. When saving, writes it. */
    @Internal
    public boolean marker(int marker) {
        if (restoring && (bytes.remaining() < Integer.BYTES || bytes.getInt(bytes.position()) != marker)) {
            return false;
        }
        return transfer(marker) == marker;
    }

    private int transferCount(int count) {
        int stored = transfer(count);
        if (restoring && (stored < 0 || stored > bytes.remaining())) {
            throw new BufferUnderflowException();
        }
        return stored;
    }

    private ByteBuffer room(int needed) {
        if (bytes.remaining() < needed) {
            bytes = littleEndian(new byte[2 * (bytes.position() + needed)]).put(bytes.flip());
        }
        return bytes;
    }

    private static ByteBuffer littleEndian(byte[] array) {
        return ByteBuffer.wrap(array).order(ByteOrder.LITTLE_ENDIAN);
    }
}
