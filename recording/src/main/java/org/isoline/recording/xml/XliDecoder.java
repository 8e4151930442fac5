package org.isoline.recording.xml;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.isoline.platform.input.BadInputException;

/**
 * Philips' XLI compression. Each lead is a chunk: a header, then LZW in 10-bit codes. That expands to the high bytes of
 * all its words and then their low bytes, and the words are errors of a prediction from the two samples before.
 */
final class XliDecoder {
    private static final int HEADER_BYTES = 8;
    private static final int CODE_BITS = 10;
    private static final int END_CODE = (1 << CODE_BITS) - 1;
    private static final int LITERALS = 256;
    private static final int ERROR_BIAS = 64;

    private XliDecoder() {}

    /** The first {@code count} leads, of at most {@code mostSamples} each. */
    static List<float[]> leads(byte[] bytes, int count, int mostSamples) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        List<float[]> leads = new ArrayList<>();
        while (leads.size() < count) {
            int at = in.position();
            int size = in.remaining() < HEADER_BYTES ? -1 : in.getInt(at);
            if (size < 0 || size > in.remaining() - HEADER_BYTES) {
                throw new BadInputException(
                        "its XLI-compressed samples end after " + leads.size() + " of " + count + " leads");
            }
            leads.add(samples(expand(in.slice(at + HEADER_BYTES, size), 2 * mostSamples), in.getShort(at + 6)));
            in.position(at + HEADER_BYTES + size);
        }
        return leads;
    }

    private static byte[] expand(ByteBuffer codes, int mostBytes) {
        List<byte[]> strings = new ArrayList<>();
        for (int literal = 0; literal < LITERALS; literal++) {
            strings.add(new byte[] {(byte) literal});
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] previous = {};
        for (int bit = 0; bit + CODE_BITS <= codes.limit() * Byte.SIZE; bit += CODE_BITS) {
            // Codes start on even bits, so each lies within two bytes.
            int code = (codes.getShort(bit / Byte.SIZE) >> (Short.SIZE - CODE_BITS - bit % Byte.SIZE)) & END_CODE;
            if (code == END_CODE) {
                break;
            }
            if (code > strings.size() || (code == strings.size() && previous.length == 0) || out.size() > mostBytes) {
                throw new BadInputException("its XLI-compressed samples are damaged");
            }
            if (previous.length > 0 && strings.size() < END_CODE) {
                byte[] longer = Arrays.copyOf(previous, previous.length + 1);
                longer[previous.length] = code < strings.size() ? strings.get(code)[0] : previous[0];
                strings.add(longer);
            }
            previous = strings.get(code);
            out.writeBytes(previous);
        }
        return out.toByteArray();
    }

    private static float[] samples(byte[] planes, int firstError) {
        int length = (planes.length + 1) / 2;
        byte[] even = Arrays.copyOf(planes, 2 * length);
        float[] samples = new float[length];
        int error = firstError;
        for (int i = 0; i < length; i++) {
            short word = (short) ((even[i] << Byte.SIZE) | (even[length + i] & 0xff));
            if (i < 2) {
                samples[i] = word;
            } else {
                samples[i] = (short) (2 * (int) samples[i - 1] - (int) samples[i - 2] - error);
                error = word - ERROR_BIAS;
            }
        }
        return samples;
    }
}
