package org.isoline.ecg.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ecg.simulation.Scenario.Interference;
import org.isoline.ecg.simulation.Scenario.Mechanism;

/**
 * Plays a {@link Script} as samples, which are the same however they are cut into blocks. It never ends: after the
 * script, its last rhythm goes on. For one thread at a time.
 */
public final class Simulator {
    private static final int FRAME = 1024;
    /** No wave starts further ahead of its QRS than this. */
    private static final double LOOK_AHEAD_SECONDS = 0.25;

    private static final LeadVector BREATHING = LeadVector.of(0.4, 0.9, 0.8, 1, 0.9, 0.7, 0.6, 0.5);
    private static final LeadVector DRIFT = LeadVector.of(-0.5, 0.3, 0.6, -0.4, 0.5, 0.7, -0.6, 0.4);
    private static final LeadVector MAINS = LeadVector.of(0.5, 1, 0.8, 0.9, 1, 0.9, 0.8, 0.7);
    private static final LeadVector FIBRILLATION = LeadVector.of(220, 520, 380, 600, 620, 540, 440, 360);
    private static final LeadVector SECOND_WAVEFRONT = LeadVector.of(-200, 150, 260, 240, 60, -180, -220, -200);
    private static final LeadVector F_WAVES = LeadVector.of(20, 45, 70, 45, 30, 20, 15, 15);
    private static final double F_WAVE_HZ = 6;
    private static final double DRIFT_HZ = 0.07;
    /** The standard deviation of the sum of four uniform bytes. */
    private static final double FOUR_BYTES_DEVIATION = 147.8;

    private final Scenario course;
    private final SignalLayout layout;
    private final BeatTrain train;
    private final List<Wave> waves = new ArrayList<>();
    private final double phase;
    private long position;

    Simulator(Scenario course, SignalLayout layout) {
        this.course = course;
        this.layout = layout;
        train = new BeatTrain(course, layout.sampleRateHz());
        phase = (mix(course.seed()) >>> 11) * 0x1p-53;
    }

    public SignalLayout layout() {
        return layout;
    }

    /** The index of the next sample. */
    public long position() {
        return position;
    }

    /** The next samples of every lead. */
    public SampleBlock next(int samples) {
        SampleBlock block = new SampleBlock(position, new short[layout.leads().size()][samples]);
        while (position < block.endSample()) {
            double now = secondsAt(position);
            double change = Math.min(
                    course.interference().nextChangeAfter(now), course.rhythm().nextChangeAfter(now));
            int length = (int) Math.min(FRAME, block.endSample() - position);
            while (secondsAt(position + length - 1) >= change) {
                length--;
            }
            Interference interference = course.interference().at(now);
            float[][] microvolts = new float[LeadVector.SIZE][length];
            drawBeats(microvolts);
            if (course.rhythm().at(now).mechanism() == Mechanism.VENTRICULAR_FIBRILLATION) {
                drawFibrillation(microvolts);
            }
            if (course.rhythm().at(now).mechanism() == Mechanism.ATRIAL_FIBRILLATION) {
                draw(microvolts, 0, length, F_WAVES, seconds -> wavefront(seconds, F_WAVE_HZ + phase));
            }
            drawInterference(microvolts, interference);
            digitise(microvolts, interference, block);
            position += length;
        }
        return block;
    }

    private void drawBeats(float[][] microvolts) {
        int length = microvolts[0].length;
        double end = secondsAt(position + length);
        train.advanceTo(end + LOOK_AHEAD_SECONDS, beat -> {}, waves::addAll);
        for (Wave wave : waves) {
            int from = offsetOf(wave.start(), length);
            draw(microvolts, from, offsetOf(wave.end(), length), wave.microvolts(), wave::heightAt);
        }
        waves.removeIf(wave -> offsetOf(wave.end(), length + 1) <= length);
    }

    /** Two wavefronts near 5 Hz whose frequency and height never settle. */
    private void drawFibrillation(float[][] microvolts) {
        int length = microvolts[0].length;
        draw(microvolts, 0, length, FIBRILLATION, seconds -> wavefront(seconds, 4.6 + phase));
        draw(microvolts, 0, length, SECOND_WAVEFRONT, seconds -> wavefront(1.37 * seconds + 11, 4.6));
    }

    private static double wavefront(double seconds, double hertz) {
        double slip = 0.35 * Oscillator.sine(0.43 * seconds) + 0.12 * Oscillator.sine(1.13 * seconds);
        double height = 0.75 + 0.25 * Oscillator.sine(0.31 * seconds) + 0.15 * Oscillator.sine(0.83 * seconds);
        return height * Oscillator.sine(hertz * seconds + slip);
    }

