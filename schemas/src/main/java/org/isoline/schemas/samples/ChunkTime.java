package org.isoline.schemas.samples;

import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.jspecify.annotations.Nullable;

/** Places a chunk on the patient's clock, in microseconds since 1970. */
public final class ChunkTime {
    private ChunkTime() {}

    public static long startMicros(SampleChunk chunk, @Nullable StayStatus status) {
        // The patient's clock never runs backwards, so after a device restart it may differ from the device's.
        long streamStartMicros = status != null && status.getStream().equals(chunk.getStream())
                ? status.getStreamStartMicros()
                : chunk.getStreamStart().toEpochMilli() * 1000;
        return streamStartMicros + Math.round(chunk.getFirstSample() * 1e6 / chunk.getSampleRateHz());
    }
}
