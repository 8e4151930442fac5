package org.isoline.ecg.qrs;

import org.isoline.ecg.state.StateCodec;

/** A peak of the envelope that may be a beat. */
final class Candidate {
    long tick;
    /** The envelope's height. */
    float energy;
    /** Its size in the transform, as a share of the usual beat's. */
    float size;
    /** The log odds that it is a beat, from its looks alone. */
    float evidence;

    final float[] sizes;
    final float[] weights;
    final float[] noise;

    Candidate(int channels) {
        sizes = new float[channels];
        weights = new float[channels];
        noise = new float[channels];
    }

    Candidate transfer(StateCodec codec) {
        tick = codec.transfer(tick);
        energy = codec.transfer(energy);
        size = codec.transfer(size);
        evidence = codec.transfer(evidence);
        codec.transfer(sizes);
        codec.transfer(weights);
        codec.transfer(noise);
        return this;
    }
}
