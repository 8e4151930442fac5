package org.isoline.ecg.snapshot;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Writes fields as they are given, in the layout that {@link FieldType} describes. */
final class FieldEncoder {
    private static final int LONGEST_WHOLE_BYTES = 10;

    /** Most of a twelve-lead bed's names and bytes fit without growing. */
    private static final int NAMES_CAPACITY = 1024;

    private static final int FIRST_BYTES = 1 << 16;

    private final Map<String, Integer> names = new HashMap<>(NAMES_CAPACITY);
    private byte[] bytes = new byte[FIRST_BYTES];
    private int size;

    /** The numbers of the names in each group that is open, the innermost last. */
    private int[] openNames = new int[256];

    private int openCount;
    private int groupStart;

    private FieldEncoder() {}

    static byte[] encode(Consumer<FieldEncoder> fields) {
        FieldEncoder encoder = new FieldEncoder();
        encoder.members(fields, encoder);
        return Arrays.copyOf(encoder.bytes, encoder.size);
    }

    /** A group whose members throw leaves nothing behind. */
    <T> void group(String name, Consumer<T> members, T target) {
        int sizeBefore = size;
        int namesBefore = names.size();
        int openBefore = openCount;
        try {
            name(name);
            type(FieldType.GROUP).members(members, target);
        } catch (RuntimeException failure) {
            size = sizeBefore;
            names.values().removeIf(number -> number > namesBefore);
            openCount = openBefore;
            throw failure;
        }
    }

    private <T> void members(Consumer<T> members, T target) {
        int outerStart = groupStart;
        groupStart = openCount;
        try {
            int prefix = reservePrefix();
            members.accept(target);
            fillPrefix(prefix, openCount - groupStart);
        } finally {
            openCount = groupStart;
            groupStart = outerStart;
        }
    }

    private void name(String name) {
        Integer known = names.get(name);
        int number = known == null ? names.size() + 1 : known;
        for (int i = groupStart; i < openCount; i++) {
            if (openNames[i] == number) {
                throw Fields.savedTwice(name);
            }
        }
        if (openCount == openNames.length) {
            openNames = Arrays.copyOf(openNames, 2 * openCount);
        }
        openNames[openCount++] = number;
        whole(known == null ? 0 : number);
        if (known == null) {
            names.put(name, number);
            sized(name.getBytes(StandardCharsets.UTF_8));
        }
    }

    void field(String name, Object value) {
        if (value instanceof Fields group) {
            group(name, values -> values.forEach(this::field), group.values());
            return;
        }
        name(name);
        if (value instanceof Float number) {
            type(FieldType.FLOAT).fixed(Float.floatToRawIntBits(number));
        } else if (value instanceof Long number) {
            type(FieldType.LONG).whole(number);
        } else if (value instanceof Boolean flag) {
            type(flag ? FieldType.TRUE : FieldType.FALSE);
        } else if (value instanceof Double number) {
            long bits = Double.doubleToRawLongBits(number);
            type(FieldType.DOUBLE).fixed((int) (bits >> Integer.SIZE)).fixed((int) bits);
        } else if (value instanceof String text) {
            type(FieldType.TEXT).sized(text.getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof long[] numbers) {
            longs(numbers);
        } else if (value instanceof float[] numbers) {
            floats(numbers);
        } else if (value instanceof double[] numbers) {
            ByteBuffer packed = ByteBuffer.allocate(numbers.length * Double.BYTES);
            packed.asDoubleBuffer().put(numbers);
            type(FieldType.DOUBLES).sized(packed.array());
        } else {
            type(FieldType.BYTES).sized((byte[]) value);
        }
    }

    private void longs(long[] numbers) {
        int prefix = type(FieldType.LONGS).reservePrefix();
        for (long number : numbers) {
            whole(number);
        }
        fillPrefix(prefix, size - prefix - 1);
    }

    private void floats(float[] numbers) {
        if (!allWhole(numbers)) {
            type(FieldType.FLOATS).whole((long) numbers.length * Float.BYTES);
            for (float number : numbers) {
                fixed(Float.floatToRawIntBits(number));
            }
            return;
        }
        int prefix = type(FieldType.WHOLE_FLOATS).reservePrefix();
        makeRoom(numbers.length * LONGEST_WHOLE_BYTES);
        int at = size;
        long previous = 0;
        for (float number : numbers) {
            at = put(bytes, at, (int) number - previous);
            previous = (int) number;
        }
        size = at;
        fillPrefix(prefix, size - prefix - 1);
    }

    private static boolean allWhole(float[] numbers) {
        for (float number : numbers) {
            if ((int) number != number) {
                return false;
            }
        }
        return true;
    }

    /** One byte for a count that is known only after what it counts. */
    private int reservePrefix() {
        makeRoom(1);
        return size++;
    }

    private void fillPrefix(int at, int count) {
        int more = (Integer.SIZE - Integer.numberOfLeadingZeros(count)) / 7;
        if (more > 0) {
            makeRoom(more);
            System.arraycopy(bytes, at + 1, bytes, at + 1 + more, size - at - 1);
            size += more;
        }
        put(bytes, at, count);
    }

    private FieldEncoder type(FieldType type) {
        whole(type.ordinal());
        return this;
    }

    private void whole(long number) {
        makeRoom(LONGEST_WHOLE_BYTES);
        size = put(bytes, size, number);
    }

    /** Returns the place after it. */
    private static int put(byte[] bytes, int from, long number) {
        int at = from;
        long zigzag = (number << 1) ^ (number >> 63);
        for (; (zigzag & ~0x7fL) != 0; zigzag >>>= 7) {
            bytes[at++] = (byte) (zigzag | 0x80);
        }
        bytes[at] = (byte) zigzag;
        return at + 1;
    }

    private FieldEncoder fixed(int bits) {
        makeRoom(Integer.BYTES);
        bytes[size] = (byte) (bits >> 24);
        bytes[size + 1] = (byte) (bits >> 16);
        bytes[size + 2] = (byte) (bits >> 8);
        bytes[size + 3] = (byte) bits;
        size += Integer.BYTES;
        return this;
    }

    private void sized(byte[] content) {
        whole(content.length);
        makeRoom(content.length);
        System.arraycopy(content, 0, bytes, size, content.length);
        size += content.length;
    }

    private void makeRoom(int needed) {
        if (bytes.length - size < needed) {
            bytes = Arrays.copyOf(bytes, 2 * (size + needed));
        }
    }
}
