package org.isoline.ecg.advice.aihad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import org.isoline.ecg.learned.Vectors;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NerveActivityTest {
    private static final int RATE_HZ = 1000;

    /** Ten seconds of a tone on a slow wave of 1 mV, with this size in each lead. */
    private static NerveActivity.Step step(double hertz, double... microvolts) {
        List<String> names = List.of("I", "II").subList(0, microvolts.length);
        short[][] counts = new short[microvolts.length][10 * RATE_HZ];
        for (int lead = 0; lead < counts.length; lead++) {
            for (int i = 0; i < counts[lead].length; i++) {
                double turns = 2 * Math.PI * i / RATE_HZ;
                counts[lead][i] = (short)
                        Math.round(10 * (1000 * Math.sin(10 * turns) + microvolts[lead] * Math.sin(hertz * turns)));
            }
        }
        NerveActivity nerve =
                new NerveActivity(new SignalLayout(RATE_HZ, names, Collections.nCopies(names.size(), 0.1)), 0);
        nerve.accept(new SampleBlock(0, counts));
        return nerve.endingAt(10_000_000).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"150, 0.7071", "250, 0.7071", "195, 1", "50, 0", "450, 0"})
    void theBandHasButterworthsGains(double hertz, double gain) {
        BandPass band = new BandPass(150, 250, RATE_HZ);
        double power = 0;
        for (int i = -RATE_HZ; i < RATE_HZ; i++) {
            double output = band.filter(Math.sin(2 * Math.PI * hertz * i / RATE_HZ));
            power += i < 0 ? 0 : 2 * output * output / RATE_HZ;
        }

        assertThat(Math.sqrt(power)).isCloseTo(gain, within(0.05));
    }

    @Test
    void aToneInTheBandGivesItsMeanAndPeakWhateverTheEcgBelowIt() {
        assertThat(step(303, 20).leads()[0]).containsExactly(new double[] {0, 40 / Math.PI, 20}, within(0.2));
    }

    @Test
    void theCombinedPowerFallsInTheTonesBand() {
        double[] powers = step(303, 20, 20).bandPowers();

        assertThat(NerveSource.bandName(Vectors.largest(powers))).isEqualTo("250To350Hz");
        assertThat(powers[Vectors.largest(powers)]).isCloseTo(200, within(25.0));
    }
}
