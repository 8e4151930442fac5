package org.isoline.recording.wfdb;

import java.util.Arrays;
import java.util.Optional;

/** The ways a WFDB signal file stores samples; see signal(5) in the WFDB manual. */
enum WfdbFormat {
    DIFFERENCES_8(8, 8, 1, 1),
    LITTLE_ENDIAN_16(16, 16, 2, 1),
    LITTLE_ENDIAN_24(24, 24, 3, 1),
    LITTLE_ENDIAN_32(32, 32, 4, 1),
    BIG_ENDIAN_16(61, 16, 2, 1),
    OFFSET_8(80, 8, 1, 1),
    OFFSET_16(160, 16, 2, 1),
    PACKED_212(212, 12, 3, 2),
    PACKED_310(310, 10, 4, 3),
    PACKED_311(311, 10, 4, 3);

    private final int code;
    private final int bits;
    final int groupBytes;
    final int groupSamples;

    WfdbFormat(int code, int bits, int groupBytes, int groupSamples) {
        this.code = code;
        this.bits = bits;
        this.groupBytes = groupBytes;
        this.groupSamples = groupSamples;
    }

    static Optional<WfdbFormat> withCode(int code) {
        return Arrays.stream(values()).filter(format -> format.code == code).findFirst();
    }

    /** The lowest value marks a missing sample. Differences have no such mark. */
    int missing() {
        return this == DIFFERENCES_8 ? Integer.MIN_VALUE : -1 << (bits - 1);
    }

    double largest() {
        return -(missing() + 1.0);
    }

    /** How many whole samples these bytes hold; the last group of a file may be partial. */
    long samplesIn(long bytes) {
        long rest = bytes % groupBytes;
        long partial = groupSamples == 1 ? 0 : rest / 2 + (this == PACKED_311 && rest == 3 ? 1 : 0);
        return bytes / groupBytes * groupSamples + partial;
    }

    void decode(byte[] in, int groups, int[] out) {
        switch (this) {
            case LITTLE_ENDIAN_16 -> decode16(in, groups, out);
            case PACKED_212 -> decode212(in, groups, out);
            case PACKED_310, PACKED_311 -> decode10(in, groups, out);
            default -> {
                for (int i = 0; i < groups; i++) {
                    out[i] = single(in, i * groupBytes);
                }
            }
        }
    }

    private int single(byte[] in, int at) {
        return switch (this) {
            case OFFSET_8 -> (in[at] & 0xff) - 0x80;
            case OFFSET_16 -> word(in, at) - 0x8000;
            case BIG_ENDIAN_16 -> (in[at] << 8) | (in[at + 1] & 0xff);
            case LITTLE_ENDIAN_24 -> word(in, at) | (in[at + 2] << 16);
            case LITTLE_ENDIAN_32 -> word(in, at) | (word(in, at + 2) << 16);
            default -> in[at];
        };
    }

    private static void decode16(byte[] in, int samples, int[] out) {
        for (int i = 0; i < samples; i++) {
            out[i] = (short) word(in, 2 * i);
        }
    }

    private static void decode212(byte[] in, int groups, int[] out) {
        for (int i = 0; i < groups; i++) {
            int highNibbles = in[3 * i + 1];
            out[2 * i] = (highNibbles << 28 >> 20) | (in[3 * i] & 0xff);
            out[2 * i + 1] = (highNibbles >> 4 << 8) | (in[3 * i + 2] & 0xff);
        }
    }

    private void decode10(byte[] in, int groups, int[] out) {
        for (int i = 0; i < groups; i++) {
            int low = word(in, 4 * i);
            int high = word(in, 4 * i + 2);
            boolean split = this == PACKED_310;
            out[3 * i] = signed10(split ? low >> 1 : low);
            out[3 * i + 1] = signed10(split ? high >> 1 : (low >> 10) | (high << 6));
            out[3 * i + 2] = signed10(split ? (low >> 11) | (high >> 11 << 5) : high >> 4);
        }
    }

    private static int signed10(int bits) {
        return bits << 22 >> 22;
    }

    private static int word(byte[] in, int at) {
        return (in[at] & 0xff) | ((in[at + 1] & 0xff) << 8);
    }
}
