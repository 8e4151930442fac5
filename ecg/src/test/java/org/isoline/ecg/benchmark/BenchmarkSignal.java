package org.isoline.ecg.benchmark;

import java.time.Duration;
import java.util.List;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;

/** Twelve leads at 250 Hz with noise, hum and ectopic beats, played in a loop one second at a time. */
final class BenchmarkSignal {
    private static final int RATE_HZ = 250;

    private final Script script =
            Script.patient(1).noise(15).mains(50, 40).ventricularEctopics(Duration.ofMinutes(5), 12);
    private final List<SampleBlock> seconds = script.blocks(RATE_HZ);
    private long played;

    SignalLayout layout() {
        return script.layout();
    }

    SampleBlock nextSecond() {
        SampleBlock block = new SampleBlock(
                played * RATE_HZ, seconds.get((int) (played % seconds.size())).counts());
        played++;
        return block;
    }
}
