package org.isoline.ecg.safety.filter;

import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.state.StateCodec;

/**
 * The last few seconds of conditioned signal, in whole microvolts: free of mains and pacing spikes, low-passed without
 * delay, and never high-passed.
 *
 * <p>Indexes count samples at {@link #rateHz()} from the stream's start. Reading outside {@link #start()} to
 * {@link #end()} gives the nearest sample inside. A missing sample repeats the one before it.
 */
public final class SignalHistory {
    private static final double SPAN_SECONDS = 8;
    private static final int FRACTION_BITS = 16;
    private static final int ONE_SAMPLE = 1 << FRACTION_BITS;

    private final List<String> leads;
    private final double rateHz;
    private final long startMicros;
    private final float[][] rings;
    private final int mask;
    private long start;
    private long end;

    public SignalHistory(List<String> leads, double rateHz, long startMicros) {
        this.leads = List.copyOf(leads);
        this.rateHz = rateHz;
        this.startMicros = startMicros;
        int capacity = 2 * Integer.highestOneBit((int) (SPAN_SECONDS * rateHz) - 1);
        rings = new float[leads.size()][capacity];
        mask = capacity - 1;
    }

    /** The stream's own leads in their order, then any derived limb leads. */
    public List<String> leads() {
        return leads;
    }

    /** From 200 to just under 500 Hz, whatever the stream's own rate. */
    public double rateHz() {
        return rateHz;
    }

    /** The nearest whole number of samples. */
    public int samplesIn(double seconds) {
        return (int) Math.round(seconds * rateHz);
    }

    public long microsAt(double index) {
        return startMicros + Math.round(index * 1e6 / rateHz);
    }

    /** The oldest index held. */
    public long start() {
        return start;
    }

    /** One past the newest index held. */
    public long end() {
        return end;
    }

    public float at(int lead, long index) {
        return rings[lead][(int) Math.max(start, Math.min(index, end - 1)) & mask];
    }

    /** Fills {@code length} places of {@code target}, from {@code offset} on, with the samples from {@code from} on. */
    public void copy(int lead, long from, float[] target, int offset, int length) {
        int before = (int) Math.max(0, Math.min(start - from, length));
        int inside = (int) Math.max(0, Math.min(end - from, length) - before);
        int position = (int) (from + before) & mask;
        int untilWrap = Math.min(inside, mask + 1 - position);
        System.arraycopy(rings[lead], position, target, offset + before, untilWrap);
        if (untilWrap < inside) {
            System.arraycopy(rings[lead], 0, target, offset + before + untilWrap, inside - untilWrap);
        }
        if (inside < length) {
            Arrays.fill(target, offset, offset + before, at(lead, start));
            Arrays.fill(target, offset + before + inside, offset + length, at(lead, end));
        }
    }

    /** Reads every {@code stride} samples from {@code from} on, along straight lines between them. */
    void interpolate(int lead, double from, double stride, float[] target, int length) {
        float[] ring = rings[lead];
        long last = Math.max(0, end - 1 - start) << FRACTION_BITS;
        int step = (int) (stride * ONE_SAMPLE + 0.5);
        long position = Math.round(from * ONE_SAMPLE) - (start << FRACTION_BITS);
        // Overflow is harmless: the ring is shorter than the 16 bits above the fraction.
        int origin = (int) start << FRACTION_BITS;
        if (position < 0 || position + (long) length * step > last) {
            for (int i = 0; i < length; i++, position += step) {
                target[i] = between(ring, origin + (int) (position < 0 ? 0 : position > last ? last : position));
            }
            return;
        }
        int first = (int) (start + (position >> FRACTION_BITS)) & mask;
        if (step == 2 * ONE_SAMPLE && first + 2 * length <= ring.length) {
            everySecond(ring, first, fractionOf((int) position), target, length);
        } else {
            evenlySpaced(ring, origin + (int) position, step, target, length);
        }
    }

    /** Streams of 250, 500 and 1,000 Hz are all read so, and a fixed stride needs no bounds checks. */
    private static void everySecond(float[] ring, int first, float fraction, float[] target, int length) {
        if (fraction == 0) {
            for (int i = 0; i < length; i++) {
                target[i] = ring[first + 2 * i];
            }
            return;
        }
        for (int i = 0; i < length; i++) {
            float before = ring[first + 2 * i];
            target[i] = before + fraction * (ring[first + 2 * i + 1] - before);
        }
    }

    private static void evenlySpaced(float[] ring, int from, int step, float[] target, int length) {
        for (int i = 0, position = from; i < length; i++, position += step) {
            target[i] = between(ring, position);
        }
    }

    private static float between(float[] ring, int position) {
        int index = position >> FRACTION_BITS;
        float before = ring[index & (ring.length - 1)];
        return before + fractionOf(position) * (ring[(index + 1) & (ring.length - 1)] - before);
    }

    /** Quicker than a cast: from 128 to 256, a float's last 16 bits are its fraction. */
    private static float fractionOf(int position) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(128f) | (position & (ONE_SAMPLE - 1))) - 128f;
    }

    /** Adds the first {@code length} samples of each lead, which must be whole numbers. */
    public void append(float[][] microvolts, int length) {
        int position = (int) end & mask;
        int untilWrap = Math.min(length, mask + 1 - position);
        for (int lead = 0; lead < rings.length; lead++) {
            System.arraycopy(microvolts[lead], 0, rings[lead], position, untilWrap);
            if (untilWrap < length) {
                System.arraycopy(microvolts[lead], untilWrap, rings[lead], 0, length - untilWrap);
            }
        }
        end += length;
        start = Math.max(start, end - mask - 1);
    }

    /** Lets go of what no stage will read again, which keeps saved state small. */
    public void forgetBefore(long index) {
        start = Math.max(start, Math.min(index, end - 1));
    }

    void restartAt(long index) {
        start = index;
        end = index;
    }

    void transfer(StateCodec codec) {
        start = codec.transfer(start);
        end = codec.transfer(end);
        for (float[] ring : rings) {
            PackedRing.transfer(codec, ring, start, end);
        }
    }
}
