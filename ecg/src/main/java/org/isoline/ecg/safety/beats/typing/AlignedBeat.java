package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.state.StateCodec;

/** A beat that has been aligned and sorted into a template, and waits for its class. */
final class AlignedBeat {
    double tick;
    int templateId;
    float evidence;
    float likeness;
    float widthTicks;
    /** How far it lay from its template's template; 1 when it founded the template. */
    float distance;

    boolean spiked;
    /** Whether any channel showed it undistorted. */
    boolean intact;

    final float[] weights;
    final float[] noise;

    AlignedBeat(float[] weights, float[] noise) {
        this.weights = weights;
        this.noise = noise;
    }

    /** The noise's power under the same weights as the comparisons. */
    float noisePower() {
        float power = 0;
        for (int channel = 0; channel < noise.length; channel++) {
            power += weights[channel] * noise[channel] * noise[channel];
        }
        return power;
    }

    AlignedBeat transfer(StateCodec codec) {
        tick = codec.transfer(tick);
        templateId = codec.transfer(templateId);
        likeness = codec.transfer(likeness);
        widthTicks = codec.transfer(widthTicks);
        evidence = codec.transfer(evidence);
        distance = codec.transfer(distance);
        spiked = codec.transfer(spiked);
        intact = codec.transfer(intact);
        codec.transfer(weights);
        codec.transfer(noise);
        return this;
    }
}
