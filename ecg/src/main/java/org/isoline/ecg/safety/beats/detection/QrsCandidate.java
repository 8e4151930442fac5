package org.isoline.ecg.safety.beats.detection;

import org.isoline.ecg.state.StateCodec;

/** A peak of the envelope that may be a beat. */
final class QrsCandidate {
    long tick;
    /** The envelope's height. */
    float energy;
    /** The logarithm of its size in the transform over the usual beat's. */
    float size;
    /** How far it moves, as a share of how far the usual beat does. */
    float swing;
    /** Its correlation with the usual beat. */
    float likeness;
    /** How many ticks later it lines up best with the usual beat. */
    float shift;
    /** See {@link RepeatDetector}; 0 where no large wave came just before it. */
    float echo;
    /** The log odds that it is a beat, from its looks alone. */
    float evidence;

    /** See {@link QrsFeatures#leeway()}. */
    float leeway;

    /** See {@link QrsFeatures#convincing()}. */
    boolean convincing;

    final float[] sizes;
    final float[] weights;
    final float[] noise;

    QrsCandidate(int channels) {
        sizes = new float[channels];
        weights = new float[channels];
        noise = new float[channels];
    }

    QrsCandidate transfer(StateCodec codec) {
        tick = codec.transfer(tick);
        energy = codec.transfer(energy);
        size = codec.transfer(size);
        swing = codec.transfer(swing);
        likeness = codec.transfer(likeness);
        shift = codec.transfer(shift);
        echo = codec.transfer(echo);
        evidence = codec.transfer(evidence);
        leeway = codec.transfer(leeway);
        convincing = codec.transfer(convincing);
        codec.transfer(sizes);
        codec.transfer(weights);
        codec.transfer(noise);
        return this;
    }
}
