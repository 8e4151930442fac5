package org.isoline.ecg.safety.filter;

import java.util.Arrays;
import org.isoline.ecg.state.StateCodec;

/** Stores part of a ring of whole numbers as differences, of which most fit one byte. */
public final class PackedRing {
    private static final int MAX_BYTES_PER_VALUE = 5;
    private static final int MAX_BYTES_PER_SHORT = 3;

    private PackedRing() {}

    /** Transfers indexes {@code from} to {@code to} of a ring whose length is a power of two. */
    static void transfer(StateCodec codec, float[] ring, long from, long to) {
        if (codec.restoring()) {
            unpack(codec.transferSized(new byte[0]), ring, from);
        } else {
            codec.transferSized(pack(ring, from, to));
        }
    }

    /** A whole waveform, in place. */
    public static void transfer(StateCodec codec, short[] wave) {
        if (codec.restoring()) {
            float[] ring = new float[2 * Integer.highestOneBit(wave.length)];
            unpack(codec.transferSized(new byte[0]), ring, 0);
            for (int i = 0; i < wave.length; i++) {
                wave[i] = (short) ring[i];
            }
            return;
        }
        byte[] bytes = new byte[wave.length * MAX_BYTES_PER_SHORT];
        int size = 0;
        int previous = 0;
        for (short value : wave) {
            size = put(bytes, size, value - previous);
            previous = value;
        }
        codec.transferSized(Arrays.copyOf(bytes, size));
    }

    /** The same, exactly, for one that is not rounded: the upper half of a smooth wave's bits changes slowly. */
    public static void transfer(StateCodec codec, float[] wave) {
        short[] upper = new short[wave.length];
        short[] lower = new short[wave.length];
        for (int i = 0; i < wave.length; i++) {
            int bits = Float.floatToRawIntBits(wave[i]);
            upper[i] = (short) (bits >> Short.SIZE);
            lower[i] = (short) bits;
        }
        transfer(codec, upper);
        codec.transfer(lower);
        if (codec.restoring()) {
            for (int i = 0; i < wave.length; i++) {
                wave[i] = Float.intBitsToFloat((upper[i] << Short.SIZE) | (lower[i] & 0xffff));
            }
        }
    }

    private static byte[] pack(float[] ring, long from, long to) {
        byte[] bytes = new byte[(int) (to - from) * MAX_BYTES_PER_VALUE];
        int size = 0;
        int previous = 0;
        for (int i = 0; i < (int) (to - from); i++) {
            int value = (int) ring[((int) from + i) & (ring.length - 1)];
            size = put(bytes, size, value - previous);
            previous = value;
        }
        return Arrays.copyOf(bytes, size);
    }

    /** Returns the place after it. */
    private static int put(byte[] bytes, int from, int difference) {
        int at = from;
        int zigzag = (difference << 1) ^ (difference >> 31);
        for (; (zigzag & ~0x7f) != 0; zigzag >>>= 7) {
            bytes[at++] = (byte) (zigzag | 0x80);
        }
        bytes[at] = (byte) zigzag;
        return at + 1;
    }

    private static void unpack(byte[] bytes, float[] ring, long from) {
        int position = (int) from;
        int value = 0;
        int zigzag = 0;
        int shift = 0;
        for (byte next : bytes) {
            zigzag |= (next & 0x7f) << shift;
            shift += 7;
            if (next >= 0) {
                value += (zigzag >>> 1) ^ -(zigzag & 1);
                ring[position++ & (ring.length - 1)] = value;
                zigzag = 0;
                shift = 0;
            }
        }
    }
}
