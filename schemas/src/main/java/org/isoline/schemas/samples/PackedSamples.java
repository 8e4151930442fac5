package org.isoline.schemas.samples;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.function.IntPredicate;

/** The byte form of samples in a chunk: little-endian 16-bit counts, one lead after another. */
public final class PackedSamples {
    private PackedSamples() {}

    /** Packs counts that are indexed by lead, then sample; all leads must be equally long. */
    public static ByteBuffer pack(short[][] counts) {
        int length = counts.length == 0 ? 0 : counts[0].length;
        ByteBuffer packed = ByteBuffer.allocate(counts.length * length * Short.BYTES);
        ShortBuffer view = view(packed);
        for (short[] lead : counts) {
            if (lead.length != length) {
                throw new IllegalArgumentException(
                        "the leads are of unequal length: %d and %d samples".formatted(length, lead.length));
            }
            view.put(lead);
        }
        return packed;
    }

    /** Leaves {@code packed} as it is; throws {@link IllegalArgumentException} with a message fit for the sender. */
    public static short[][] unpack(ByteBuffer packed, int leadCount) {
        if (leadCount < 1 || packed.remaining() % (leadCount * Short.BYTES) != 0) {
            throw new IllegalArgumentException("%d bytes of samples do not make %d leads of equal length"
                    .formatted(packed.remaining(), leadCount));
        }
        ShortBuffer view = view(packed);
        short[][] counts = new short[leadCount][view.remaining() / leadCount];
        for (short[] lead : counts) {
            view.get(lead);
        }
        return counts;
    }

    private static ShortBuffer view(ByteBuffer packed) {
        return packed.duplicate().order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    }

    /** The first {@code length} levels of each lead as whole counts. A lead that is not usable is missing. */
    public static ByteBuffer packRounded(float[][] levels, int length, IntPredicate usable) {
        short[][] counts = new short[levels.length][length];
        for (int lead = 0; lead < counts.length; lead++) {
            boolean known = usable.test(lead);
            for (int i = 0; i < length; i++) {
                counts[lead][i] = known
                        ? (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(levels[lead][i])))
                        : Short.MIN_VALUE;
            }
        }
        return pack(counts);
    }
}