    private void drawInterference(float[][] microvolts, Interference interference) {
        drawSine(microvolts, BREATHING, 0.6 * interference.wander(), BeatTrain.BREATHS_PER_SECOND);
        drawSine(microvolts, DRIFT, 0.6 * interference.wander(), DRIFT_HZ);
        drawSine(microvolts, MAINS, interference.mains(), interference.mainsHz());
        float scale = (float) (interference.noise() / FOUR_BYTES_DEVIATION);
        long origin = mix(course.seed()) + position * LeadVector.SIZE;
        for (int lead = 0; lead < LeadVector.SIZE; lead += 2) {
            float[] first = microvolts[lead];
            float[] second = microvolts[lead + 1];
            for (int i = 0; i < first.length; i++) {
                long bits = mix(origin + (long) i * LeadVector.SIZE + lead);
                long pairs = (bits & 0x00ff00ff00ff00ffL) + (bits >>> 8 & 0x00ff00ff00ff00ffL);
                long sums = pairs + (pairs >>> 16);
                first[i] += scale * ((int) (sums & 0xffff) - 510);
                second[i] += scale * ((int) (sums >>> 32 & 0xffff) - 510);
            }
        }
    }

    private void drawSine(float[][] microvolts, LeadVector pattern, double height, double hertz) {
        if (height != 0) {
            draw(microvolts, 0, microvolts[0].length, pattern.times(height), t -> Oscillator.sine(t * hertz + phase));
        }
    }

    private void draw(float[][] microvolts, int from, int to, LeadVector heights, DoubleUnaryOperator shapeAt) {
        if (from >= to) {
            return;
        }
        float[] shape = new float[to];
        for (int i = from; i < to; i++) {
            shape[i] = (float) shapeAt.applyAsDouble(secondsAt(position + i));
        }
        for (int lead = 0; lead < LeadVector.SIZE; lead++) {
            float height = (float) heights.get(lead);
            float[] row = microvolts[lead];
            for (int i = from; i < to; i++) {
                row[i] += height * shape[i];
            }
        }
    }

    private void digitise(float[][] microvolts, Interference interference, SampleBlock block) {
        int offset = (int) (position - block.firstSample());
        for (int lead = 0; lead < block.counts().length; lead++) {
            String name = layout.leads().get(lead);
            short[] counts = block.counts()[lead];
            if (interference.leadsOff().contains(name)) {
                Arrays.fill(counts, offset, offset + microvolts[0].length, SampleBlock.MISSING);
                continue;
            }
            float[] signal = leadOf(microvolts, StandardLead.labelled(name).orElseThrow());
            float countsPerMicrovolt = (float) (1 / layout.microvoltsPerUnit().get(lead));
            for (int i = 0; i < signal.length; i++) {
                int count = Math.round(signal[i] * countsPerMicrovolt);
                counts[offset + i] = (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, count));
            }
        }
    }

    /** Einthoven's and Goldberger's relations give the other limb leads from I and II. */
    private static float[] leadOf(float[][] microvolts, StandardLead lead) {
        return switch (lead) {
            case I, II -> microvolts[lead.ordinal()];
            case III -> limbLead(microvolts, -1, 1);
            case AVR -> limbLead(microvolts, -0.5f, -0.5f);
            case AVL -> limbLead(microvolts, 1, -0.5f);
            case AVF -> limbLead(microvolts, -0.5f, 1);
            case V1, V2, V3, V4, V5, V6 -> microvolts[2 + lead.ordinal() - StandardLead.V1.ordinal()];
        };
    }

    private static float[] limbLead(float[][] microvolts, float ofI, float ofII) {
        float[] lead = new float[microvolts[0].length];
        for (int i = 0; i < lead.length; i++) {
            lead[i] = ofI * microvolts[0][i] + ofII * microvolts[1][i];
        }
        return lead;
    }

    private int offsetOf(double seconds, int limit) {
        long offset = (long) Math.ceil(seconds * layout.sampleRateHz()) - position;
        return (int) Math.max(0, Math.min(limit, offset));
    }

    private double secondsAt(long sample) {
        return sample / layout.sampleRateHz();
    }

    /** SplitMix64: noise is a function of the sample's index, so it cannot depend on the block size. */
    private static long mix(long index) {
        long bits = index * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return bits ^ (bits >>> 31);
    }
}
