package org.isoline.ecg.snapshot;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** Reads what a {@link FieldEncoder} of any release wrote. */
final class FieldDecoder {
    private static final int DEEPEST_NESTING = 32;
    private static final FieldType[] TYPES = FieldType.values();

    private final List<String> names = new ArrayList<>();
    private final ByteBuffer in;

    private FieldDecoder(byte[] bytes) {
        in = ByteBuffer.wrap(bytes);
    }

    static Fields decode(byte[] bytes) {
        try {
            FieldDecoder decoder = new FieldDecoder(bytes);
            Fields fields = decoder.group(0);
            if (decoder.in.hasRemaining()) {
                throw new IllegalStateException("the state has " + decoder.in.remaining() + " bytes too many");
            }
            return fields;
        } catch (BufferUnderflowException | IndexOutOfBoundsException damaged) {
            throw new IllegalStateException("the state is damaged or cut short", damaged);
        }
    }

    private Fields group(int depth) {
        if (depth > DEEPEST_NESTING) {
            throw new IllegalStateException("the state is nested too deeply");
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (long left = whole(in); left > 0; left--) {
            int number = (int) whole(in);
            if (number == 0) {
                names.add(new String(sized(), StandardCharsets.UTF_8));
            }
            String name = names.get(number == 0 ? names.size() - 1 : number - 1);
            int type = (int) whole(in);
            if (type < TYPES.length) {
                values.put(name, value(TYPES[type], depth));
            } else {
                sized();
            }
        }
        return new Fields(values, true);
    }

    private Object value(FieldType type, int depth) {
        return switch (type) {
            case FALSE -> false;
            case TRUE -> true;
            case LONG -> whole(in);
            case FLOAT -> in.getFloat();
            case DOUBLE -> in.getDouble();
            case GROUP -> group(depth + 1);
            case TEXT -> new String(sized(), StandardCharsets.UTF_8);
            case BYTES -> sized();
            case LONGS -> longs();
            case FLOATS -> floats();
            case WHOLE_FLOATS -> wholeFloats();
            case DOUBLES -> doubles();
        };
    }

    private long[] longs() {
        ByteBuffer packed = ByteBuffer.wrap(sized());
        LongStream.Builder numbers = LongStream.builder();
        while (packed.hasRemaining()) {
            numbers.add(whole(packed));
        }
        return numbers.build().toArray();
    }

    private float[] floats() {
        ByteBuffer packed = ByteBuffer.wrap(sized());
        float[] numbers = new float[packed.remaining() / Float.BYTES];
        packed.asFloatBuffer().get(numbers);
        return numbers;
    }

    private float[] wholeFloats() {
        long[] differences = longs();
        float[] numbers = new float[differences.length];
        long sum = 0;
        for (int i = 0; i < numbers.length; i++) {
            sum += differences[i];
            numbers[i] = (float) sum;
        }
        return numbers;
    }

    private double[] doubles() {
        ByteBuffer packed = ByteBuffer.wrap(sized());
        double[] numbers = new double[packed.remaining() / Double.BYTES];
        packed.asDoubleBuffer().get(numbers);
        return numbers;
    }

    private byte[] sized() {
        long length = whole(in);
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] content = new byte[(int) length];
        in.get(content);
        return content;
    }

    private static long whole(ByteBuffer from) {
        long zigzag = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = from.get();
            zigzag |= (next & 0x7fL) << shift;
            if (next >= 0) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
    }
}
