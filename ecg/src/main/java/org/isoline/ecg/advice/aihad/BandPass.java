package org.isoline.ecg.advice.aihad;

import java.util.Arrays;
import org.isoline.ecg.state.StateCodec;

/** A Butterworth band-pass with edges of the sixth order. An upper edge near half the sample rate is left out. */
final class BandPass {
    private static final int ORDER = 6;
    private static final double HIGHEST_EDGE_SHARE = 0.45;
    /** Keeps the memory out of the slow subnormal numbers on a constant input. */
    private static final double DITHER = 1e-20;

    /** By section: b0, b1, a1, a2; b2 equals b0. */
    private final double[][] sections;

    private final double[] memory;

    BandPass(double fromHz, double toHz, double rateHz) {
        int perEdge = ORDER / 2;
        sections = new double[toHz < HIGHEST_EDGE_SHARE * rateHz ? 2 * perEdge : perEdge][];
        Arrays.setAll(sections, i -> section(i < perEdge, (i < perEdge ? fromHz : toHz) / rateHz, i % perEdge));
        memory = new double[2 * sections.length];
    }

    double filter(double sample) {
        double value = sample;
        for (int i = 0; i < sections.length; i++) {
            double[] section = sections[i];
            double output = section[0] * value + memory[2 * i] + DITHER;
            memory[2 * i] = section[1] * value - section[2] * output + memory[2 * i + 1];
            memory[2 * i + 1] = section[0] * value - section[3] * output;
            value = output;
        }
        return value;
    }

    void transfer(StateCodec codec) {
        codec.transfer(memory);
    }

    private static double[] section(boolean highPass, double cyclesPerSample, int index) {
        double warped = StrictMath.tan(Math.PI * cyclesPerSample);
        double damping = 2 * StrictMath.cos(Math.PI * (2 * index + 1) / (2 * ORDER)) * warped;
        double squared = warped * warped;
        double whole = 1 + damping + squared;
        double b0 = (highPass ? 1 : squared) / whole;
        return new double[] {b0, highPass ? -2 * b0 : 2 * b0, 2 * (squared - 1) / whole, (1 - damping + squared) / whole
        };
    }
}
