package org.isoline.ecg.safety.rhythm.atrial;

import java.util.Arrays;
import org.isoline.ecg.snapshot.Fields;

/**
 * The last 16 intervals between conducted beats, with their P waves, as the features of atrial fibrillation. Medians
 * and counts of near repeats tell its disorder from that of premature beats, which keep to a few intervals. Its windows
 * and floors only define the features, on which {@code isoline train} fits the model.
 */
public final class AfWindow {
    public static final int INTERVAL_FEATURES = 14;
    public static final int WAVE_FEATURES = 11;

    static final int LENGTH = 16;

    /** A window is judged from this many intervals on, and again after every {@link #STEP}. */
    private static final int FEWEST = 10;

    private static final int STEP = 4;

    /** Two intervals, or two pairs of them, repeat each other within this relative difference. Set by inspection. */
    private static final float NEAR = 0.03f;

    private static final float NEAR_PAIR = 0.04f;

    /** Keeps the ratios of spreads finite in a rhythm that is as regular as the sampling can show. */
    private static final float LEAST_SPREAD = 0.01f;

    /** Beyond these log odds a beat is simply certain. */
    private static final float MOST_EVIDENCE = 10;

    private final RecentValues intervals = new RecentValues(LENGTH);
    private final RecentValues sinusMatch = new RecentValues(LENGTH);
    private final RecentValues previousMatch = new RecentValues(LENGTH);
    private final RecentValues signalToResidual = new RecentValues(LENGTH);
    private final RecentValues residualToNoise = new RecentValues(LENGTH);
    private final RecentValues evidence = new RecentValues(LENGTH);
    private final RecentValues likeness = new RecentValues(LENGTH);
    private final RecentValues distance = new RecentValues(LENGTH);
    private final RecentValues scratch = new RecentValues(LENGTH);
    private final int[] nearest = new int[LENGTH];
    private final long[] times = new long[LENGTH];
    private float coherence;
    private boolean lastConducted;
    private int count;
    private int untilDue = FEWEST;

    /** Takes every beat, and says whether the window is due to be judged. */
    public boolean add(AtrialBeat beat) {
        boolean usable = beat.conducted() && lastConducted && !Float.isNaN(beat.before());
        lastConducted = beat.conducted();
        evidence.add(Math.min(beat.clarity().evidence(), MOST_EVIDENCE));
        likeness.add(beat.clarity().likeness());
        if (!usable) {
            return false;
        }
        AtrialBeat.PWave wave = beat.wave();
        intervals.add(beat.before());
        sinusMatch.add(wave.sinusMatch());
        previousMatch.add(wave.previousMatch());
        signalToResidual.add(wave.sinusPower() - wave.residual());
        residualToNoise.add(wave.residual() - wave.noise());
        distance.add(beat.clarity().distance());
        coherence = wave.coherence();
        System.arraycopy(times, 0, times, 1, LENGTH - 1);
        times[0] = beat.atMicros();
        count = Math.min(count + 1, LENGTH);
        untilDue = untilDue == 0 ? STEP - 1 : untilDue - 1;
        return untilDue == 0;
    }

    public long middleMicros() {
        return times[count / 2];
    }

    public long endMicros() {
        return times[0];
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** Those that need no more than the times of the beats. */
    public double[] intervalFeatures() {
        float median = intervals.median();
        float quartiles = intervals.quantile(0.75f) - intervals.quantile(0.25f);
        float longest = intervals.quantile(0.9f);
        float shortest = intervals.quantile(0.1f);
        Repeats repeats = repeats();
        float secondStep = differences(2).median();
        float periodic = Math.min(
                secondStep, Math.min(differences(3).median(), differences(4).median()));
        RecentValues steps = differences(1);
        float step = steps.median();
        return new double[] {
            median,
            quartiles,
            longest - shortest,
            (longest + shortest - 2 * median) / (longest - shortest + LEAST_SPREAD),
            steps.quantile(0.25f),
            step,
            steps.quantile(0.75f),
            secondStep,
            periodic,
            step / (quartiles + LEAST_SPREAD),
            secondStep / (step + LEAST_SPREAD),
            repeats.intervalShare(),
            repeats.pairShare(),
            repeats.medianNearest()
        };
    }

    /** The median relative difference of successive intervals. */
    public float medianStep() {
        return differences(1).median();
    }

    private RecentValues differences(int lag) {
        scratch.clear();
        for (int age = lag; age < count; age++) {
            scratch.set(age, Math.abs(intervals.get(age) - intervals.get(age - lag)));
        }
        return scratch;
    }

    /** The bits of a float that is not negative sort as it does, and compare without a branch. */
    private int apart(int one, int other) {
        return Float.floatToRawIntBits(Math.abs(intervals.get(one) - intervals.get(other)));
    }

    /** Holds each interval against every other, and likewise each point of the Poincaré plot. */
    private Repeats repeats() {
        int points = count - 1;
        int single = 0;
        int pairs = 0;
        Arrays.fill(nearest, Float.floatToRawIntBits(Float.MAX_VALUE));
        for (int one = 1; one < count; one++) {
            for (int other = 0; other < one; other++) {
                single += (apart(one, other) - Float.floatToRawIntBits(NEAR)) >>> 31;
            }
        }
        for (int one = 1; one < points; one++) {
            for (int other = 0; other < one; other++) {
                int distance = Math.max(apart(one, other), apart(one + 1, other + 1));
                pairs += (distance - Float.floatToRawIntBits(NEAR_PAIR)) >>> 31;
                nearest[one] = Math.min(nearest[one], distance);
                nearest[other] = Math.min(nearest[other], distance);
            }
        }
        scratch.clear();
        for (int point = 0; point < points; point++) {
            scratch.set(point, Float.intBitsToFloat(nearest[point]));
        }
        return new Repeats(2f * single / (count * points), 2f * pairs / (points * (points - 1)), scratch.median());
    }

    /** The shares of intervals and of points that repeat each other, and how far a point's nearest usually is. */
    private record Repeats(float intervalShare, float pairShare, float medianNearest) {}

    /** The P waves and the noise. The first place is for the log odds from the intervals, and is left 0. */
    public double[] waveFeatures() {
        float median = intervals.median();
        // After a long interval no T wave hides the P wave, or passes for one.
        scratch.clear();
        for (int age = 0; age < count; age++) {
            scratch.set(count - 1 - age, intervals.get(age) >= median ? sinusMatch.get(age) : Float.NaN);
        }
        return new double[] {
            0,
            median,
            sinusMatch.median(),
            scratch.mean(),
            previousMatch.quantile(0.7f),
            coherence,
            signalToResidual.median(),
            residualToNoise.median(),
            evidence.mean(),
            likeness.quantile(0.25f),
            distance.median()
        };
    }

    void transfer(Fields fields) {
        intervals.transfer("intervals", fields);
        sinusMatch.transfer("sinusMatch", fields);
        previousMatch.transfer("previousMatch", fields);
        signalToResidual.transfer("signalToResidual", fields);
        residualToNoise.transfer("residualToNoise", fields);
        evidence.transfer("evidence", fields);
        likeness.transfer("likeness", fields);
        distance.transfer("distance", fields);
        fields.transfer("times", times);
        coherence = fields.transfer("coherence", coherence);
        lastConducted = fields.transfer("lastConducted", lastConducted);
        count = fields.transfer("count", count);
        untilDue = fields.transfer("untilDue", untilDue);
    }
}
