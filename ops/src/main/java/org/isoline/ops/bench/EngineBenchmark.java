package org.isoline.ops.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.ecg.state.StateCodec;

/** The engine alone, warm, on one thread: the benchmark's beds without Kafka. */
final class EngineBenchmark {
    private static final int BEDS = 20;
    private static final Duration STAY = Duration.ofMinutes(3);
    private static final int TENFOLD = 10;
    private static final int CHUNK_SAMPLES = 250;
    /** The signal is made ahead in pieces of this many chunks a bed, so that making it is not timed. */
    private static final int CHUNKS_AHEAD = 30;

    private static final StayListener NOBODY = new StayListener() {};

    /**
     * @param bedSecondsPerSecond per second of the thread's CPU time
     * @param stateBytesPerBed of a snapshot at the end, before compression
     */
    record Result(int beds, long staySeconds, long bedSecondsPerSecond, long stateBytesPerBed) {}

    private EngineBenchmark() {}

    /** A small ward, then ten times its beds, then ten times its stay. */
    static List<Result> measure() {
        measure(BEDS * TENFOLD * 2, STAY); // Warms up.
        return List.of(measure(BEDS, STAY), measure(BEDS * TENFOLD, STAY), measure(BEDS, STAY.multipliedBy(TENFOLD)));
    }

    private static Result measure(int beds, Duration stay) {
        List<Simulator> signals = IntStream.range(0, beds)
                .mapToObj(bed -> Load.script(bed, stay).start())
                .toList();
        List<StayMonitor> monitors = IntStream.range(0, beds)
                .mapToObj(bed -> new StayMonitor("stay-" + bed))
                .toList();
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long cpuNanos = 0;
        for (long second = 0; second < stay.toSeconds(); second += CHUNKS_AHEAD) {
            List<Chunk> chunks = nextChunks(signals);
            cpuNanos -= threads.getCurrentThreadCpuTime();
            for (int index = 0; index < chunks.size(); index++) {
                monitors.get(index % beds).accept(chunks.get(index), NOBODY);
            }
            cpuNanos += threads.getCurrentThreadCpuTime();
        }
        long stateBytes = monitors.stream()
                .mapToLong(monitor -> StateCodec.save(1, monitor::transfer).length)
                .sum();
        return new Result(
                beds, stay.toSeconds(), Math.round(beds * stay.toSeconds() * 1e9 / cpuNanos), stateBytes / beds);
    }

    /** Second by second over all beds, as they arrive live. */
    private static List<Chunk> nextChunks(List<Simulator> signals) {
        List<Chunk> chunks = new ArrayList<>();
        for (int second = 0; second < CHUNKS_AHEAD; second++) {
            for (Simulator signal : signals) {
                chunks.add(Chunk.recorded(new SampleStream("1", 0, signal.layout()), signal.next(CHUNK_SAMPLES)));
            }
        }
        return chunks;
    }
}
