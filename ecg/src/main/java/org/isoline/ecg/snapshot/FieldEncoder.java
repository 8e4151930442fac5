package org.isoline.ecg.snapshot;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Writes {@link Fields} in the layout that {@link FieldType} gives. */
final class FieldEncoder {
    private final Map<String, Integer> names = new HashMap<>();
    private byte[] bytes = new byte[256];
    private int size;

    private FieldEncoder() {}

    static byte[] encode(Fields fields) {
        FieldEncoder encoder = new FieldEncoder();
        encoder.group(fields);
        return encoder.written();
    }

    private void group(Fields fields) {
        whole(fields.values().size());
        fields.values().forEach((name, value) -> {
            Integer known = names.putIfAbsent(name, names.size() + 1);
            whole(known == null ? 0 : known);
            if (known == null) {
                sized(name.getBytes(StandardCharsets.UTF_8));
            }
            value(value);
        });
    }

    private void value(Object value) {
        if (value instanceof Boolean flag) {
            type(flag ? FieldType.TRUE : FieldType.FALSE);
        } else if (value instanceof Long number) {
            type(FieldType.LONG).whole(number);
        } else if (value instanceof Float number) {
            type(FieldType.FLOAT).fixed(Float.floatToRawIntBits(number), Float.BYTES);
        } else if (value instanceof Double number) {
            type(FieldType.DOUBLE).fixed(Double.doubleToRawLongBits(number), Double.BYTES);
        } else if (value instanceof Fields group) {
            type(FieldType.GROUP).group(group);
        } else if (value instanceof String text) {
            type(FieldType.TEXT).sized(text.getBytes(StandardCharsets.UTF_8));
        } else if (value instanceof long[] numbers) {
            FieldEncoder packed = new FieldEncoder();
            Arrays.stream(numbers).forEach(packed::whole);
            type(FieldType.LONGS).sized(packed.written());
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

    private void floats(float[] numbers) {
        FieldEncoder differences = new FieldEncoder();
        long previous = 0;
        for (float number : numbers) {
            int rounded = (int) number;
            if (rounded != number) {
                ByteBuffer packed = ByteBuffer.allocate(numbers.length * Float.BYTES);
                packed.asFloatBuffer().put(numbers);
                type(FieldType.FLOATS).sized(packed.array());
                return;
            }
            differences.whole(rounded - previous);
            previous = rounded;
        }
        type(FieldType.WHOLE_FLOATS).sized(differences.written());
    }

    private FieldEncoder type(FieldType type) {
        whole(type.ordinal());
        return this;
    }

    private void whole(long number) {
        makeRoom(10);
        long zigzag = (number << 1) ^ (number >> 63);
        for (; (zigzag & ~0x7fL) != 0; zigzag >>>= 7) {
            bytes[size++] = (byte) (zigzag | 0x80);
        }
        bytes[size++] = (byte) zigzag;
    }

    private void fixed(long bits, int length) {
        makeRoom(length);
        for (int i = length - 1; i >= 0; i--) {
            bytes[size++] = (byte) (bits >> (8 * i));
        }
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

    private byte[] written() {
        return Arrays.copyOf(bytes, size);
    }
}
