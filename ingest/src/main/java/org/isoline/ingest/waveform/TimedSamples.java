package org.isoline.ingest.waveform;

import java.time.Duration;
import java.time.Instant;

/**
 * Samples that carry a time rather than an index, as in HL7 and FHIR.
 *
 * @param device tells one sender at the bed from another; may be empty
 * @param start the device's time at the first sample
 * @param precision the last digit of that time
 */
public record TimedSamples(
        String bed,
        String ward,
        String patient,
        String device,
        Instant start,
        Duration precision,
        double sampleRateHz,
        ChunkBuilder waveforms) {}
