package org.isoline.ecg.safety.filter;

import java.util.Arrays;
import org.isoline.ecg.state.StateCodec;

/** The faults and pacing spikes of the frames in the history, by history index. Sets of leads are bit masks. */
public final class FrameLog {
    private static final int FRAMES = 64;
    private static final int SPIKES = 32;
    /** No pacemaker fires twice within 50 ms, a quarter of a frame. */
    private static final int SPIKE_SPACINGS_PER_FRAME = 4;

    private static final int FAULTS = FrameFault.values().length;

    private final int frameLength;
    private final short[] leadsWith = new short[FRAMES * FAULTS];
    private final long[] spikes = new long[SPIKES];
    private int newestSpike;
    private long origin;
    private long frames;

    FrameLog(int frameLength) {
        this.frameLength = frameLength;
        Arrays.fill(spikes, Long.MIN_VALUE);
    }

    /** The leads with this fault anywhere from {@code from} to {@code to}. */
    public int leadsWith(FrameFault fault, long from, long to) {
        int leads = 0;
        for (long frame = firstFrame(from), last = lastFrame(to); frame <= last; frame++) {
            leads |= leadsWith[slot(frame, fault)];
        }
        return leads;
    }

    /** The leads with this fault in the newest frame. */
    public int leadsNowWith(FrameFault fault) {
        return leadsWith[slot(frames - 1, fault)];
    }

    /** The leads in which no beat could be seen somewhere from {@code from} to {@code to}. */
    public int blindLeads(long from, long to) {
        int leads = 0;
        for (long frame = firstFrame(from), last = lastFrame(to); frame <= last; frame++) {
            leads |= leadsWith[slot(frame, FrameFault.ABSENT)] | leadsWith[slot(frame, FrameFault.JUMP)];
        }
        return leads;
    }

    private long firstFrame(long from) {
        return Math.max(Math.max(0, frames - FRAMES), (from - origin) / frameLength);
    }

    private long lastFrame(long to) {
        return Math.min(frames - 1, (to - origin) / frameLength);
    }

    public boolean hasSpike(long from, long to) {
        return lastSpike(to) >= from;
    }

    /** The last spike up to this index, or {@link Long#MIN_VALUE}. */
    long lastSpike(long to) {
        for (int age = 0; age < SPIKES; age++) {
            long spike = spikes[(newestSpike - age) & (SPIKES - 1)];
            if (spike <= to) {
                return spike;
            }
        }
        return Long.MIN_VALUE;
    }

    void restartAt(long index) {
        origin = index;
        frames = 0;
    }

    void beginFrame() {
        int first = slot(frames++, FrameFault.ABSENT);
        Arrays.fill(leadsWith, first, first + FAULTS, (short) 0);
    }

    void mark(FrameFault fault, int lead) {
        leadsWith[slot(frames - 1, fault)] |= (short) (1 << lead);
    }

    /** One spike can show a little later in another lead, or in another form, and is logged once. */
    void markSpike(long index) {
        if (index < spikes[newestSpike] + frameLength / SPIKE_SPACINGS_PER_FRAME) {
            return;
        }
        newestSpike = (newestSpike + 1) & (SPIKES - 1);
        spikes[newestSpike] = index;
    }

    @SuppressWarnings("EnumOrdinal")
    private static int slot(long frame, FrameFault fault) {
        return ((int) frame & (FRAMES - 1)) * FAULTS + fault.ordinal();
    }

    void transfer(StateCodec codec) {
        PackedRing.transfer(codec, leadsWith);
        codec.transfer(spikes);
        newestSpike = codec.transfer(newestSpike);
        origin = codec.transfer(origin);
        frames = codec.transfer(frames);
    }
}
