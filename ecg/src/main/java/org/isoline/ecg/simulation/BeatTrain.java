package org.isoline.ecg.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.isoline.ecg.simulation.Scenario.Mechanism;
import org.isoline.ecg.simulation.Scenario.Rhythm;
import org.isoline.ecg.simulation.TrueBeat.Origin;

/** Decides when each beat falls, one after another, so that a course of any length takes no memory. */
final class BeatTrain {
    static final double BREATHS_PER_SECOND = 0.24;

    private static final double MAYER_WAVE_HZ = 0.1;
    private static final double AV_DELAY_SECONDS = 0.18;
    private static final double PREMATURITY = 0.62;
    private static final double REFRACTORY_CYCLES = 0.68;
    /** A new mechanism first fires this far into its own cycle, so n cycles of it hold exactly n beats. */
    private static final double FIRST_BEAT_CYCLES = 0.9;

    private final Scenario course;
    private final double sampleRateHz;
    private final SplittableRandom random;
    private final double phase;
    private double onset;
    private double settledCycleSeconds;
    private long sinusBeats;
    private Origin sinusOrigin = Origin.SINUS;

    BeatTrain(Scenario course, double sampleRateHz) {
        this.course = course;
        this.sampleRateHz = sampleRateHz;
        random = new SplittableRandom(~course.seed());
        phase = random.nextDouble();
        settledCycleSeconds = 60 / course.rhythm().at(0).perMinute();
        moveOn(0, settledCycleSeconds * random.nextDouble(0.4, FIRST_BEAT_CYCLES));
    }

    /** Gives the beats that start before this time and were not given yet. */
    void advanceTo(double seconds, Consumer<TrueBeat> beats, Consumer<List<Wave>> waves) {
        while (onset < seconds) {
            Rhythm rhythm = course.rhythm().at(onset);
            double cycle = 60 / rhythm.perMinute();
            Consumer<Heart.Drawn> draw = drawn -> {
                beats.accept(drawn.truth());
                waves.accept(drawn.waves());
            };
            switch (rhythm.mechanism()) {
                case SINUS -> {
                    draw.accept(sinusBeat(cycle));
                    cycle = nextSinusInterval(rhythm, cycle);
                }
                case ATRIAL_FIBRILLATION -> {
                    draw.accept(conducted(Origin.SINUS, cycle));
                    cycle *= fibrillationCycles();
                }
                case SUPRAVENTRICULAR_TACHYCARDIA -> draw.accept(conducted(Origin.SUPRAVENTRICULAR, cycle));
                case VENTRICULAR_TACHYCARDIA -> draw.accept(wide(Origin.VENTRICULAR, cycle));
                case PACED -> {
                    waves.accept(spike(onset));
                    draw.accept(wide(Origin.PACED, cycle));
                }
                case ATRIAL_PACED -> {
                    waves.accept(spike(onset - AV_DELAY_SECONDS));
                    draw.accept(conducted(Origin.SINUS, cycle));
                }
                case DUAL_PACED -> {
                    waves.accept(spike(onset - AV_DELAY_SECONDS));
                    waves.accept(spike(onset));
                    draw.accept(wide(Origin.PACED, cycle));
                }
                case PACED_WITHOUT_CAPTURE -> waves.accept(spike(onset));
                case ASYSTOLE, VENTRICULAR_FIBRILLATION -> {}
            }
            moveOn(onset, onset + cycle);
        }
    }

    private Heart.Drawn wide(Origin origin, double cycle) {
        return course.heart().wide(origin, onset, cycle);
    }

    private List<Wave> spike(double seconds) {
        return course.ringingSpikes().at(onset)
                ? Heart.ringingSpike(seconds)
                : List.of(Heart.spike(seconds, sampleRateHz));
    }

    private Heart.Drawn sinusBeat(double cycle) {
        return sinusOrigin == Origin.VENTRICULAR ? wide(sinusOrigin, cycle) : conducted(sinusOrigin, cycle);
    }

    /** The AV node is refractory for a while and then lets the next impulse through by chance. The mean is 1. */
    private double fibrillationCycles() {
        double wait = -StrictMath.log((1 - random.nextDouble()) * (1 - random.nextDouble())) / 2;
        return REFRACTORY_CYCLES + (1 - REFRACTORY_CYCLES) * wait;
    }

    private Heart.Drawn conducted(Origin origin, double cycle) {
        // QT shortens at once but lengthens slowly, which keeps a T wave clear of the next beat.
        settledCycleSeconds = Math.min(cycle, settledCycleSeconds + 0.1 * (cycle - settledCycleSeconds));
        return course.heart()
                .conducted(
                        origin,
                        onset,
                        settledCycleSeconds,
                        course.wavesAt(onset),
                        1 + 0.03 * breath(),
                        course.qtProlongationSeconds().at(onset));
    }

    private double nextSinusInterval(Rhythm rhythm, double cycle) {
        boolean compensatoryPause = sinusOrigin == Origin.VENTRICULAR;
        sinusBeats++;
        boolean early = rhythm.ectopicEvery() > 0 && (sinusBeats + 1) % rhythm.ectopicEvery() == 0;
        sinusOrigin = early ? rhythm.ectopic() : Origin.SINUS;
        if (early) {
            return cycle * PREMATURITY;
        }
        if (compensatoryPause) {
            return cycle * (2 - PREMATURITY);
        }
        double variation = 0.02 * breath()
                + 0.015 * Oscillator.sine(onset * MAYER_WAVE_HZ + 3 * phase)
                + random.nextDouble(-0.01, 0.01);
        return cycle * (1 + variation * Math.min(1, cycle));
    }

    private double breath() {
        return Oscillator.sine(onset * BREATHS_PER_SECOND + phase);
    }

    /** Sets the next onset, unless another mechanism takes over before then. */
    private void moveOn(double from, double due) {
        Mechanism running = course.rhythm().at(from).mechanism();
        onset = due;
        for (double change = course.rhythm().nextChangeAfter(from);
                change <= onset;
                change = course.rhythm().nextChangeAfter(change)) {
            Rhythm next = course.rhythm().at(change);
            if (next.mechanism() != running || running != Mechanism.SINUS) {
                running = next.mechanism();
                sinusOrigin = Origin.SINUS;
                onset = change + FIRST_BEAT_CYCLES * 60 / next.perMinute();
            }
        }
    }
}
