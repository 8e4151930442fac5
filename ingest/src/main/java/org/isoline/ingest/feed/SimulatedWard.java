package org.isoline.ingest.feed;

import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.ecg.simulation.Territory;
import org.isoline.platform.input.BadInputException;

/** A ward of simulated patients. The first few each have something to show, again and again; the others are well. */
public final class SimulatedWard {
    public static final int MAX_BEDS = 10_000;

    /** Already past at the start: the references are learnt, and the first bed's ST has begun to rise. */
    private static final Duration HISTORY = ofSeconds(115);

    private static final Duration CALM = ofSeconds(80);
    private static final Duration FINITE_LENGTH = ofMinutes(3);
    private static final Duration EVENTFUL_LENGTH = Duration.ofDays(7);
    private static final Duration RAMP = ofSeconds(15);

    private static final List<UnaryOperator<Script>> STORIES = List.of(
            script -> script.elevation(Territory.INFERIOR, 300, RAMP)
                    .sinus(ofMinutes(3))
                    .recovery(RAMP)
                    .sinus(ofMinutes(7)),
            script -> script.sinus(ofMinutes(1))
                    .ventricularEctopics(ofMinutes(2), 5)
                    .atrialFibrillation(ofMinutes(4), 105)
                    .sinus(ofMinutes(11)),
            script -> script.sinus(ofMinutes(2))
                    .depression(220, RAMP)
                    .sinus(ofMinutes(3))
                    .recovery(RAMP)
                    .sinus(ofMinutes(9)),
            script -> script.sinus(ofSeconds(100))
                    .leadOff("V3")
                    .sinus(ofSeconds(45))
                    .leadsOn()
                    .sinus(ofMinutes(14)),
            script -> script.sinus(ofMinutes(2))
                    .postureChange(130)
                    .sinus(ofMinutes(3))
                    .postureRestored()
                    .sinus(ofMinutes(2))
                    .postureChange(-130)
                    .sinus(ofMinutes(3))
                    .postureRestored(),
            script -> script.ringingSpikes()
                    .dualPaced(ofMinutes(4), 75)
                    .pacedWithoutCapture(ofSeconds(6), 75)
                    .dualPaced(ofMinutes(16), 75),
            script -> script.sinus(ofMinutes(5))
                    .tInversion(Territory.ANTERIOR, 350, RAMP)
                    .sinus(ofMinutes(3))
                    .recovery(RAMP)
                    .sinus(ofMinutes(10)),
            script -> script.sinus(ofMinutes(7))
                    .ventricularTachycardia(ofSeconds(12), 170)
                    .sinus(ofMinutes(15)));

    private SimulatedWard() {}

    /** Beds named {@code WARD-1} and so on, which never stop. */
    public static List<Feed> endless(String ward, int beds) {
        return feeds(ward, beds, Optional.empty());
    }

    /** The first three minutes of the same, which hold an ST elevation in the first bed. */
    public static List<Feed> finite(String ward, int beds) {
        return feeds(ward, beds, Optional.of(FINITE_LENGTH));
    }

    private static List<Feed> feeds(String ward, int beds, Optional<Duration> length) {
        if (beds < 1 || beds > MAX_BEDS) {
            throw new BadInputException("--beds must be from 1 to " + MAX_BEDS + ", but is " + beds);
        }
        return IntStream.range(0, beds)
                .mapToObj(index -> feed(ward, index, length))
                .toList();
    }

    private static Feed feed(String ward, int index, Optional<Duration> length) {
        Script script = Script.patient(index + 1L).sinus(CALM);
        while (index < STORIES.size() && script.duration().compareTo(length.orElse(EVENTFUL_LENGTH)) < 0) {
            script = STORIES.get(index).apply(script);
        }
        Simulator simulator = script.start();
        int second = (int) simulator.layout().sampleRateHz();
        long end = length.map(time -> time.toSeconds() * second).orElse(Long.MAX_VALUE);
        return new Feed(ward + "-" + (index + 1), ward, simulator.layout(), HISTORY, () -> {
            int seconds = simulator.position() < HISTORY.toSeconds() * second ? 5 : 1;
            return simulator.position() < end ? simulator.next(seconds * second) : null;
        });
    }
}
