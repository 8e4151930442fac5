package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.snapshot.Fields;

/**
 * How a beat's timing and P wave depart from the patient's own. Nothing in them is absolute, neither a rate nor a size,
 * as a model would learn its few patients from that. The constants were set by inspection, and the model is fitted on
 * top of them.
 */
public final class PrematurityFeatures {
    public static final int COUNT = 23;

    private static final int RECENT_BEATS = 16;
    private static final int SINUS_INTERVALS = 4;
    private static final int JITTER_BEATS = 32;
    private static final float LONGER_QUANTILE = 0.8f;

    /** Relative differences of intervals count up to this, which is twice or half; those of log powers, up to that. */
    private static final float MOST_DIFFERENCE = 0.7f;

    private static final float MOST_POWER_DIFFERENCE = 4;

    /** The sinus rhythm's own jitter is taken to lie between these. */
    private static final float LEAST_JITTER = 0.01f;

    private static final float MOST_JITTER = 0.15f;

    /** A short run begins with an interval this much shorter than the sinus one, and lasts while they stay so. */
    private static final float RUN_STEP = 0.15f;

    private static final float RUN_HELD_STEP = 0.12f;
    private static final int RUN_BEATS = 5;

    private final RecentValues conductedIntervals = new RecentValues(RECENT_BEATS);
    private final RunningMean sinusInterval = new RunningMean(SINUS_INTERVALS);
    private final RunningMean jitter = new RunningMean(JITTER_BEATS);
    private final RunningMean usualMatch = new RunningMean(RECENT_BEATS);
    private final RunningMean usualResidual = new RunningMean(RECENT_BEATS);
    private final RunningMean usualNoise = new RunningMean(RECENT_BEATS);

    /** Of the last two beats. */
    private final RecentValues intervals = new RecentValues(2);

    private final RecentValues unconducted = new RecentValues(2);
    private float lastMatchChange;
    private float lastResidualChange;
    private float runReference;
    private int runBeats;

    /** The median of the recent intervals between conducted beats, or NaN. */
    float usualInterval() {
        return conductedIntervals.median();
    }

    /** Of the next beat, which is then taken into the history. Where an interval is not known, its features are 0. */
    double[] next(AtrialBeat beat, float usual, AfDetector fibrillation) {
        float before = beat.before();
        float after = Float.isNaN(beat.after()) ? usual : beat.after();
        float last = intervals.get(0);
        float sinus = sinusInterval.or(before);
        AtrialBeat.PWave wave = beat.wave();
        float matchChange = wave.sinusMatch() - usualMatch.or(wave.sinusMatch());
        float residualChange = powers(wave.residual() - usualResidual.or(wave.residual()));
        float inJitters = relative(before - sinus) / (LEAST_JITTER + jitter.or(0));
        followRun(beat, sinus);
        double[] features = {
            relative(after - before),
            relative(before - last),
            relative(before - intervals.get(1)),
            relative(Math.min(after, last) - before),
            relative(last - usual),
            relative(before - usual),
            relative(after - usual),
            relative((before + after) / 2 - usual),
            relative(before - conductedIntervals.quantile(LONGER_QUANTILE)),
            relative(before - sinus),
            Math.signum(inJitters) * Math.sqrt(Math.abs(inJitters)),
            runBeats > 0 ? relative(runReference - before) : 0,
            unconducted.get(0) > 0 ? 1 : 0,
            unconducted.get(1) > 0 ? 1 : 0,
            matchChange,
            lastMatchChange,
            residualChange,
            lastResidualChange,
            powers(wave.power() - wave.sinusPower()),
            powers(wave.noise() - usualNoise.or(wave.noise())),
            fibrillation.intervalOdds(),
            fibrillation.recentIntervalOdds(),
            fibrillation.recentOdds()
        };
        lastMatchChange = beat.conducted() ? matchChange : 0;
        lastResidualChange = beat.conducted() ? residualChange : 0;
        learn(beat, sinus);
        return features;
    }

    private static float relative(float difference) {
        return Float.isNaN(difference) ? 0 : Math.max(-MOST_DIFFERENCE, Math.min(difference, MOST_DIFFERENCE));
    }

    private static float powers(float difference) {
        return Math.max(-MOST_POWER_DIFFERENCE, Math.min(difference, MOST_POWER_DIFFERENCE));
    }

    private boolean betweenConducted(AtrialBeat beat) {
        return beat.conducted() && unconducted.get(0) == 0 && !Float.isNaN(beat.before());
    }

    private void followRun(AtrialBeat beat, float sinus) {
        if (runBeats > 0 && runBeats < RUN_BEATS && beat.before() < runReference - RUN_HELD_STEP) {
            runBeats++;
        } else if (betweenConducted(beat) && beat.before() < Math.min(sinus, intervals.get(0)) - RUN_STEP) {
            runBeats = 1;
            runReference = sinus;
        } else {
            runBeats = 0;
        }
    }

    private void learn(AtrialBeat beat, float sinus) {
        boolean measurable = betweenConducted(beat);
        conductedIntervals.add(measurable ? beat.before() : Float.NaN);
        if (measurable && beat.onTime()) {
            jitter.add(Math.min(Math.abs(beat.before() - sinus), MOST_JITTER));
            sinusInterval.add(beat.before());
        }
        if (beat.onTime()) {
            usualMatch.add(beat.wave().sinusMatch());
            usualResidual.add(beat.wave().residual());
        }
        if (beat.conducted()) {
            usualNoise.add(beat.wave().noise());
        }
        intervals.add(beat.before());
        unconducted.add(beat.conducted() ? 0 : 1);
    }

    void transfer(Fields fields) {
        conductedIntervals.transfer("conductedIntervals", fields);
        sinusInterval.transfer("sinusInterval", fields);
        jitter.transfer("jitter", fields);
        usualMatch.transfer("usualMatch", fields);
        usualResidual.transfer("usualResidual", fields);
        usualNoise.transfer("usualNoise", fields);
        intervals.transfer("intervals", fields);
        unconducted.transfer("unconducted", fields);
        lastMatchChange = fields.transfer("lastMatchChange", lastMatchChange);
        lastResidualChange = fields.transfer("lastResidualChange", lastResidualChange);
        runReference = fields.transfer("runReference", runReference);
        runBeats = fields.transfer("runBeats", runBeats);
    }
}
