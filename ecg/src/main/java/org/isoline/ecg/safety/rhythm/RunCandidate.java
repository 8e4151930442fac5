package org.isoline.ecg.safety.rhythm;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.safety.beats.typing.ClassifiedBeat;
import org.isoline.ecg.safety.beats.typing.ShapeContrast;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.state.StateCodec;

/**
 * The latest beats in a row that may be ventricular, and the features on which a model judges whether they really are.
 * Its thresholds were set by inspection of the PhysioNet Challenge 2015 recordings.
 */
public final class RunCandidate {
    /** The model's name, which {@code isoline train} fits. */
    public static final String MODEL = "ventricular-run";

    public static final int FEATURES = 12;

    /** Most of the training runs are real, so even odds already lean towards an alarm. */
    public static final double LEAST_SCORE = 0.5;

    /** The model looks at this many beats. */
    public static final int JUDGED_BEATS = 5;

    /** Runs often begin with a fusion beat, and their beats are neither early nor followed by a pause. */
    private static final float LEAST_ODDS = -1.5f;
    /** Higher log odds say no more. */
    private static final float PLAIN_ODDS = 6;
    /** Up to the longest run that can be asked for. */
    private static final int KEPT_BEATS = 30;

    /** An interval of more than this many of the slowest that count breaks a run. */
    static final double LONGEST_INTERVAL_SHARE = 2;

    private static final long SHORTEST_DOUBLE_MICROS = 500_000;
    private static final long LONGEST_DOUBLE_MICROS = 1_100_000;
    /** A beat was missed where the wave halfway to the last beat is this like the present one. */
    private static final float HIDDEN_BEAT_REPEAT = 0.5f;
    /** And not much less like it than the last beat is. */
    private static final float HIDDEN_BEAT_MARGIN = 0.15f;
    /** Or this like it, if the interval is also double the one before, to within the share that follows. */
    private static final float EXPECTED_BEAT_REPEAT = 0.2f;

    private static final float DOUBLE_TOLERANCE = 0.25f;

    /** Heights count from here on, as few hearts give more and many artefacts do. */
    private static final double LARGE_MICROVOLTS = 1800;
    /** The logarithm of a ratio of rates beyond which a run plainly breaks the patient's rhythm. */
    private static final double PLAIN_RATE_CHANGE = 0.5;

    private static final float EXACT_REPEAT = 0.9f;

    /** 170 a minute. */
    private static final int VERY_FAST_TICKS = 44;

    private static final int FAST_WIDE_BEATS = 5;

    private final DetectionSignal trace;
    private final RunBeatMeter meter;

    /** The newest first, missed beats included. */
    private final long[] beatMicros = new long[KEPT_BEATS];
    /** A bit for each of them that was missed. */
    private int missedBits;
    /** The newest last. */
    private List<RunBeat> judged = new ArrayList<>();

    private int beats;
    private int clearInRow;
    private int fastWideInRow;
    private float usualTicks;

    public RunCandidate(DetectionSignal trace) {
        this.trace = trace;
        meter = new RunBeatMeter(trace);
    }

    /** Takes the next beat, and returns by how many beats the run grew: 0 when this one ends it. */
    public int add(ClassifiedBeat classified, double slowestPerMinute) {
        TypedBeat beat = classified.beat();
        long interval = beat.atMicros() - beatMicros[0];
        ShapeContrast contrast = contrastOf(classified);
        boolean joins = !beat.paced() && contrast.ventricularOdds() > LEAST_ODDS;
        if (!joins || interval > LONGEST_INTERVAL_SHARE * 60e6 / slowestPerMinute) {
            beats = 0;
            clearInRow = 0;
            judged.clear();
        }
        if (!joins) {
            return 0;
        }
        double tick = beat.index() / trace.indexAt(1);
        double intervalTicks = beat.previousRr() / trace.indexAt(1);
        boolean hidden = beats > 0 && hidesBeat(interval, tick, intervalTicks, classified.weights());
        if (hidden) {
            append(beat.atMicros() - interval / 2, true);
        }
        append(beat.atMicros(), false);
        judged.add(meter.measure(contrast, classified.weights(), tick, intervalTicks));
        while (judged.size() > Math.min(beats, JUDGED_BEATS) - missed()) {
            judged.remove(0);
        }
        clearInRow = beat.type() == BeatType.V && classified.clear() ? clearInRow + 1 : 0;
        usualTicks = classified.usualTicks();
        return hidden ? 2 : 1;
    }

