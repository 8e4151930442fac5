package org.isoline.ops.bench.path;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.ops.bench.Load;

/**
 * The signal of every bed, second by second, in the form that it is sent in. It is written ahead, as the sender shares
 * its cores with what it measures. Beds share a hundred patients, and no two play the same second at the same time.
 */
public final class PathLoad {
    /** Arrests go on for this long, so that a late page is still seen. */
    public static final int FLAT_SECONDS = 20;

    private static final int PATIENTS = 100;
    private static final int MOST_ARRESTS = 10;
    private static final double MICROVOLTS_PER_COUNT = 5;

    /** Longer runs play their patients again, with a step in the signal where they start over. */
    private static final int LONGEST_RECORDING_SECONDS = 300;

    private final int beds;
    private final int flatAtSecond;
    private final int seconds;
    private final int arrestEvery;
    private final SignalLayout layout =
            Script.patient(0).microvoltsPerUnit(MICROVOLTS_PER_COUNT).layout();
    private final List<List<byte[]>> patients;
    private final List<List<byte[]>> arrests;

    /** Ten of the beds, evenly spread, go flat after {@code flatAtSecond}. */
    public PathLoad(ChunkFormat format, int beds, int flatAtSecond) {
        this(format, beds, flatAtSecond, flatAtSecond + FLAT_SECONDS);
    }

    PathLoad(ChunkFormat format, int beds, int flatAtSecond, int seconds) {
        this.seconds = seconds;
        this.beds = beds;
        this.flatAtSecond = flatAtSecond;
        // A step with no factor in common with the number of connections puts them on different ones.
        arrestEvery = IntStream.iterate(Math.max(1, beds / MOST_ARRESTS), step -> step - 1)
                .filter(step -> step % 2 != 0 && step % 5 != 0)
                .findFirst()
                .orElseThrow();
        int length = Math.min(LONGEST_RECORDING_SECONDS, seconds()) + beds / PATIENTS;
        patients = IntStream.range(0, Math.min(beds, PATIENTS))
                .parallel()
                .mapToObj(patient -> write(format, Load.script(patient, Duration.ofSeconds(length)), length))
                .toList();
        arrests = IntStream.range(0, Math.min(beds, MOST_ARRESTS))
                .mapToObj(patient -> Script.patient(PATIENTS + patient)
                        .sinus(Duration.ofSeconds(flatAtSecond))
                        .asystole(Duration.ofSeconds(seconds - flatAtSecond)))
                .map(script -> write(format, script, seconds()))
                .toList();
    }

    public static String nameOf(int bed) {
        return "bed-" + bed;
    }

    public int beds() {
        return beds;
    }

    public int flatAtSecond() {
        return flatAtSecond;
    }

    public int seconds() {
        return seconds;
    }

    public List<Integer> arrestingBeds() {
        return IntStream.range(0, arrests.size())
                .mapToObj(arrest -> arrest * arrestEvery)
                .toList();
    }

    int samplesPerChunk() {
        return layout.leads().size() * (int) layout.sampleRateHz();
    }

    byte[] signal(int bed, int second) {
        if (bed % arrestEvery == 0 && bed / arrestEvery < arrests.size()) {
            return arrests.get(bed / arrestEvery).get(second);
        }
        List<byte[]> recording = patients.get(bed % PATIENTS);
        return recording.get((bed / PATIENTS + second) % recording.size());
    }

    private List<byte[]> write(ChunkFormat format, Script script, int seconds) {
        Simulator simulator = script.microvoltsPerUnit(MICROVOLTS_PER_COUNT).start();
        return IntStream.range(0, seconds)
                .mapToObj(second -> format.signal(layout, simulator.next((int) layout.sampleRateHz())))
                .toList();
    }
}
