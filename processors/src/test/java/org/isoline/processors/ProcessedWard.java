package org.isoline.processors;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;

/** Makes the records that gateways and stations send. A stay's bed is its id in capitals. */
public final class ProcessedWard {
    private ProcessedWard() {}

    /** The script in chunks of one second, each arriving the moment that it is complete. */
    public static List<SampleChunk> chunks(String stay, Script script, Instant start) {
        SignalLayout layout = script.layout();
        return script.blocks((int) layout.sampleRateHz()).stream()
                .map(block -> chunk(stay, layout, block, start))
                .toList();
    }

    public static SampleChunk chunk(String stay, SignalLayout layout, SampleBlock block, Instant start) {
        return SampleChunk.newBuilder()
                .setStay(stay)
                .setBed(stay.toUpperCase(Locale.ROOT))
                .setWard("ICU")
                .setStream("1")
                .setStreamStart(start)
                .setFirstSample(block.firstSample())
                .setArrivedAt(start.plusMillis(layout.microsAt(block.endSample()) / 1000))
                .setSampleRateHz(layout.sampleRateHz())
                .setLeads(layout.leads())
                .setMicrovoltsPerUnit(layout.microvoltsPerUnit())
                .setSamples(PackedSamples.pack(block.counts()))
                .build();
    }

    public static Command.Builder command(CommandKind kind, String stay, Instant at) {
        return Command.newBuilder()
                .setCommandId(UUID.randomUUID().toString())
                .setKind(kind)
                .setStay(stay)
                .setIssuedBy("nurse")
                .setIssuedAt(at);
    }

    /** Three minutes with an inferior elevation from the 70th second on. */
    public static Script infarction(long seed) {
        return Script.patient(seed)
                .sinus(Duration.ofSeconds(70))
                .elevation(Territory.INFERIOR, 350, Duration.ofSeconds(10))
                .sinus(Duration.ofSeconds(110));
    }
}
