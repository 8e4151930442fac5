package org.isoline.ingest.message;

import java.time.Instant;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.platform.input.BadInputException;

/**
 * Samples from the device at one bed.
 *
 * @param ward empty when the sender does not say
 * @param patient the record number that the device shows, or empty
 * @param stream any id; new when the device restarts
 * @param streamStart the device's time at sample 0
 */
public record SignalMessage(
        String bed,
        String ward,
        String patient,
        String stream,
        Instant streamStart,
        SignalLayout layout,
        SampleBlock block,
        boolean endOfStream)
        implements Message {
    /** A minute of 15 leads at 2 kHz. */
    public static final int MAX_VALUES = 60 * SignalLayout.MAX_LEADS * SignalLayout.MAX_RATE_HZ;

    private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");
    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final double LONGEST_STREAM_SECONDS = 100 * 366 * 86_400.0;

    public SignalMessage {
        bed = Identifiers.required("bed", bed);
        ward = Identifiers.optional("ward", ward);
        patient = Identifiers.optional("patient", patient);
        stream = Identifiers.required("stream", stream);
        if (streamStart.isBefore(EARLIEST) || streamStart.isAfter(LATEST)) {
            throw new BadInputException("the stream must start between the years 1900 and 9999");
        }
        if (block.firstSample() < 0 || block.firstSample() / layout.sampleRateHz() > LONGEST_STREAM_SECONDS) {
            throw new BadInputException("firstSample must be 0 or more, and within 100 years of the stream's start");
        }
        if ((long) block.length() * block.counts().length > MAX_VALUES) {
            throw new BadInputException("a chunk may hold at most " + MAX_VALUES + " samples over all its leads");
        }
    }

    /** True when every sample is missing, as from a monitor that nobody is attached to. */
    public boolean isBlank() {
        for (short[] lead : block.counts()) {
            for (short count : lead) {
                if (count != SampleBlock.MISSING) {
                    return false;
                }
            }
        }
        return true;
    }
}
