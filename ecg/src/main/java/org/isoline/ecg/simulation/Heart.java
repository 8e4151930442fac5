package org.isoline.ecg.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.isoline.ecg.simulation.TrueBeat.Origin;

/** One patient's resting waves: a textbook adult's, with size, axis and intervals drawn from the seed. */
final class Heart {
    private static final LeadVector P = LeadVector.of(70, 120, 40, 50, 50, 50, 50, 45);
    private static final LeadVector SEPTUM = LeadVector.of(-90, -50, 230, 400, 220, 10, -90, -100);
    private static final LeadVector FREE_WALL = LeadVector.of(850, 1100, -450, -250, 750, 1450, 1400, 1100);
    private static final LeadVector BASE = LeadVector.of(-250, -130, -720, -1250, -900, -520, -280, -130);
    private static final LeadVector ST = LeadVector.of(8, 10, 25, 55, 45, 25, 12, 8);
    private static final LeadVector T = LeadVector.of(240, 310, 70, 500, 500, 420, 330, 250);
    private static final LeadVector ECTOPIC = LeadVector.of(-300, -1500, 1300, 1500, 1000, -900, -1300, -1100);
    private static final LeadVector PACED = LeadVector.of(600, -1000, -1100, -1600, -1600, -1300, -900, -600);
    private static final LeadVector SPIKE = LeadVector.of(900, -1800, -1200, -2000, -2500, -2500, -2000, -1500);
    private static final double WIDE_QRS_SECONDS = 0.16;
    private static final double LOBE_SECONDS = 0.008;
    private static final int RINGING_LOBES = 7;
    private static final double FIRST_LOBE = -0.3;
    private static final double NEXT_LOBE = -0.65;

    private final double restingRate;
    private final double prSeconds;
    private final double qrsSeconds;
    private final double correctedQtSeconds;
    private final Waves resting;
    private final LeadVector ectopic;

    /** The heights of a conducted beat's waves, in microvolts. */
    record Waves(LeadVector p, LeadVector septum, LeadVector freeWall, LeadVector base, LeadVector st, LeadVector t) {
        Waves withSt(LeadVector level) {
            return new Waves(p, septum, freeWall, base, level, t);
        }

        Waves withoutP() {
            return new Waves(LeadVector.ZERO, septum, freeWall, base, st, t);
        }

        Waves withT(LeadVector height) {
            return new Waves(p, septum, freeWall, base, st, height);
        }

        Waves turned(double degrees, double chestLeads) {
            return new Waves(
                    p,
                    septum.turned(degrees, chestLeads),
                    freeWall.turned(degrees, chestLeads),
                    base.turned(degrees, chestLeads),
                    st,
                    t.turned(degrees / 2, chestLeads / 2));
        }
    }

    /** A beat, and the waves that draw it. */
    record Drawn(TrueBeat truth, List<Wave> waves) {}

    Heart(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        restingRate = random.nextDouble(60, 85);
        prSeconds = random.nextDouble(0.14, 0.18);
        qrsSeconds = random.nextDouble(0.082, 0.1);
        correctedQtSeconds = random.nextDouble(0.39, 0.425);
        double size = random.nextDouble(0.8, 1.2);
        resting = new Waves(
                        P.times(random.nextDouble(0.8, 1.2)),
                        SEPTUM.times(size * random.nextDouble(0.7, 1.2)),
                        FREE_WALL.times(size),
                        BASE.times(size * random.nextDouble(0.7, 1.2)),
                        ST.times(random.nextDouble(0.2, 1)),
                        T.times(size * random.nextDouble(0.8, 1.15)))
                .turned(random.nextDouble(-15, 20), random.nextDouble(-0.5, 0.5));
        ectopic = ECTOPIC.times(size).turned(random.nextDouble(-25, 25), random.nextDouble(-0.3, 0.3));
    }

    double restingRate() {
        return restingRate;
    }

    Waves resting() {
        return resting;
    }

    /** A narrow beat; {@code breath} scales its QRS, and QT follows the cycle by Fridericia's cube root. */
    Drawn conducted(
            Origin origin, double onset, double cycleSeconds, Waves heights, double breath, double longerQtSeconds) {
        double j = onset + qrsSeconds;
        double qt = (correctedQtSeconds + longerQtSeconds) * StrictMath.cbrt(Math.min(cycleSeconds, 1.5));
        double tEnd = Math.max(j + 0.15, onset + qt);
        double tPeak = tEnd - 0.3 * (tEnd - j);
        double peak = onset + 0.44 * qrsSeconds;
        double pOnset = onset - prSeconds * Math.min(1, 0.6 + cycleSeconds / 2);
        LeadVector p = origin == Origin.SINUS ? heights.p() : heights.p().times(-0.6);
        return new Drawn(
                new TrueBeat(origin, onset, peak, j, tEnd),
                List.of(
                        Wave.peak(pOnset, pOnset + 0.05, pOnset + 0.1, p),
                        qrsWave(onset, 0, 0.17, 0.4, heights.septum().times(breath)),
                        qrsWave(onset, 0.14, 0.44, 0.74, heights.freeWall().times(breath)),
                        qrsWave(onset, 0.42, 0.69, 1, heights.base().times(breath)),
                        new Wave(j - 0.035, j, tPeak - 0.02, tEnd, heights.st()),
                        Wave.peak(j + 0.05, tPeak, tEnd, heights.t())));
    }

    /** A wide beat with no P wave and a discordant T, which runs into the next beat at a fast rate. */
    Drawn wide(Origin origin, double onset, double cycleSeconds) {
        LeadVector qrs = origin == Origin.PACED ? PACED : ectopic;
        double j = onset + WIDE_QRS_SECONDS;
        double tEnd = onset + Math.max(0.26, Math.min(0.45, cycleSeconds));
        List<Wave> waves = new ArrayList<>();
        waves.add(Wave.peak(onset, onset + 0.07, j, qrs));
        waves.add(Wave.peak(j - 0.05, j + 0.5 * (tEnd - j), tEnd, qrs.times(-0.33)));
        return new Drawn(new TrueBeat(origin, onset, onset + 0.07, j, tEnd), waves);
    }

    /** Centred on a sample, because a monitor's input filter never lets a spike fall between two. */
    static Wave spike(double seconds, double sampleRateHz) {
        double centre = Math.floor(seconds * sampleRateHz) / sampleRateHz;
        double halfWidth = Math.max(0.0015, 1 / sampleRateHz);
        return Wave.peak(centre - halfWidth, centre, centre + halfWidth, SPIKE);
    }

    /** As a monitor that samples at 125 Hz passes it on: lobes of 8 ms that alternate and die away on both sides. */
    static List<Wave> ringingSpike(double seconds) {
        List<Wave> lobes =
                new ArrayList<>(List.of(Wave.peak(seconds - LOBE_SECONDS, seconds, seconds + LOBE_SECONDS, SPIKE)));
        double height = FIRST_LOBE;
        for (int lobe = 1; lobe <= RINGING_LOBES; lobe++, height *= NEXT_LOBE) {
            for (int side = -1; side <= 1; side += 2) {
                double peak = seconds + side * (lobe + 0.5) * LOBE_SECONDS;
                lobes.add(Wave.peak(peak - 0.75 * LOBE_SECONDS, peak, peak + 0.75 * LOBE_SECONDS, SPIKE.times(height)));
            }
        }
        return lobes;
    }

    private Wave qrsWave(double onset, double start, double peak, double end, LeadVector microvolts) {
        return Wave.peak(onset + start * qrsSeconds, onset + peak * qrsSeconds, onset + end * qrsSeconds, microvolts);
    }
}
