package org.isoline.ecg.episode;

import org.isoline.ecg.reference.Reading;
import org.isoline.ecg.state.StateCodec;

/**
 * Weighs, over one excursion, whether the heart rate explains it. The deepest moments count most.
 *
 * <p>A fast healthy heart lowers the J point, and its ST segment climbs from there. Ischemia flattens the segment or
 * turns it down. An elevation is never put down to rate, because the first sign of an occlusion looks the same.
 */
public final class RateEvidence {
    private static final float LEAST_RATE_RISE_PER_MINUTE = 10;
    private static final float LEAST_ST_RISE_MICROVOLTS = 10;
    /** The segment may flatten by this much at no depression, and must steepen by a share of any there is. */
    private static final float FLATTENING_MICROVOLTS = 20;

    private static final float STEEPENING_SHARE = 0.1f;

    private float weights;
    private float rateRise;
    private float stRise;
    private float steepening;

    public void add(Reading reading, Reading change, float deviation) {
        float weight = deviation * deviation;
        weights += weight;
        rateRise += weight * change.heartRate();
        stRise += weight * reading.stRise();
        steepening += weight * (change.stRise() + STEEPENING_SHARE * change.st());
    }

    public Cause causeOfT() {
        return rateRose() ? Cause.RATE : Cause.ISCHEMIA;
    }

    public Cause causeOfSt(float deviation) {
        boolean upSloping =
                stRise > LEAST_ST_RISE_MICROVOLTS * weights && steepening > -FLATTENING_MICROVOLTS * weights;
        return deviation < 0 && rateRose() && upSloping ? Cause.RATE : Cause.ISCHEMIA;
    }

    public void clear() {
        weights = 0;
        rateRise = 0;
        stRise = 0;
        steepening = 0;
    }

    public void transfer(StateCodec codec) {
        weights = codec.transfer(weights);
        rateRise = codec.transfer(rateRise);
        stRise = codec.transfer(stRise);
        steepening = codec.transfer(steepening);
    }

    private boolean rateRose() {
        return rateRise > LEAST_RATE_RISE_PER_MINUTE * weights;
    }
}
