package org.isoline.ecg.safety.rhythm;

import java.util.Arrays;
import org.isoline.ecg.safety.beats.typing.ShapeContrast;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FrameFault;

/**
 * Measures a {@link RunBeat} on the signal, from about 110 ms before the beat to 180 ms after it. The numbers are
 * design choices, from no standard and no fit.
 */
final class RunBeatMeter {
    private static final int BEFORE_TICKS = 14;
    private static final int LENGTH = 36;
    /** Blunt beats are not always marked at the same point. */
    private static final int SLACK_TICKS = 7;

    private static final int SLOPE_TICKS = 3;
    private static final int SPAN = LENGTH + 2 * SLACK_TICKS + SLOPE_TICKS;
    private static final int FAULT_REACH_TICKS = 30;
    /** Among many leads some lie across a beat's axis and show little of it: under this share of the mean, by power. */
    private static final float LEAST_SAY = 0.15f;

    private static final float TINY = 1e-6f;

    private final DetectionSignal trace;
    private final float[] now = new float[SPAN];
    private final float[] then = new float[SPAN];
    private final float[] products = new float[2 * SLACK_TICKS + 1];
    private final float[] powers = new float[products.length];
    private final float[] says;

    RunBeatMeter(DetectionSignal trace) {
        this.trace = trace;
        says = new float[trace.channels()];
    }

    RunBeat measure(ShapeContrast contrast, float[] weights, double tick, double intervalTicks) {
        float allSays = TINY;
        float travel = TINY;
        float jitter = 0;
        float largest = 0;
        for (int channel = 0; channel < weights.length; channel++) {
            trace.read(channel, tick - BEFORE_TICKS - SLACK_TICKS, now, SPAN);
            float height = weights[channel] > 0 ? height() : 0;
            for (int i = 1; i < SPAN - 1; i++) {
                travel += weights[channel] * height * Math.abs(now[i] - now[i - 1]);
                jitter += weights[channel] * height * Math.abs(2 * now[i] - now[i - 1] - now[i + 1]);
            }
            says[channel] = weights[channel] * height * height;
            allSays += says[channel];
            largest = Math.max(largest, height);
        }
        float repeat = 1;
        for (int channel = 0; channel < weights.length; channel++) {
            if (says[channel] * weights.length > LEAST_SAY * allSays) {
                begin();
                compare(channel, tick, intervalTicks, 1);
                repeat = Math.min(repeat, best());
            }
        }
        return new RunBeat(
                contrast.ventricularOdds(),
                contrast.nearestChannel(),
                contrast.growth(),
                contrast.bluntness(),
                repeat,
                travel / allSays,
                jitter / travel,
                largest,
                isDisturbed((long) tick));
    }

    /** How well a beat repeats the signal this long before it, over all channels; 1 is exactly. */
    float repeat(double tick, double lagTicks, float[] weights) {
        begin();
        for (int channel = 0; channel < weights.length; channel++) {
            compare(channel, tick, lagTicks, weights[channel]);
        }
        return best();
    }

    private boolean isDisturbed(long tick) {
        long from = tick - FAULT_REACH_TICKS;
        long to = tick + FAULT_REACH_TICKS;
        int faulty = trace.channelsWith(FrameFault.JUMP, from, to) | trace.channelsWith(FrameFault.DISPLACED, from, to);
        return 2 * Integer.bitCount(faulty) >= trace.channels();
    }

    private float height() {
        float low = now[0];
        float high = low;
        for (float value : now) {
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return high - low;
    }

    private void begin() {
        Arrays.fill(products, 0);
        Arrays.fill(powers, TINY);
    }

    private void compare(int channel, double tick, double lagTicks, float weight) {
        trace.read(channel, tick - lagTicks - BEFORE_TICKS - SLACK_TICKS, then, SPAN);
        trace.read(channel, tick - BEFORE_TICKS, now, SPAN);
        for (int shift = 0; shift < products.length; shift++) {
            float product = 0;
            float power = 0;
            for (int i = 0; i < LENGTH; i++) {
                float slope = now[i + SLOPE_TICKS] - now[i];
                float earlier = then[shift + i + SLOPE_TICKS] - then[shift + i];
                product += 2 * slope * earlier;
                power += slope * slope + earlier * earlier;
            }
            products[shift] += weight * product;
            powers[shift] += weight * power;
        }
    }

    private float best() {
        float best = -1;
        for (int shift = 0; shift < products.length; shift++) {
            best = Math.max(best, products[shift] / powers[shift]);
        }
        return best;
    }
}