    /** Beside a wide normal beat shape tells little, so a wide rhythm that stays very fast is taken for ventricular. */
    private ShapeContrast contrastOf(ClassifiedBeat classified) {
        double intervalTicks = classified.beat().previousRr() / trace.indexAt(1);
        boolean fastAndWide = classified.qrs().normalWide() && intervalTicks > 0 && intervalTicks <= VERY_FAST_TICKS;
        fastWideInRow = fastAndWide ? Math.min(fastWideInRow + 1, FAST_WIDE_BEATS) : 0;
        boolean assumed = fastWideInRow == FAST_WIDE_BEATS
                && classified.clear()
                && classified.contrast().ventricularOdds() <= 0;
        return assumed ? ShapeContrast.ASSUMED : classified.contrast();
    }

    private boolean hidesBeat(long interval, double tick, double intervalTicks, float[] weights) {
        if (interval < SHORTEST_DOUBLE_MICROS || interval > LONGEST_DOUBLE_MICROS) {
            return false;
        }
        float halfway = meter.repeat(tick, intervalTicks / 2, weights);
        boolean doubled = beats > 1 && Math.abs((float) interval / (float) spanMicros(2) - 2) < DOUBLE_TOLERANCE;
        return doubled
                ? halfway > EXPECTED_BEAT_REPEAT
                : halfway
                        > Math.max(HIDDEN_BEAT_REPEAT, meter.repeat(tick, intervalTicks, weights) - HIDDEN_BEAT_MARGIN);
    }

    private void append(long atMicros, boolean missed) {
        System.arraycopy(beatMicros, 0, beatMicros, 1, KEPT_BEATS - 1);
        beatMicros[0] = atMicros;
        missedBits = missedBits << 1 | (missed ? 1 : 0);
        beats = Math.min(beats + 1, KEPT_BEATS);
    }

    private int missed() {
        return Integer.bitCount(missedBits & ((1 << Math.min(beats, JUDGED_BEATS)) - 1));
    }

    /** From the first to the last of the latest so many beats. */
    public long spanMicros(int count) {
        return beatMicros[0] - beatMicros[count - 1];
    }

    /** Whether it holds so many beats, the latest are faster than this, and most of those judged are typed V. */
    public boolean reaches(int count, double perMinute) {
        return beats >= count
                && spanMicros(count) < (count - 1) * 60e6 / perMinute
                && 2 * judged.stream().filter(beat -> beat.odds() > 0).count() > judged.size();
    }

    /** How many of the latest beats in a row were typed V, and stood clear of noise and clipping. */
    int clearInRow() {
        return clearInRow;
    }

    /** Whether the judged beats are all clear, and each is a copy of the one before: a run that needs no model. */
    boolean monomorphic() {
        return clearInRow >= Math.min(beats, JUDGED_BEATS) && meanRepeat() > EXACT_REPEAT;
    }

    /** Of the latest beats; there must be at least three. */
    public double[] features() {
        int count = Math.min(beats, JUDGED_BEATS);
        double intervalTicks = spanMicros(count) / 1e6 / (count - 1) * DetectionSignal.TICKS_PER_SECOND;
        return new double[] {
            mean(beat -> Math.min(PLAIN_ODDS, beat.odds())),
            judged.stream().mapToDouble(RunBeat::odds).min().orElseThrow(),
            mean(RunBeat::nearestChannel),
            mean(beat -> Math.abs(beat.growth())),
            mean(RunBeat::bluntness),
            meanRepeat(),
            mean(RunBeat::travel),
            mean(RunBeat::roughness),
            mean(beat -> StrictMath.log(Math.max(1, beat.microvolts() / LARGE_MICROVOLTS))),
            mean(beat -> beat.disturbed() ? 1 : 0),
            Math.min(PLAIN_RATE_CHANGE, Math.abs(StrictMath.log(intervalTicks / Math.max(1, usualTicks)))),
            missed()
        };
    }

    /** The first has none before it to repeat. */
    private double meanRepeat() {
        return mean(judged.subList(1, judged.size()), RunBeat::repeat);
    }

    private double mean(ToDoubleFunction<RunBeat> measure) {
        return mean(judged, measure);
    }

    private static double mean(List<RunBeat> some, ToDoubleFunction<RunBeat> measure) {
        return some.stream().mapToDouble(measure).average().orElse(0);
    }

    void transfer(StateCodec codec) {
        beats = codec.transfer(beats);
        for (int i = 0; i < Math.max(1, beats); i++) {
            beatMicros[i] = codec.transfer(beatMicros[i]);
        }
        missedBits = codec.transfer(missedBits);
        judged = codec.transferList(judged, () -> RunBeat.BLANK, each -> each.transfer(codec));
        clearInRow = codec.transfer(clearInRow);
        fastWideInRow = codec.transfer(fastWideInRow);
        usualTicks = codec.transfer(usualTicks);
    }
}
