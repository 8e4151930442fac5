package org.isoline.station.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.samples.ChunkTime;
import org.isoline.schemas.samples.PackedSamples;
import org.jspecify.annotations.Nullable;

/**
 * A chunk of raw samples, placed on the patient's clock.
 *
 * @param counts by lead, then sample
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; a copy for each reader would only cost.
public record SignalChunk(SampleChunk chunk, long startMicros, short[][] counts) {
    private static final double LOWEST_RATE_HZ = 50;
    private static final double HIGHEST_RATE_HZ = 2000;

    /** Empty for a chunk that makes no sense; the processor rejects it with the reason. */
    public static Optional<SignalChunk> of(SampleChunk chunk, @Nullable StayStatus status) {
        int leads = chunk.getLeads().size();
        double rateHz = chunk.getSampleRateHz();
        if (leads == 0
                || leads != chunk.getMicrovoltsPerUnit().size()
                || chunk.getSamples().remaining() % (leads * Short.BYTES) != 0
                || !(rateHz >= LOWEST_RATE_HZ && rateHz <= HIGHEST_RATE_HZ)) {
            return Optional.empty();
        }
        short[][] counts = PackedSamples.unpack(chunk.getSamples(), leads);
        return Optional.of(new SignalChunk(chunk, ChunkTime.startMicros(chunk, status), counts));
    }

    public long endMicros() {
        return microsAt(counts[0].length);
    }

    /** The samples of these leads that fall between two times. */
    public ObjectNode toJson(Collection<String> leads, long fromMicros, long toMicros) {
        int from = indexAt(fromMicros);
        int to = indexAt(toMicros);
        ObjectNode json =
                ApiJson.object().put("startMicros", microsAt(from)).put("sampleRateHz", chunk.getSampleRateHz());
        ObjectNode samples = json.putObject("leads");
        for (int lead = 0; lead < counts.length; lead++) {
            String name = LeadNames.standardise(chunk.getLeads().get(lead));
            if (leads.contains(name)) {
                samples.set(
                        name,
                        ApiJson.microvolts(
                                counts[lead],
                                from,
                                to,
                                chunk.getMicrovoltsPerUnit().get(lead)));
            }
        }
        return json;
    }

    public List<String> leads() {
        return chunk.getLeads().stream().map(LeadNames::standardise).toList();
    }

    public long microsAt(int index) {
        return startMicros + Math.round(index * 1e6 / chunk.getSampleRateHz());
    }

    /** The nearest sample, within the chunk or just past it. */
    public int indexAt(long micros) {
        long index = Math.round((micros - startMicros) * chunk.getSampleRateHz() / 1e6);
        return (int) Math.max(0, Math.min(counts[0].length, index));
    }
}
