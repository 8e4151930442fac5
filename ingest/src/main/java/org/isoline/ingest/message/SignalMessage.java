package org.isoline.ingest.message;

import java.time.Instant;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.samples.ChunkBounds;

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

    public SignalMessage {
        bed = Identifiers.required("bed", bed);
        ward = Identifiers.optional("ward", ward);
        patient = Identifiers.optional("patient", patient);
        stream = Identifiers.required("stream", stream);

        if ((long) block.length() * block.counts().length > MAX_VALUES) {
            throw new BadInputException("a chunk may hold at most " + MAX_VALUES + " samples over all its leads");
        }
        try {
            ChunkBounds.check(
                    streamStart,
                    block.firstSample(),
                    layout.sampleRateHz(),
                    (long) block.length() * block.counts().length);
        } catch (IllegalArgumentException unfit) {
            throw new BadInputException(String.valueOf(unfit.getMessage()), unfit);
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
