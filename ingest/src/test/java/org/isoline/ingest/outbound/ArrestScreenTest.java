package org.isoline.ingest.outbound;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrestScreenTest {
    private static final Duration BEFORE = ofSeconds(30);
    private static final Duration ARREST = ofSeconds(10);

    @ParameterizedTest
    @ValueSource(ints = {10, 250, 1000})
    void anArrestIsPickedOutWithinThreeSecondsAndAnOrdinaryRhythmNever(int chunkSamples) {
        List<UnaryOperator<Script>> arrests = List.of(
                script -> script.asystole(ARREST),
                script -> script.ventricularFibrillation(ARREST),
                script -> script.ventricularTachycardia(ARREST, 200));
        for (int seed = 1; seed <= 4; seed++) {
            for (UnaryOperator<Script> arrest : arrests) {
                Script script =
                        arrest.apply(Script.patient(seed).leads("II", "V1").sinus(BEFORE));
                ArrestScreen screen = new ArrestScreen();
                for (SampleBlock block : script.blocks(chunkSamples)) {
                    boolean suspect = screen.isSuspect(script.layout(), block);
                    double seconds = block.endSample() / script.layout().sampleRateHz() - BEFORE.toSeconds();
                    if (seconds <= 0 || seconds >= 3) {
                        assertThat(suspect)
                                .as("patient %d at %.1f s", seed, seconds)
                                .isEqualTo(seconds > 0);
                    }
                }
            }
        }
    }
}
