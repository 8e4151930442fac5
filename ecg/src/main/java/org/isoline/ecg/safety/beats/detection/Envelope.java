package org.isoline.ecg.safety.beats.detection;

import java.util.Arrays;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.PackedRing;
import org.isoline.ecg.state.StateCodec;

/**
 * The energy of all readable channels in one curve, each weighed by its own noise. Its peaks are the candidates. The
 * numbers were tuned with {@link QrsDetector}'s.
 */
final class Envelope {
    /** The most ticks taken in one step. */
    static final int STEP_TICKS = 30;

    private static final int RING = 512;
    private static final int PEAK_REACH = 9;
    /** A step's own ringing, and the filters' reach, spoil this much on each side of a fault. */
    private static final int FAULT_REACH = 12;

    private static final float CENTRE_BONUS = 0.25f;

    private final DetectionSignal trace;
    private final QrsTransform transform;
    private final ChannelLevels levels;
    /** The end of the last step, which the smoothing still needs, then the present step. */
    private final float[] summed;

    private final float[] smooth = new float[RING];
    private final float[] input = new float[STEP_TICKS + 2 * QrsTransform.MAX_REACH];
    private final float[] energy = new float[STEP_TICKS];
    private final float[] total = new float[STEP_TICKS];
    private long end;

    Envelope(DetectionSignal trace, QrsTransform transform, ChannelLevels levels) {
        this.trace = trace;
        this.transform = transform;
        this.levels = levels;
        summed = new float[2 * transform.smoothing() + STEP_TICKS];
    }

    void restartAt(long tick) {
        end = tick - tick % ChannelLevels.CELL_TICKS;
        levels.restartAt(end);
        Arrays.fill(summed, 0);
        Arrays.fill(smooth, 0);
    }

    long end() {
        return end;
    }

    /** Takes one step towards a tick; false when that is too near. */
    boolean extendTowards(long tick) {
        int length = (int) Math.min(STEP_TICKS, tick - transform.reach() - end);
        length -= length % ChannelLevels.CELL_TICKS;
        if (length <= 0) {
            return false;
        }
        int blind = trace.blindChannels(end - FAULT_REACH, end + length);
        Arrays.fill(total, 0);
        float says = Float.MIN_NORMAL;
        for (int channel = 0; channel < trace.channels(); channel++) {
            boolean readable = (blind >> channel & 1) == 0;
            measure(channel, end, length, readable);
            levels.add(channel, end, energy, length);
            if (readable) {
                float weight = levels.weight(channel);
                for (int i = 0; i < length; i++) {
                    total[i] += weight * energy[i];
                }
                says += levels.say(channel);
            }
        }
        append(length, 1 / says);
        return true;
    }

    private void measure(int channel, long from, int length, boolean readable) {
        if (readable) {
            trace.read(channel, (double) (from - transform.reach()), input, length + 2 * transform.reach());
            transform.energy(input, length, energy);
        } else {
            Arrays.fill(energy, 0);
        }
    }

    private void append(int length, float scale) {
        int half = transform.smoothing();
        for (int i = 0; i < length; i++) {
            summed[2 * half + i] = total[i] * scale;
        }
        double sum = 0;
        for (int i = 0; i < 2 * half; i++) {
            sum += summed[i];
        }
        for (int i = 0; i < length; i++) {
            sum += summed[2 * half + i];
            // The centre counts a little more, or a sharp complex would leave a plateau with no one peak.
            smooth[((int) end - half + i) & (RING - 1)] = (float) sum + CENTRE_BONUS * summed[half + i];
            sum -= summed[i];
        }
        System.arraycopy(summed, length, summed, 0, 2 * half);
        end += length;
    }

    /** The largest size in a channel over one step from a tick on, or 0 where it cannot be read. */
    float largest(int channel, long from) {
        int blind = trace.blindChannels(from - FAULT_REACH, from + STEP_TICKS + FAULT_REACH);
        measure(channel, from, STEP_TICKS, (blind >> channel & 1) == 0);
        float largest = 0;
        for (float value : energy) {
            largest = Math.max(largest, value);
        }
        return (float) Math.sqrt(largest);
    }

    /** A typical beat gives about 3. */
    float at(long tick) {
        return smooth[(int) tick & (RING - 1)];
    }

    float highest(long from, long to) {
        int highest = 0;
        for (int i = 0; i < (int) (to - from); i++) {
            highest = Math.max(highest, Float.floatToRawIntBits(smooth[((int) from + i) & (RING - 1)]));
        }
        return Float.intBitsToFloat(highest);
    }

    boolean peaksAt(long tick, float lowest) {
        float height = at(tick);
        if (height < lowest) {
            return false;
        }
        for (int away = 1; away <= PEAK_REACH; away++) {
            if (at(tick - away) >= height || at(tick + away) > height) {
                return false;
            }
        }
        return true;
    }

    void transfer(StateCodec codec) {
        end = codec.transfer(end);
        codec.transfer(summed);
        PackedRing.transfer(codec, smooth);
    }
}
