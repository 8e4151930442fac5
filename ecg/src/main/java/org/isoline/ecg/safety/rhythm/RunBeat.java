package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.state.StateCodec;

/**
 * What one beat shows of whether it belongs to a real ventricular run, or to an artefact.
 *
 * @param odds the log odds, from its shape and timing, that it is ventricular
 * @param nearestChannel how unlike the normal beat it is in the channel where it is most alike
 * @param growth the logarithm of its size over the normal beat's
 * @param bluntness the logarithm of its size for a given slope
 * @param repeat how well it repeats the beat before, in the channel where it does so least; 1 is exactly
 * @param travel how far the trace moves around it, over its height
 * @param roughness the share of that movement which is jitter
 * @param microvolts its height in the channel where that is greatest
 * @param disturbed whether half the channels jumped or were thrown off their baseline near it
 */
record RunBeat(
        float odds,
        float nearestChannel,
        float growth,
        float bluntness,
        float repeat,
        float travel,
        float roughness,
        float microvolts,
        boolean disturbed) {
    static final RunBeat BLANK = new RunBeat(0, 0, 0, 0, 0, 0, 0, 0, false);

    RunBeat transfer(StateCodec codec) {
        return new RunBeat(
                codec.transfer(odds),
                codec.transfer(nearestChannel),
                codec.transfer(growth),
                codec.transfer(bluntness),
                codec.transfer(repeat),
                codec.transfer(travel),
                codec.transfer(roughness),
                codec.transfer(microvolts),
                codec.transfer(disturbed));
    }
}
