package org.isoline.ecg.monitor;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.state.StateCodec;
import org.junit.jupiter.api.Test;

class BedMonitorPropertyTest {
    private static final double[] RATES_HZ = {50, 100, 128, 250, 257, 360, 500, 1000, 2000};
    private static final String[][] LEADS = {{"II"}, {"I", "III"}, {"II", "V1", "V5"}};

    @Property(tries = 30, seed = "11", shrinking = ShrinkingMode.OFF)
    void resultsDependNeitherOnBlockSizesNorOnRestores(@ForAll long seed, @ForAll QrsMethod method) {
        Random random = new Random(seed);
        Script script = eventful(random);
        SampleBlock whole = script.block();
        int gapFrom = random.nextInt(whole.length() / 2) + 1;
        int gapTo = gapFrom + random.nextInt(whole.length() / 10) + 1;
        List<SampleBlock> parts = List.of(whole.slice(0, gapFrom), whole.slice(gapTo, whole.length()));
        RecordedResults expected = RecordedResults.of(script.layout(), parts, method);

        AnalysisSettings settings = AnalysisSettings.DEFAULT.withQrsMethod(method);
        RecordedResults actual = new RecordedResults();
        BedMonitor monitor = new BedMonitor(settings);
        monitor.startStream(script.layout(), 0);
        for (SampleBlock part : parts) {
            for (int from = 0; from < part.length(); ) {
                int longest =
                        random.nextBoolean() ? 3 : (int) (3 * script.layout().sampleRateHz());
                int to = Math.min(part.length(), from + 1 + random.nextInt(longest));
                monitor.accept(part.slice(from, to), actual);
                monitor = random.nextBoolean() ? restored(monitor, settings) : monitor;
                from = to;
            }
        }
        monitor.finish(actual);

        assertThat(expected.beats()).hasSizeGreaterThan(20);
        assertThat(actual.beats()).isEqualTo(expected.beats());
        assertThat(actual.statuses()).isEqualTo(expected.statuses());
        assertThat(actual.trend()).isEqualTo(expected.trend());
        assertThat(actual.episodes()).isEqualTo(expected.episodes());
    }

    @Property(tries = 40, seed = "12", shrinking = ShrinkingMode.OFF)
    void anySamplesGiveBeatsInOrderAndAStatusEverySecond(@ForAll long seed, @ForAll QrsMethod method) {
        Random random = new Random(seed);
        double rateHz = RATES_HZ[random.nextInt(RATES_HZ.length)];
        List<String> leads = IntStream.rangeClosed(0, random.nextInt(SignalLayout.MAX_LEADS))
                .mapToObj(lead -> "lead " + lead)
                .toList();
        short[][] counts = new short[leads.size()][(int) (12 * rateHz)];
        for (short[] lead : counts) {
            int spread = 0;
            int level = 0;
            for (int i = 0; i < lead.length; i++) {
                if (random.nextInt((int) rateHz) == 0) {
                    spread = (1 << random.nextInt(17)) - 1;
                    level = random.nextInt(4) == 0 ? SampleBlock.MISSING : random.nextInt(2000);
                }
                lead[i] = (short) (level + random.nextInt(spread + 1));
            }
        }
        SignalLayout layout =
                new SignalLayout(rateHz, leads, Collections.nCopies(leads.size(), Math.pow(10, random.nextInt(5) - 2)));

        RecordedResults found = RecordedResults.of(layout, List.of(new SampleBlock(0, counts)), method);

        assertThat(found.beats().stream().map(TypedBeat::atMicros).toList())
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(found.statuses()).hasSizeBetween(11, 12);
    }

    @Test
    void theStateOfTwelveEventfulLeadsStaysSmall() {
        Script script = Script.patient(1)
                .noise(30)
                .ventricularEctopics(ofSeconds(60), 4)
                .ventricularFibrillation(ofSeconds(10))
                .sinus(ofSeconds(60));
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(script.layout(), 0);
        monitor.accept(script.block(), new RecordedResults());

        assertThat(StateCodec.save(1, monitor::transfer)).hasSizeLessThan(60_000);
    }

    private static BedMonitor restored(BedMonitor monitor, AnalysisSettings settings) {
        BedMonitor copy = new BedMonitor(settings);
        StateCodec.restore(1, StateCodec.save(1, monitor::transfer), copy::transfer);
        return copy;
    }

    private static Script eventful(Random random) {
        Script script = Script.patient(random.nextLong())
                .sampleRateHz(RATES_HZ[random.nextInt(RATES_HZ.length)])
                .leads(LEADS[random.nextInt(LEADS.length)])
                .sinus(ofSeconds(20));
        List<Consumer<Duration>> events = List.of(
                length -> script.ventricularEctopics(length, 3),
                length -> script.ventricularTachycardia(length, 170),
                script::ventricularFibrillation,
                script::asystole,
                length -> script.paced(length, 70),
                length -> script.leadOff().sinus(length).leadsOn(),
                length -> script.noise(150).sinus(length).noise(8),
                length -> script.mains(50.2, 300).sinus(length),
                length -> script.postureChange(100).sinus(length));
        for (int i = 0; i < 5; i++) {
            events.get(random.nextInt(events.size())).accept(ofSeconds(3 + random.nextInt(8)));
            script.sinus(ofSeconds(4));
        }
        return script;
    }
}
