package org.isoline.ecg.safety.st.morphology;

import java.util.stream.DoubleStream;
import org.isoline.ecg.signal.StandardLead;

/**
 * The averaged beat as boosted trees see it: levels, extremes, areas and ratios of every lead; NaN for a missing one.
 * Its windows and floors only define the features, on which {@code isoline train} fits the model.
 */
public final class BeatFeatures {
    private static final int QRS_LEVELS = 9;
    private static final int SHAPE_LEVELS = 5;
    private static final int ST_T_LEVELS = 8;
    private static final int OTHERS = 16;
    private static final int OF_A_LEAD = QRS_LEVELS + SHAPE_LEVELS + ST_T_LEVELS + OTHERS;
    public static final int COUNT = 3 + StandardBeat.LEADS.size() * OF_A_LEAD;

    private static final int STEP_MILLIS = 10;
    private static final int FINE_MILLIS = 2;
    private static final float EARLY_ST_FROM_MILLIS = 10;
    private static final float EARLY_ST_TO_MILLIS = 30;
    private static final float LATE_ST_FROM_MILLIS = 60;
    private static final float LATE_ST_TO_MILLIS = 100;
    /** Keeps a ratio finite, and makes a wave smaller than this count for little. */
    private static final double FLOOR_MICROVOLTS = 30;

    private BeatFeatures() {}

    public static double[] of(StandardBeat beat) {
        DoubleStream.Builder row = DoubleStream.builder();
        row.add(beat.rrMillis()).add(beat.jMillis()).add(beat.tEndMillis() / beat.rateStretch());
        for (StandardLead lead : StandardBeat.LEADS) {
            if (beat.has(lead)) {
                repolarisation(beat, lead, depolarisation(beat, lead, row), row);
            } else {
                DoubleStream.generate(() -> Double.NaN).limit(OF_A_LEAD).forEach(row);
            }
        }
        return row.build().toArray();
    }

    /** Returns the span of the QRS. */
    private static double depolarisation(StandardBeat beat, StandardLead lead, DoubleStream.Builder row) {
        double highest = 0;
        double lowest = 0;
        double q = 0;
        double qMillis = 0;
        double peakMillis = 0;
        double path = 0;
        double before = 0;
        for (int millis = 0; millis < beat.jMillis(); millis += FINE_MILLIS) {
            double level = beat.at(lead, millis);
            peakMillis = level > highest ? millis : peakMillis;
            highest = Math.max(highest, level);
            lowest = Math.min(lowest, level);
            if (highest < FLOOR_MICROVOLTS) {
                q = lowest;
                qMillis += Math.max(0, Math.min(1, -level / FLOOR_MICROVOLTS)) * FINE_MILLIS;
            }
            path += Math.abs(level - before);
            before = level;
        }
        double span = highest - lowest + FLOOR_MICROVOLTS;
        for (int i = 0; i < QRS_LEVELS; i++) {
            row.add(beat.mean(lead, i * STEP_MILLIS, (i + 1) * STEP_MILLIS));
        }
        for (int i = 0; i < SHAPE_LEVELS; i++) {
            row.add(beat.mean(lead, (i + 1) * STEP_MILLIS, (i + 2) * STEP_MILLIS) / span);
        }
        row.add(highest).add(lowest).add(highest / span).add(q).add(q / span).add(qMillis);
        row.add(peakMillis).add(path / span).add(beat.area(lead, 0, beat.jMillis()));
        return span;
    }

    private static void repolarisation(StandardBeat beat, StandardLead lead, double span, DoubleStream.Builder row) {
        double j = beat.jMillis();
        double step = (beat.tEndMillis() - j) / ST_T_LEVELS;
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < ST_T_LEVELS; i++) {
            double level = beat.mean(lead, j + i * step, j + (i + 1) * step);
            row.add(level);
            if (i >= 2) {
                highest = Math.max(highest, level);
                lowest = Math.min(lowest, level);
            }
        }
        double early = beat.mean(lead, j + EARLY_ST_FROM_MILLIS, j + EARLY_ST_TO_MILLIS);
        double late = beat.mean(lead, j + LATE_ST_FROM_MILLIS, j + LATE_ST_TO_MILLIS);
        row.add(highest)
                .add(lowest)
                .add(highest / span)
                .add(highest - late)
                .add(late - early)
                .add(late);
        row.add(beat.area(lead, 0, beat.tEndMillis()));
    }
}
