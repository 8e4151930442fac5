package org.isoline.ecg.safety.filter;

import java.util.Arrays;
import org.isoline.ecg.state.StateCodec;

/** Stores part of a ring of whole numbers as differences, of which most fit one byte. */
public final class PackedRing {
    private static final int MAX_BYTES_PER_VALUE = 5;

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
        float[] ring = new float[2 * Integer.highestOneBit(wave.length)];
        for (int i = 0; i < wave.length; i++) {
            ring[i] = wave[i];
        }
        transfer(codec, ring, 0, wave.length);
        for (int i = 0; i < wave.length; i++) {
            wave[i] = (short) ring[i];
        }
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
        for (int i = 0; i < wave.length; i++) {
            wave[i] = Float.intBitsToFloat((upper[i] << Short.SIZE) | (lower[i] & 0xffff));
        }
    }

    private static byte[] pack(float[] ring, long from, long to) {
        byte[] bytes = new byte[(int) (to - from) * MAX_BYTES_PER_VALUE];
        int size = 0;
        int previous = 0;
        for (long index = from; index < to; index++) {
            int value = (int) ring[(int) index & (ring.length - 1)];
            int zigzag = ((value - previous) << 1) ^ ((value - previous) >> 31);
            for (; (zigzag & ~0x7f) != 0; zigzag >>>= 7) {
                bytes[size++] = (byte) (zigzag | 0x80);
            }
            bytes[size++] = (byte) zigzag;
            previous = value;
        }
        return Arrays.copyOf(bytes, size);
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
