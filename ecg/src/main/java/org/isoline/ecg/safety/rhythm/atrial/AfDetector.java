package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Decides where atrial fibrillation starts and ends, by Page's cumulative sum: the log odds against the present rhythm
 * add up, and once they suffice, the change is put where the sum last left 0. The constants were set by inspection of
 * the cross-validated results that {@code isoline train} reports.
 */
public final class AfDetector {
    /** The summed log odds that change the rhythm: at least four windows. The first decision needs half as much. */
    private static final float CHANGE_ODDS = 12;

    private static final float MOST_WINDOW_ODDS = 4;

    /** Added to each window's log odds, as fibrillation is the rarer class in training. */
    private static final float LEAN_ODDS = 0.5f;

    /** After this long without two conducted beats in a row, the rhythm is no longer known. */
    private static final long LAPSE_MICROS = 60_000_000;

    private static final int RECENT_WINDOWS = 8;

    private final AfModel model;
    private final AfBurden burden = new AfBurden();
    private final RunningMean recentIntervalOdds = new RunningMean(RECENT_WINDOWS);
    private final RunningMean recentOdds = new RunningMean(RECENT_WINDOWS);
    private AfWindow window = new AfWindow();
    private AtrialRhythm rhythm = AtrialRhythm.UNKNOWN;
    private long sinceMicros;
    private float intervalOdds;

    /** Against the present rhythm; for fibrillation while that is not known. */
    private float sum;

    /** Up to here no later window can change the rhythm. */
    private long settledMicros;

    private long confirmedMicros;

    public AfDetector(AfModel model) {
        this.model = model;
    }

    public void add(AtrialBeat beat) {
        waitUntil(beat.atMicros());
        boolean first = window.isEmpty();
        if (window.add(beat)) {
            judge();
        } else if (first) {
            settledMicros = beat.atMicros();
        }
    }

    /** Lets the rhythm lapse when the beats have stopped showing it. */
    void waitUntil(long micros) {
        if (!window.isEmpty() && Math.abs(micros - window.endMicros()) > LAPSE_MICROS) {
            conclude();
            rhythm = AtrialRhythm.UNKNOWN;
            sinceMicros = window.endMicros();
            window = new AfWindow();
            intervalOdds = 0;
            recentIntervalOdds.clear();
            recentOdds.clear();
        }
    }

    /** Goes by the evidence so far, when no more will come. */
    public void conclude() {
        if (rhythm == AtrialRhythm.UNKNOWN && sum != 0) {
            change(sum > 0, window.endMicros());
        } else if (rhythm != AtrialRhythm.UNKNOWN) {
            settle(window.endMicros());
        }
    }

    private void judge() {
        double[] waves = window.waveFeatures();
        waves[0] = model.intervals().applyAsDouble(window.intervalFeatures());
        intervalOdds = (float) waves[0];
        float odds = (float) model.waves().applyAsDouble(waves);
        recentIntervalOdds.add(intervalOdds);
        recentOdds.add(odds);
        // Noise speaks against a start, but it does not end a fibrillation whose intervals go on as they were.
        sum += fibrillating() ? -bounded((odds + intervalOdds) / 2) : bounded(odds);
        if (rhythm == AtrialRhythm.UNKNOWN) {
            if (Math.abs(sum) > CHANGE_ODDS / 2) {
                change(sum > 0, window.middleMicros());
            }
        } else if (sum > CHANGE_ODDS) {
            change(!fibrillating(), window.middleMicros());
        } else if (sum <= 0) {
            settle(window.middleMicros());
        }
    }

    private static float bounded(float odds) {
        return Math.max(-MOST_WINDOW_ODDS, Math.min(odds + LEAN_ODDS, MOST_WINDOW_ODDS));
    }

    private void change(boolean fibrillation, long untilMicros) {
        rhythm = fibrillation ? AtrialRhythm.FIBRILLATION : AtrialRhythm.SINUS;
        sinceMicros = settledMicros;
        settle(untilMicros);
    }

    private void settle(long untilMicros) {
        burden.add(settledMicros, untilMicros, fibrillating());
        settledMicros = Math.max(settledMicros, untilMicros);
        confirmedMicros = window.endMicros();
        sum = 0;
    }

    public boolean fibrillating() {
        return rhythm == AtrialRhythm.FIBRILLATION;
    }

    /** Never a tachycardia. */
    AtrialRhythm rhythm() {
        return rhythm;
    }

    public long sinceMicros() {
        return sinceMicros;
    }

    long confirmedMicros() {
        return confirmedMicros;
    }

    @Nullable
    Float burdenPercentAt(long nowMicros) {
        return burden.percentAt(nowMicros);
    }

    /** Of the newest window, from its intervals alone. */
    float intervalOdds() {
        return intervalOdds;
    }

    float recentIntervalOdds() {
        return recentIntervalOdds.or(0);
    }

    float recentOdds() {
        return recentOdds.or(0);
    }

    void transfer(Fields fields) {
        fields.group("window", window::transfer);
        fields.group("burden", burden::transfer);
        recentIntervalOdds.transfer("recentIntervalOdds", fields);
        recentOdds.transfer("recentOdds", fields);
        rhythm = fields.transfer("rhythm", rhythm);
        sinceMicros = fields.transfer("sinceMicros", sinceMicros);
        intervalOdds = fields.transfer("intervalOdds", intervalOdds);
        sum = fields.transfer("sum", sum);
        settledMicros = fields.transfer("settledMicros", settledMicros);
        confirmedMicros = fields.transfer("confirmedMicros", confirmedMicros);
    }
}
