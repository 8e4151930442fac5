package org.isoline.ecg.advice.aihad;

import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.state.StateCodec;

/** One lead's activity above 150 Hz, summed over a segment (equations 5 to 8). */
final class NerveLead {
    static final int FEATURES = 3;

    private static final double FROM_HZ = 150;
    private static final double TO_HZ = 500;
    /** The adaptive threshold: this many times the mean size of the last second. */
    private static final double PEAK_FACTOR = 3;
    /** The filter rings at the start and after a gap, and that is not nerve activity. */
    private static final double SETTLING_SECONDS = 0.2;

    private final BandPass band;
    private final double rateHz;
    private final double microvoltsPerCount;
    private int unbroken;
    private double usual;
    private int samples;
    private int peaks;
    private double sum;
    private double highest;

    NerveLead(double rateHz, double microvoltsPerCount) {
        band = new BandPass(FROM_HZ, TO_HZ, rateHz);
        this.rateHz = rateHz;
        this.microvoltsPerCount = microvoltsPerCount;
    }

    /** Returns the activity in microvolts; 0 where there is none to be had. */
    double accept(short count) {
        if (count == SampleBlock.MISSING) {
            interrupt();
            return 0;
        }
        double activity = band.filter(count * microvoltsPerCount);
        unbroken = Math.min(unbroken + 1, (int) (2 * rateHz));
        double settled = unbroken - SETTLING_SECONDS * rateHz;
        if (settled < 1) {
            return 0;
        }
        usual += (Math.abs(activity) - usual) / Math.min(settled, rateHz);
        samples++;
        peaks += activity >= PEAK_FACTOR * usual ? 1 : 0;
        sum += Math.abs(activity);
        highest = Math.max(highest, activity);
        return activity;
    }

    void interrupt() {
        unbroken = 0;
    }

    /** Peaks per thousand samples, the average and the maximum; NaN from under a second of signal. */
    double[] features() {
        return samples < rateHz
                ? new double[] {Double.NaN, Double.NaN, Double.NaN}
                : new double[] {1000.0 * peaks / samples, sum / samples, highest};
    }

    void startSegment() {
        samples = 0;
        peaks = 0;
        sum = 0;
        highest = 0;
    }

    void transfer(StateCodec codec) {
        band.transfer(codec);
        unbroken = codec.transfer(unbroken);
        usual = codec.transfer(usual);
        samples = codec.transfer(samples);
        peaks = codec.transfer(peaks);
        sum = codec.transfer(sum);
        highest = codec.transfer(highest);
    }
}
