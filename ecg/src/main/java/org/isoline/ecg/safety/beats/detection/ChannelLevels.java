package org.isoline.ecg.safety.beats.detection;

import java.util.Arrays;
import org.isoline.ecg.safety.filter.PackedRing;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;

/**
 * How large each channel's beats and its noise are, and so how much say it has. Sizes are those of a transform. The
 * numbers were tuned with {@link QrsDetector}'s.
 */
final class ChannelLevels {
    /** The signal is summed up as the largest size in each cell of this many ticks. */
    static final int CELL_TICKS = 5;

    private static final int CELLS = 64;
    private static final int NOISE_CELLS = 36;
    private static final float QUIETEST = 12;
    private static final float SMALLEST_BEAT = 60;
    /** Even a perfect channel varies by this share of its beats, so it cannot silence the others. */
    private static final float VARIATION = 0.08f;

    private static final float LARGEST_STEP = 2.5f;
    private static final float LEARNING_RATE = 0.12f;

    /** A channel's beats count for at most this many times the largest wave that it has lately shown. */
    private static final float MOST_UNSHOWN = 1.5f;

    private static final int SIZE_REACH_TICKS = 4;
    private static final int NEAREST_SURROUNDING_CELL = 3;
    private static final int FURTHEST_SURROUNDING_CELL = 9;

    private final short[][] cells;
    /** Of the cells that the noise is told from. */
    private final int[] sums;

    private final float[] beat;
    private final float[] noise;
    private final float[] say;
    private long firstCell;
    private long endCell;

    ChannelLevels(int channels) {
        cells = new short[channels][CELLS];
        sums = new int[channels];
        beat = new float[channels];
        noise = new float[channels];
        say = new float[channels];
        Arrays.fill(beat, SMALLEST_BEAT);
    }

    void restartAt(long tick) {
        firstCell = tick / CELL_TICKS;
        endCell = firstCell;
        Arrays.fill(sums, 0);
    }

    /** Takes whole cells of energy from {@code tick} on, and weighs the channel anew. */
    void add(int channel, long tick, float[] energy, int length) {
        short[] ring = cells[channel];
        long cell = tick / CELL_TICKS;
        int sum = sums[channel];
        for (int from = 0; from < length; from += CELL_TICKS, cell++) {
            int size = Math.min(Short.MAX_VALUE, (int) (float) Math.sqrt(largestOfCell(energy, from)));
            sum += size - (cell - NOISE_CELLS < firstCell ? 0 : ring[(int) (cell - NOISE_CELLS) & (CELLS - 1)]);
            ring[(int) cell & (CELLS - 1)] = (short) size;
        }
        sums[channel] = sum;
        endCell = cell;
        weigh(channel);
    }

    /** The bits of a float that is not negative sort as it does, and compare without a branch. */
    private static float largestOfCell(float[] energy, int from) {
        int early = Math.max(Float.floatToRawIntBits(energy[from]), Float.floatToRawIntBits(energy[from + 1]));
        int late = Math.max(Float.floatToRawIntBits(energy[from + 2]), Float.floatToRawIntBits(energy[from + 3]));
        return Float.intBitsToFloat(Math.max(Math.max(early, late), Float.floatToRawIntBits(energy[from + 4])));
    }

    private int noiseCells() {
        return (int) Math.min(NOISE_CELLS, endCell - firstCell);
    }

    private void weigh(int channel) {
        short[] ring = cells[channel];
        int count = noiseCells();
        int from = (int) endCell - count;
        // Capping each cell at the mean takes most of the beats out of the noise.
        int mean = (sums[channel] + count / 2) / count;
        int capped = 0;
        int largest = 0;
        for (int i = 0; i < count; i++) {
            int cell = ring[(from + i) & (ring.length - 1)];
            capped += Math.min(mean, cell);
            largest = Math.max(largest, cell);
        }
        noise[channel] = QUIETEST + (float) capped / count;
        // A channel that has gone quiet must not outvote those that still show beats.
        float shown = Math.min(beat[channel], MOST_UNSHOWN * largest) + QUIETEST;
        float variation = VARIATION * beat[channel];
        say[channel] = shown * shown / (noise[channel] * noise[channel] + variation * variation);
    }

    /** The largest size within about 50 ms of a tick. */
    float sizeAt(int channel, long tick) {
        int largest = 0;
        for (long cell = Math.max(firstCell, (tick - SIZE_REACH_TICKS) / CELL_TICKS);
                cell <= (tick + SIZE_REACH_TICKS) / CELL_TICKS;
                cell++) {
            largest = Math.max(largest, cells[channel][(int) cell & (CELLS - 1)]);
        }
        return largest;
    }

    /** The mean size from 120 to 360 ms before and after a tick. */
    float surroundings(int channel, long tick) {
        long cell = tick / CELL_TICKS;
        long earlyFrom = Math.max(firstCell, cell - FURTHEST_SURROUNDING_CELL);
        long earlyTo = Math.min(endCell, cell - NEAREST_SURROUNDING_CELL + 1);
        long lateFrom = Math.max(firstCell, cell + NEAREST_SURROUNDING_CELL);
        long lateTo = Math.min(endCell, cell + FURTHEST_SURROUNDING_CELL + 1);
        int count = (int) (Math.max(0, earlyTo - earlyFrom) + Math.max(0, lateTo - lateFrom));
        return QUIETEST
                + (float) (sum(channel, earlyFrom, earlyTo) + sum(channel, lateFrom, lateTo)) / Math.max(1, count);
    }

    private int sum(int channel, long fromCell, long toCell) {
        int sum = 0;
        for (long cell = fromCell; cell < toCell; cell++) {
            sum += cells[channel][(int) cell & (CELLS - 1)];
        }
        return sum;
    }

    float beat(int channel) {
        return beat[channel];
    }

    float noise(int channel) {
        return noise[channel];
    }

    /** The squared ratio of beats to noise. */
    float say(int channel) {
        return say[channel];
    }

    /** The say for each squared microvolt. */
    float weight(int channel) {
        return say[channel] / (beat[channel] * beat[channel]);
    }

    void setBeat(int channel, float size) {
        beat[channel] = Math.max(SMALLEST_BEAT, size);
    }

    void learnBeat(int channel, float size) {
        setBeat(channel, follow(beat[channel], size));
    }

    /** A step towards {@code size} that one artefact cannot make large. */
    static float follow(float level, float size) {
        return level + LEARNING_RATE * (Math.min(size, LARGEST_STEP * level) - level);
    }

    void transfer(Fields fields) {
        fields.transfer("beat", beat);
    }

    void transferWorking(StateCodec codec) {
        for (short[] ring : cells) {
            PackedRing.transfer(codec, ring);
        }
        codec.transfer(noise);
        codec.transfer(say);
        firstCell = codec.transfer(firstCell);
        endCell = codec.transfer(endCell);
        if (codec.restoring()) {
            Arrays.setAll(sums, channel -> sum(channel, endCell - noiseCells(), endCell));
        }
    }
}
