package org.isoline.ecg.simulation;

import java.util.Set;

/** Everything that a script says happens to one patient, by seconds from the first sample. */
record Scenario(
        long seed,
        Heart heart,
        Timeline<Rhythm> rhythm,
        Timeline<Ramp> stShift,
        Timeline<Ramp> tShift,
        Timeline<Heart.Waves> posture,
        Timeline<Interference> interference,
        Timeline<Double> qtProlongationSeconds,
        Timeline<Boolean> ringingSpikes) {

    enum Mechanism {
        SINUS,
        ATRIAL_FIBRILLATION,
        SUPRAVENTRICULAR_TACHYCARDIA,
        VENTRICULAR_TACHYCARDIA,
        VENTRICULAR_FIBRILLATION,
        PACED,
        PACED_WITHOUT_CAPTURE,
        ATRIAL_PACED,
        DUAL_PACED,
        ASYSTOLE
    }

    /** In sinus rhythm, every {@code ectopicEvery}th beat comes early from {@code ectopic}; 0 is never. */
    record Rhythm(Mechanism mechanism, double perMinute, TrueBeat.Origin ectopic, int ectopicEvery) {
        Rhythm(Mechanism mechanism, double perMinute) {
            this(mechanism, perMinute, TrueBeat.Origin.SINUS, 0);
        }
    }

    record Ramp(double start, double seconds, LeadVector from, LeadVector to) {
        static final Ramp NONE = new Ramp(0, 0, LeadVector.ZERO, LeadVector.ZERO);

        LeadVector at(double time) {
            return time >= start + seconds ? to : from.towards(to, (time - start) / seconds);
        }
    }

    /** Heights are microvolts: RMS for the noise, peak for the others. */
    record Interference(double noise, double wander, double mainsHz, double mains, Set<String> leadsOff) {
        static final Interference USUAL = new Interference(8, 60, 50, 0, Set.of());
    }

    static Scenario resting(long seed) {
        Heart heart = new Heart(seed);
        return new Scenario(
                seed,
                heart,
                new Timeline<>(new Rhythm(Mechanism.SINUS, heart.restingRate())),
                new Timeline<>(Ramp.NONE),
                new Timeline<>(Ramp.NONE),
                new Timeline<>(heart.resting()),
                new Timeline<>(Interference.USUAL),
                new Timeline<>(0.0),
                new Timeline<>(false));
    }

    Scenario copy() {
        return new Scenario(
                seed,
                heart,
                rhythm.copy(),
                stShift.copy(),
                tShift.copy(),
                posture.copy(),
                interference.copy(),
                qtProlongationSeconds.copy(),
                ringingSpikes.copy());
    }

    Heart.Waves wavesAt(double seconds) {
        Heart.Waves waves = posture.at(seconds);
        if (rhythm.at(seconds).mechanism() == Mechanism.ATRIAL_FIBRILLATION) {
            waves = waves.withoutP();
        }
        return waves.withSt(waves.st().plus(stShift.at(seconds).at(seconds)))
                .withT(waves.t().plus(tShift.at(seconds).at(seconds)));
    }
}
