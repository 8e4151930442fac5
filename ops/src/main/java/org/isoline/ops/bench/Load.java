package org.isoline.ops.bench;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.ecg.simulation.Territory;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;

/** The benchmark's beds: 12 leads at 250 Hz in 1 s chunks. Each has a heart, noise and story of its own. */
public final class Load {
    private static final int CHUNK_SAMPLES = 250;
    private static final Duration RAMP = Duration.ofSeconds(15);

    private final List<Simulator> beds;
    private final Instant streamStart;

    Load(int beds, Duration length, Instant streamStart) {
        this.beds = IntStream.range(0, beds)
                .mapToObj(bed -> script(bed, length).start())
                .toList();
        this.streamStart = streamStart;
    }

    /** One bed in ten has ST episodes, one in ten ectopic beats, one in ten mains hum, and one in twenty is noisy. */
    public static Script script(int bed, Duration length) {
        Random random = new Random(bed * 0x9e3779b97f4a7c15L);
        Script script = Script.patient(bed)
                .noise(bed % 20 == 3 ? 60 : 5 + random.nextInt(20))
                .wander(30 + random.nextInt(200));
        if (bed % 10 == 2) {
            script.mains(bed % 20 == 2 ? 50 : 60, 80);
        }
        if (bed % 10 == 1) {
            return script.ventricularEctopics(length, 4 + random.nextInt(12));
        }
        while (bed % 10 == 0 && script.duration().compareTo(length) < 0) {
            script.sinus(Duration.ofSeconds(40 + random.nextInt(20)));
            if (random.nextBoolean()) {
                script.elevation(Territory.values()[random.nextInt(Territory.values().length)], 300, RAMP);
            } else {
                script.depression(200, RAMP);
            }
            script.sinus(Duration.ofSeconds(90)).recovery(RAMP).sinus(Duration.ofSeconds(120));
        }
        return script.sinus(length, 55 + random.nextInt(50));
    }

    int beds() {
        return beds.size();
    }

    /** The bed's next second, stamped as arriving now. */
    SampleChunk next(int bed) {
        Simulator simulator = beds.get(bed);
        SampleBlock block = simulator.next(CHUNK_SAMPLES);
        SignalLayout layout = simulator.layout();
        return SampleChunk.newBuilder()
                .setStay("stay-" + bed)
                .setBed("bed-" + bed)
                .setWard("ward-" + bed / 40)
                .setStream("1")
                .setStreamStart(streamStart)
                .setFirstSample(block.firstSample())
                .setSampleRateHz(layout.sampleRateHz())
                .setLeads(layout.leads())
                .setMicrovoltsPerUnit(layout.microvoltsPerUnit())
                .setSamples(PackedSamples.pack(block.counts()))
                .setArrivedAt(Instant.now())
                .build();
    }
}
