package org.isoline.ecg.safety.filter;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The history as beat detection sees it: in ticks of 8 ms whatever the stream's rate, and without the leads that only
 * repeat others. Its channels are numbered apart from the history's leads; sets of either are bit masks.
 */
public final class DetectionSignal {
    public static final int TICKS_PER_SECOND = 125;

    private static final List<String> AUGMENTED = List.of("aVR", "aVL", "aVF");

    private final SignalHistory history;
    private final FrameLog log;
    private final int[] leads;
    private final double stride;

    public DetectionSignal(Conditioner conditioner, List<String> ownLeads) {
        history = conditioner.history();
        log = conditioner.log();
        stride = history.rateHz() / TICKS_PER_SECOND;
        boolean bipolar = ownLeads.containsAll(List.of("I", "II", "III"));
        leads = IntStream.range(0, ownLeads.size())
                .filter(lead -> !(bipolar && AUGMENTED.contains(ownLeads.get(lead))))
                .toArray();
    }

    public static int ticksIn(double seconds) {
        return (int) Math.round(seconds * TICKS_PER_SECOND);
    }

    public int channels() {
        return leads.length;
    }

    /** The history's lead behind a channel. */
    public int leadOf(int channel) {
        return leads[channel];
    }

    public long start() {
        return (long) Math.ceil(history.start() / stride);
    }

    public long end() {
        return (long) ((history.end() - 1) / stride);
    }

    /** Where a tick lies in the history. */
    public double indexAt(double tick) {
        return tick * stride;
    }

    public long microsAt(double tick) {
        return history.microsAt(indexAt(tick));
    }

    /** Fills the first {@code length} places with microvolts from {@code fromTick} on, which may lie between ticks. */
    public void read(int channel, double fromTick, float[] target, int length) {
        history.interpolate(leads[channel], fromTick * stride, stride, target, length);
    }

    /** The channels in which no beat could be seen somewhere between these ticks. */
    public int blindChannels(long from, long to) {
        return channelsOf(log.blindLeads((long) indexAt((double) from), (long) indexAt((double) to)));
    }

    public int channelsWith(FrameFault fault, long from, long to) {
        return channelsOf(log.leadsWith(fault, (long) indexAt((double) from), (long) indexAt((double) to)));
    }

    public boolean hasSpike(long from, long to) {
        return log.hasSpike((long) indexAt((double) from), (long) indexAt((double) to));
    }

    /** The tick of the last pacing spike up to this one; far in the past when there was none. */
    public long lastSpike(long to) {
        return (long) (Math.max(Integer.MIN_VALUE, log.lastSpike((long) indexAt((double) to))) / stride);
    }

    public int channelsOf(int leadSet) {
        int channels = 0;
        for (int channel = 0; leadSet != 0 && channel < leads.length; channel++) {
            channels |= (leadSet >> leads[channel] & 1) << channel;
        }
        return channels;
    }
}
