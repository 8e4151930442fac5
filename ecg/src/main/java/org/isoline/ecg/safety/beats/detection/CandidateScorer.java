package org.isoline.ecg.safety.beats.detection;

import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Measures a candidate against the patient's usual beat and against the noise. The numbers were tuned with {@link
 * QrsDetector}'s.
 */
final class CandidateScorer {
    private static final int HALF = CurvatureTemplate.HALF;
    private static final int RAW = CurvatureTemplate.LENGTH + 2 * Curvature.REACH;
    private static final int SWING_TICKS = 6;
    /** A complex of under about 50 µV in every channel is not a beat. */
    private static final float SMALLEST_SIZE = 55;
    /** However large the beats were, a pause brings the yardstick down to this, which a P wave does not near. */
    private static final float ORDINARY_SIZE = 900;
    /** What a pacing spike leaves behind is small, and what it captures is not. */
    private static final float SPIKE_TAIL = 6f;

    /** By the logarithm of its size over the usual beat's. */
    private static final Ramp SMALL = new Ramp(-0.5f, -1.5f);

    /** The usual beat moves at least this share of its size in the transform. */
    private static final float LEAST_SWING_SHARE = 0.6f;

    private static final double SHIFT_FOLLOWED = 0.9;
    private static final float ALIKE_LEARNING_RATE = 0.1f;
    private static final float UNLIKE_LEARNING_RATE = 0.03f;
    private static final float YARDSTICK_RISE = 1.005f;

    private final DetectionSignal trace;
    private final ChannelLevels levels;
    private final CurvatureTemplate usual;
    private final float[] usualSwing;
    /** The usual beat's size in its best channel, up to the ordinary. It rises too slowly for noise to inflate it. */
    private float yardstick = ORDINARY_SIZE;

    private final float[] raw = new float[RAW];
    private final float[] curve = new float[CurvatureTemplate.LENGTH];

    CandidateScorer(DetectionSignal trace, ChannelLevels levels) {
        this.trace = trace;
        this.levels = levels;
        usual = new CurvatureTemplate(trace.channels());
        usualSwing = new float[trace.channels()];
    }

    /**
     * Null when it is too small in every channel.
     *
     * @param clutter the envelope's usual height between beats
     * @param patience from 0, just after a beat, to 1 when one is long overdue
     */
    @Nullable
    QrsCandidate appraise(long tick, float energy, float clutter, float patience) {
        QrsCandidate candidate = new QrsCandidate(trace.channels());
        int blind = trace.blindChannels(tick - HALF, tick + HALF);
        boolean visible = false;
        for (int channel = 0; channel < trace.channels(); channel++) {
            candidate.noise[channel] = levels.noise(channel);
            if ((blind >> channel & 1) == 0) {
                candidate.weights[channel] = levels.weight(channel);
                candidate.sizes[channel] = levels.sizeAt(channel, tick);
                visible |= candidate.sizes[channel] >= SMALLEST_SIZE;
            }
        }
        if (!visible) {
            return null;
        }
        candidate.tick = tick;
        candidate.energy = energy;
        QrsFeatures looks = measure(candidate, Logarithm.of(energy / clutter) / 2, patience);
        candidate.evidence = looks.evidence();
        candidate.leeway = looks.leeway();
        candidate.convincing = looks.convincing();
        if (trace.hasSpike(tick - HALF, tick + CurvatureTemplate.SHIFT)) {
            candidate.evidence -= SPIKE_TAIL * SMALL.at(Math.max(looks.size(), looks.swing()));
        }
        return candidate;
    }

    /** Sums over the channels, each weighed by its say and measured against its usual beat. */
    private QrsFeatures measure(QrsCandidate candidate, float clearance, float patience) {
        float largest = 0;
        float largestBeat = 0;
        float say = 0;
        float size = 0;
        float rootSize = 0;
        float patientSize = 0;
        float swing = 0;
        float noise = 0;
        float surroundings = 0;
        usual.beginComparison();
        for (int channel = 0; channel < trace.channels(); channel++) {
            if (candidate.weights[channel] > 0) {
                readCurve(channel, (double) candidate.tick);
                usual.compare(channel, curve, candidate.weights[channel]);
                float beat = levels.beat(channel);
                float weight = levels.say(channel);
                float share = candidate.sizes[channel] / beat;
                float allowance = beat / (beat - patience * Math.max(0, beat - ORDINARY_SIZE));
                largest = Math.max(largest, candidate.sizes[channel]);
                largestBeat = Math.max(largestBeat, beat);
                say += weight;
                size += weight * share;
                rootSize += weight * (float) Math.sqrt(share);
                patientSize += weight * share * allowance;
                swing += weight * swing() * allowance / Math.max(usualSwing[channel], LEAST_SWING_SHARE * beat);
                noise += weight * levels.noise(channel) / beat;
                surroundings += weight * levels.surroundings(channel, candidate.tick) / beat;
            }
        }
        candidate.size = Logarithm.of(size / say);
        candidate.swing = swing / say;
        candidate.likeness = usual.likeness();
        candidate.shift = usual.shift();
        return new QrsFeatures(
                Logarithm.of(size / noise),
                Logarithm.of(size / surroundings),
                clearance,
                patience == 0 ? candidate.size : Logarithm.of(patientSize / say),
                Logarithm.of(largest / Math.min(largestBeat, yardstick)),
                Logarithm.of(candidate.swing),
                Logarithm.of(size * say / (rootSize * rootSize)),
                candidate.likeness);
    }

    private void readCurve(int channel, double tick) {
        trace.read(channel, tick - HALF - CurvatureTemplate.SHIFT - Curvature.REACH, raw, RAW);
        Curvature.of(raw, CurvatureTemplate.LENGTH, curve);
    }

    private float swing() {
        int largest = 0;
        for (int i = SWING_TICKS; i < RAW; i++) {
            largest = Math.max(largest, Float.floatToRawIntBits(Math.abs(raw[i] - raw[i - SWING_TICKS])));
        }
        return Float.intBitsToFloat(largest);
    }

    /** Moves the usual beat towards one that was accepted. */
    void learn(QrsCandidate beat) {
        boolean alike = beat.likeness > QrsFeatures.CHANCE_LIKENESS;
        float largest = SMALLEST_SIZE;
        double tick = beat.tick + (alike ? SHIFT_FOLLOWED * beat.shift : 0);
        for (int channel = 0; channel < trace.channels(); channel++) {
            if (beat.weights[channel] > 0) {
                readCurve(channel, tick);
                usual.moveTowards(channel, curve, alike ? ALIKE_LEARNING_RATE : UNLIKE_LEARNING_RATE);
                usualSwing[channel] =
                        usualSwing[channel] > 0 ? ChannelLevels.follow(usualSwing[channel], swing()) : swing();
                levels.learnBeat(channel, beat.sizes[channel]);
            }
            largest = Math.max(largest, levels.beat(channel));
        }
        yardstick = Math.min(Math.min(largest, ORDINARY_SIZE), YARDSTICK_RISE * yardstick);
    }

    void transfer(Fields fields) {
        fields.group("usual", usual::transfer);
        fields.transfer("usualSwing", usualSwing);
        yardstick = fields.transfer("yardstick", yardstick);
    }
}
