package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Results depend on the samples alone: not on chunk sizes, duplicates, their order, or when state is saved. */
class SameResultsPropertyTest {
    private static final int DELIVERIES_OF_EACH_STORY = 4;

    @ParameterizedTest
    @CsvSource({"1, 250, all", "2, 360, II V2", "3, 500, I II V1 V2 V3 V4 V5 V6", "4, 128, III", "5, 1000, II III V5"})
    void everyWayOfDeliveringAStoryGivesTheSameResults(long seed, double rateHz, String leads) {
        Script script = story(seed).sampleRateHz(rateHz);
        SampleBlock whole = (leads.equals("all") ? script : script.leads(leads.split(" "))).block();
        Bedside expected = new Bedside(script);
        deliver(expected, List.of(whole), () -> false);
        assertThat(expected.raised())
                .contains(Condition.ST_ELEVATION, Condition.ASYSTOLE, Condition.LEAD_OFF, Condition.VENTRICULAR_RHYTHM);

        for (int delivery = 0; delivery < DELIVERIES_OF_EACH_STORY; delivery++) {
            Random random = new Random(seed * 1000 + delivery);
            double longestSeconds = new double[] {0.1, 1, 7, 60}[delivery];
            List<SampleBlock> chunks = disturbed(whole, (int) (longestSeconds * rateHz), random);
            Bedside actual = new Bedside(script);
            deliver(actual, chunks, () -> random.nextInt(chunks.size()) < 150);

            String which = "chunks of up to " + longestSeconds + " s";
            assertThat(actual.beats).as(which).containsExactlyElementsOf(expected.beats);
            assertThat(actual.measurements).as(which).containsExactlyElementsOf(expected.measurements);
            assertThat(actual.episodes).as(which).containsExactlyElementsOf(expected.episodes);
            assertThat(actual.findings).as(which).containsExactlyElementsOf(expected.findings);
            assertThat(actual.alarms).as(which).containsExactlyElementsOf(expected.alarms);
        }
    }

    private static Script story(long seed) {
        return Script.patient(seed)
                .mains(seed % 2 == 0 ? 50 : 60, 60)
                .sinus(ofSeconds(50))
                .ventricularEctopics(ofSeconds(20), 5)
                .elevation(Territory.INFERIOR, 350, ofSeconds(10))
                .sinus(ofSeconds(100))
                .leadOff()
                .sinus(ofSeconds(14))
                .leadsOn()
                .recovery(ofSeconds(10))
                .sinus(ofSeconds(40))
                .asystole(ofSeconds(7))
                .sinus(ofSeconds(15))
                .ventricularTachycardia(ofSeconds(10), 170)
                .noise(150)
                .sinus(ofSeconds(15))
                .noise(10)
                .paced(ofSeconds(15), 70)
                .sinus(ofSeconds(30));
    }

    /** Cuts at random, lets chunks reach back over earlier ones, swaps neighbours, and repeats old ones. */
    private static List<SampleBlock> disturbed(SampleBlock whole, int longest, Random random) {
        List<SampleBlock> chunks = new ArrayList<>();
        for (int from = 0; from < whole.length(); ) {
            int to = Math.min(whole.length(), from + 1 + random.nextInt(longest));
            int overlap = random.nextInt(4) == 0 ? random.nextInt(Math.min(from, longest) + 1) : 0;
            chunks.add(whole.slice(from - overlap, to));
            from = to;
        }
        for (int i = 0; i + 1 < chunks.size(); i += 2) {
            if (random.nextInt(3) == 0) {
                Collections.swap(chunks, i, i + 1);
            }
        }
        List<SampleBlock> sent = new ArrayList<>();
        for (SampleBlock chunk : chunks) {
            sent.add(chunk);
            if (random.nextInt(4) == 0) {
                sent.add(sent.get(Math.max(0, sent.size() - 1 - random.nextInt(10))));
            }
        }
        return sent;
    }

    private static void deliver(Bedside bed, List<SampleBlock> chunks, BooleanSupplier restoreNow) {
        for (SampleBlock chunk : chunks) {
            bed.monitor.accept(Chunk.recorded(bed.stream(), chunk), bed);
            if (restoreNow.getAsBoolean()) {
                bed.saveAndRestore();
            }
        }
        bed.monitor.finish(bed);
    }
}
