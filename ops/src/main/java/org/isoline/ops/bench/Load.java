package org.isoline.ops.bench;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Simulator;
import org.isoline.ecg.simulation.Territory;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;

/** The benchmark's beds: 12 leads at 250 Hz in 1 s chunks. Each patient has a heart, noise and story of their own. */
public final class Load {
    private static final int CHUNK_SAMPLES = 250;
    private static final Duration RAMP = Duration.ofSeconds(15);

    private static final int SHARED_PATIENTS = 100;

    private final SignalLayout layout = Script.patient(0).layout();
    private final List<Supplier<ByteBuffer>> beds;
    private final int[] secondsSent;
    private final Instant streamStart;

    private Load(List<Supplier<ByteBuffer>> beds, Instant streamStart) {
        this.beds = beds;
        this.streamStart = streamStart;
        secondsSent = new int[beds.size()];
    }

    /** Each second is made when it is asked for. */
    static Load simulated(int beds, Duration length, Instant streamStart) {
        return new Load(
                IntStream.range(0, beds).mapToObj(bed -> seconds(bed, length)).toList(), streamStart);
    }

    /**
     * Written ahead, for a load that shares its cores with what it measures, and begins a second before this returns.
     * Beds share a hundred patients, and no two play the same second at the same time.
     */
    static Load written(int beds, Duration length) {
        Duration longest = length.plusSeconds(beds / SHARED_PATIENTS);
        List<List<ByteBuffer>> patients = IntStream.range(0, SHARED_PATIENTS)
                .mapToObj(patient -> Stream.generate(seconds(patient, longest))
                        .limit(longest.toSeconds())
                        .toList())
                .toList();
        return new Load(
                IntStream.range(0, beds)
                        .<Supplier<ByteBuffer>>mapToObj(
                                bed -> patients.get(bed % SHARED_PATIENTS).listIterator(bed / SHARED_PATIENTS)::next)
                        .toList(),
                Instant.now().minusSeconds(1));
    }

    private static Supplier<ByteBuffer> seconds(int patient, Duration length) {
        Simulator simulator = script(patient, length).start();
        return () -> PackedSamples.pack(simulator.next(CHUNK_SAMPLES).counts());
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
        return SampleChunk.newBuilder()
                .setStay("stay-" + bed)
                .setBed("bed-" + bed)
                .setWard("ward-" + bed / 40)
                .setStream("1")
                .setStreamStart(streamStart)
                .setFirstSample((long) CHUNK_SAMPLES * secondsSent[bed]++)
                .setSampleRateHz(layout.sampleRateHz())
                .setLeads(layout.leads())
                .setMicrovoltsPerUnit(layout.microvoltsPerUnit())
                .setSamples(beds.get(bed).get())
                .setArrivedAt(Instant.now())
                .build();
    }
}
