package org.isoline.ecg.safety.episodes;

import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.snapshot.Fields;

/**
 * Weighs, over one excursion, whether the heart rate explains it. The deepest moments count most.
 *
 * <p>A fast healthy heart lowers the J point, and its ST segment climbs briskly from there. Ischemia flattens the
 * segment or turns it down. An elevation is never put down to rate, because an occlusion looks the same at first.
 *
 * <p>The numbers were set by inspection of the Long-Term ST Database.
 */
final class RateEvidence {
    private static final float LEAST_RATE_RISE_PER_MINUTE = 10;
    private static final float LEAST_SLOPE_MICROVOLTS_PER_SECOND = 800;

    private float weights;
    private float rateRise;
    private float slope;

    void add(LeadLevels reading, LeadLevels change, float deviation) {
        float weight = deviation * deviation;
        weights += weight;
        rateRise += weight * change.heartRate();
        slope += weight * reading.stSlopePerSecond();
    }

    Cause causeOfT() {
        return rateRose() ? Cause.RATE : Cause.ISCHEMIA;
    }

    Cause causeOfSt(float deviation) {
        boolean upSloping = slope > LEAST_SLOPE_MICROVOLTS_PER_SECOND * weights;
        return deviation < 0 && rateRose() && upSloping ? Cause.RATE : Cause.ISCHEMIA;
    }

    void clear() {
        weights = 0;
        rateRise = 0;
        slope = 0;
    }

    void transfer(Fields fields) {
        weights = fields.transfer("weights", weights);
        rateRise = fields.transfer("rateRise", rateRise);
        slope = fields.transfer("slope", slope);
    }

    private boolean rateRose() {
        return rateRise > LEAST_RATE_RISE_PER_MINUTE * weights;
    }
}
