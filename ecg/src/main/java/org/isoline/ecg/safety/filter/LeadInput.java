package org.isoline.ecg.safety.filter;

import java.util.Arrays;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.state.StateCodec;

/**
 * One lead's raw frame: collects its counts, turns them into microvolts, and sees gaps, rails and clipping. Its
 * thresholds were set by inspection.
 */
final class LeadInput {
    /** A shorter dropout is bridged. */
    private static final double LONGEST_BRIDGE_SECONDS = 0.04;
    /** Devices do not say where their rails are, but a stopped heart does not leave the trace this far off. */
    private static final float RAIL_MICROVOLTS = 3000;

    private static final int RAIL_COUNTS = 32_700;
    private static final float DISPLACED_MICROVOLTS = 1000;
    private static final double CLIP_SECONDS = 0.012;
    private static final float CLIP_HEIGHT_MICROVOLTS = 400;
    private static final float CLIP_CORNER_MICROVOLTS_PER_SECOND = 8000;
    private static final int FEWEST_CLIP_SAMPLES = 3;
    private static final int SMALLEST_CORNER_COUNTS = 4;
    private static final int SHORT_RUN_CORNERS = 3;
    /** The share of the way that the baseline follows in one frame. */
    private static final float BASELINE_RATE = 0.1f;

    private final short[] counts;
    private final short[] bridge;
    private final float scale;
    private final int longestBridge;
    private final int clipRun;
    private final int clipCorner;

    private int held = SampleBlock.MISSING;
    private float baseline = Float.NaN;

    // Of the frame last read.
    private int lowest;
    private int highest;
    private int steepest;
    private int missing;

    LeadInput(double rateHz, double microvoltsPerUnit, int frameLength) {
        counts = new short[frameLength];
        bridge = new short[frameLength];
        scale = (float) microvoltsPerUnit;
        longestBridge = (int) (LONGEST_BRIDGE_SECONDS * rateHz);
        clipRun = Math.max(FEWEST_CLIP_SAMPLES, (int) Math.round(CLIP_SECONDS * rateHz));
        clipCorner =
                (int) Math.max(SMALLEST_CORNER_COUNTS, CLIP_CORNER_MICROVOLTS_PER_SECOND / rateHz / microvoltsPerUnit);
    }

    short[] counts() {
        return counts;
    }

    void restart() {
        held = SampleBlock.MISSING;
    }

    /** Whether no sample has come since the restart, or since a frame with none. */
    boolean idle() {
        return held == SampleBlock.MISSING;
    }

    /** Writes the frame in microvolts; false, and nothing written, when every sample is missing. */
    boolean read(int length, float[] target, int offset) {
        int first = 0;
        while (first < length && counts[first] == SampleBlock.MISSING) {
            first++;
        }
        if (first == length) {
            restart();
            return false;
        }
        int before = idle() ? counts[first] : held;
        missing = 0;
        convert(counts, length, before, target, offset);
        if (lowest == SampleBlock.MISSING) {
            convert(bridged(length, before), length, before, target, offset);
        }
        return true;
    }

    private void convert(short[] samples, int length, int before, float[] target, int offset) {
        int previous = before;
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        int step = 0;
        for (int i = 0; i < length; i++) {
            int count = samples[i];
            low = Math.min(low, count);
            high = Math.max(high, count);
            step = Math.max(step, Math.abs(count - previous));
            target[offset + i] = SampleRounding.toFloat(count) * scale;
            previous = count;
        }
        held = previous;
        lowest = low;
        highest = high;
        steepest = step;
    }

    /** Each missing sample repeats the one before it. */
    private short[] bridged(int length, int before) {
        short previous = (short) before;
        for (int i = 0; i < length; i++) {
            missing += counts[i] == SampleBlock.MISSING ? 1 : 0;
            previous = counts[i] == SampleBlock.MISSING ? previous : counts[i];
            bridge[i] = previous;
        }
        return bridge;
    }

    float steepestMicrovolts() {
        return steepest * scale;
    }

    float rangeMicrovolts() {
        return (highest - lowest) * scale;
    }

    boolean absent() {
        boolean farOff = Math.abs(held) >= RAIL_COUNTS || Math.abs(held * scale - baseline) >= RAIL_MICROVOLTS;
        return missing > longestBridge || (highest - lowest <= 1 && farOff);
    }

    boolean displaced() {
        return lowest * scale - baseline > DISPLACED_MICROVOLTS || baseline - highest * scale > DISPLACED_MICROVOLTS;
    }

    boolean clipped(int length) {
        return steepest >= clipCorner
                && ((highest * scale - baseline > CLIP_HEIGHT_MICROVOLTS && hasPlateau(highest, length))
                        || (baseline - lowest * scale > CLIP_HEIGHT_MICROVOLTS && hasPlateau(lowest, length)));
    }

    /** A run of one value with a sharp corner; the top of a smooth wave has none. */
    private boolean hasPlateau(int level, int length) {
        // No run that is long enough fits between two of the samples looked at.
        for (int i = clipRun - 1; i < length; i += clipRun) {
            if (counts[i] == level && isPlateau(i, level, length)) {
                return true;
            }
        }
        return false;
    }

    private boolean isPlateau(int within, int level, int length) {
        int first = within;
        while (first > 0 && counts[first - 1] == level) {
            first--;
        }
        int last = within;
        while (last + 1 < length && counts[last + 1] == level) {
            last++;
        }
        int run = last - first + 1;
        // The shortest run can happen by chance, and so needs a sharper corner.
        int corner = run > clipRun ? clipCorner : SHORT_RUN_CORNERS * clipCorner;
        return run >= clipRun && Math.max(drop(first - 1, level, length), drop(last + 1, level, length)) >= corner;
    }

    private int drop(int i, int level, int length) {
        return i >= 0 && i < length && counts[i] != SampleBlock.MISSING ? Math.abs(counts[i] - level) : 0;
    }

    /** Only a moving signal shows where the baseline is. */
    void followBaseline() {
        if (highest - lowest > 1) {
            float level = held * scale;
            baseline = Float.isNaN(baseline) ? level : baseline + BASELINE_RATE * (level - baseline);
        }
    }

    void transfer(StateCodec codec, int filled) {
        short[] waiting = Arrays.copyOf(counts, filled);
        codec.transfer(waiting);
        System.arraycopy(waiting, 0, counts, 0, filled);
        held = codec.transfer(held);
        baseline = codec.transfer(baseline);
    }
}
