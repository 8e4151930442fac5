package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.ecg.alarm.Condition.ASYSTOLE;
import static org.isoline.ecg.alarm.Condition.ELECTRODES_SWAPPED;
import static org.isoline.ecg.alarm.Condition.LEAD_OFF;
import static org.isoline.ecg.alarm.Condition.ST_ELEVATION;

import java.util.List;
import java.util.function.UnaryOperator;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.ecg.st.TrendPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwappedElectrodesTest {
    private static final String ARMS = "LA RA LL";

    /** The first two leads are I and II. The wires of RA, LA and LL go to the electrodes that are named. */
    private static UnaryOperator<SampleBlock> limbs(String electrodes) {
        List<Integer> on = List.of(electrodes.split(" ", -1)).stream()
                .map(List.of("RA", "LA", "LL")::indexOf)
                .toList();
        return block -> {
            short[][] counts = block.counts();
            for (int i = 0; i < block.length(); i++) {
                int[] potentials = {0, counts[0][i], counts[1][i]};
                counts[0][i] = (short) (potentials[on.get(1)] - potentials[on.get(0)]);
                counts[1][i] = (short) (potentials[on.get(2)] - potentials[on.get(0)]);
            }
            return block;
        };
    }

    private static Script fiveElectrodes() {
        return Script.patient(3).leads("I", "II", "V5");
    }

    private static TrendPoint.Lead latest(Bedside bed, String lead) {
        return bed.measurements.stream()
                .filter(TrendPoint.class::isInstance)
                .flatMap(point -> ((TrendPoint) point).leads().stream())
                .filter(level -> level.name().equals(lead))
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "LA RA LL, right arm and left arm, aVF",
        "LL LA RA, right arm and left leg, aVL",
        "RA LL LA, left arm and left leg, aVR",
        "LA LL RA, both arms and left leg, V5",
        "LL RA LA, both arms and left leg, V5"
    })
    void everyOrderOfTheLimbWiresIsNamedAndSuspendsOnlyWhatItTouches(String order, String words, String untouched) {
        Bedside bed = new Bedside(fiveElectrodes().sinus(ofSeconds(130))).playUntil(55);

        bed.rewire(limbs(order)).playToEnd();

        assertThat(bed.raised()).containsExactly(ELECTRODES_SWAPPED);
        assertThat(bed.last(ELECTRODES_SWAPPED).summary()).startsWith(words + " electrodes swapped");
        assertThat(bed.last(ELECTRODES_SWAPPED).priority()).isEqualTo(Priority.LOW);
        assertThat(latest(bed, "I").st()).isNaN();
        assertThat(latest(bed, untouched).stChange()).isBetween(-30f, 30f);
    }

    @Test
    void aSwapAndItsCorrectionAcrossBreaksAreNotTakenForAnotherPatient() {
        Script script = fiveElectrodes()
                .sinus(ofSeconds(60))
                .leadOff()
                .sinus(ofSeconds(15))
                .leadsOn()
                .sinus(ofSeconds(60));
        Bedside bed =
                new Bedside(script.leadOff().sinus(ofSeconds(15)).leadsOn().sinus(ofSeconds(60)));

        bed.playUntil(75)
                .rewire(limbs(ARMS))
                .playUntil(135)
                .rewire(UnaryOperator.identity())
                .playToEnd();

        assertThat(bed.raised()).containsExactly(LEAD_OFF, ELECTRODES_SWAPPED, LEAD_OFF);
        assertThat(bed.last(ELECTRODES_SWAPPED).kind()).isEqualTo(AlarmEvent.Kind.CLEARED);
    }

    @Test
    void twoChestWiresAreNamedAndPageWhenNoLeadIsLeft() {
        Bedside bed = new Bedside(Script.patient(3).leads("V1", "V5").sinus(ofSeconds(130))).playUntil(55);

        bed.rewire(block -> new SampleBlock(block.firstSample(), new short[][] {block.counts()[1], block.counts()[0]}));

        assertThat(bed.playToEnd().raised()).containsExactly(ELECTRODES_SWAPPED);
        assertThat(bed.last(ELECTRODES_SWAPPED).summary()).startsWith("V1 and V5");
        assertThat(bed.last(ELECTRODES_SWAPPED).priority()).isEqualTo(Priority.MEDIUM);
    }

    @Test
    void rhythmAlarmsGoOnAndTheOldReferenceShowsWhatHappenedMeanwhile() {
        Script script = Script.patient(3).leads("I", "II").sinus(ofSeconds(100)).asystole(ofSeconds(6));
        script.sinus(ofSeconds(10)).elevation(Territory.LATERAL, 250, ofSeconds(10));
        Bedside bed = new Bedside(script.sinus(ofSeconds(110))).playUntil(55);

        bed.rewire(limbs(ARMS)).playUntil(130).saveAndRestore();
        assertThat(bed.raised()).containsExactly(ELECTRODES_SWAPPED, ASYSTOLE);

        bed.rewire(UnaryOperator.identity()).playToEnd();
        assertThat(bed.last(ELECTRODES_SWAPPED).kind()).isEqualTo(AlarmEvent.Kind.CLEARED);
        assertThat(bed.last(ST_ELEVATION).leads()).contains("I", "aVL");
    }

    @Test
    void armsThatAreSwappedFromTheStartAreNamedAndLearntOnceTheyArePutRight() {
        Bedside bed = new Bedside(fiveElectrodes().sinus(ofSeconds(150))).rewire(limbs(ARMS));

        assertThat(bed.playUntil(60).raised()).containsExactly(ELECTRODES_SWAPPED);

        bed.rewire(UnaryOperator.identity()).playToEnd();
        assertThat(bed.raised()).containsExactly(ELECTRODES_SWAPPED);
        assertThat(bed.last(ELECTRODES_SWAPPED).kind()).isEqualTo(AlarmEvent.Kind.CLEARED);
        assertThat(latest(bed, "I").stChange()).isBetween(-30f, 30f);
    }

    @Test
    void puttingRightASwapThatWentUnseenIsNoSwap() {
        Bedside bed = new Bedside(Script.patient(3).leads("I", "II").sinus(ofSeconds(150))).rewire(limbs(ARMS));

        bed.playUntil(60).rewire(UnaryOperator.identity()).playToEnd();

        assertThat(bed.raised()).isEmpty();
        assertThat(latest(bed, "I").stChange()).isBetween(-30f, 30f);
    }

    @Test
    void aRelearnTakesTheWiresToBeRight() {
        Bedside bed = new Bedside(fiveElectrodes().sinus(ofSeconds(130))).rewire(limbs(ARMS));

        bed.playUntil(60).monitor.relearn();

        assertThat(bed.playToEnd().story(ELECTRODES_SWAPPED)).endsWith(AlarmEvent.Kind.CLEARED);
        assertThat(latest(bed, "I").stChange()).isBetween(-30f, 30f);
    }
}
