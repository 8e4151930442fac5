package org.isoline.ecg.ordering;

import java.util.List;
import org.isoline.ecg.Internal;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.state.StateCodec;

/**
 * One run of samples from a device.
 *
 * @param id new when the device restarts
 * @param startMicros the device's time at sample 0
 */
public record SampleStream(String id, long startMicros, SignalLayout layout) {
    /** Stands in while state is restored, and for the stream before the first. */
    public static final SampleStream NONE = new SampleStream("", 0, new SignalLayout(250, List.of(""), List.of(1.0)));

    /** Some senders work the start out anew for each chunk, so it may wobble by this much. */
    private static final long START_TOLERANCE_MICROS = 1_000_000;

    /** The patient's clock at this sample. */
    public long microsAt(long sample) {
        return startMicros + layout.microsAt(sample);
    }

    /** A device that restarts under its old id still gives itself away by its start. */
    @Internal
    public boolean sameAs(SampleStream other) {
        return id.equals(other.id)
                && Math.abs(startMicros - other.startMicros) < START_TOLERANCE_MICROS
                && layout.equals(other.layout);
    }

    /** Returns the stored stream when restoring. */
    public SampleStream transfer(StateCodec codec) {
        String storedId = codec.transfer(id);
        long start = codec.transfer(startMicros);
        double rate = codec.transfer(layout.sampleRateHz());
        List<String> leads = codec.transferList(layout.leads(), () -> "", codec::transfer);
        List<Double> scales =
                codec.transferList(layout.microvoltsPerUnit(), () -> 0.0, scale -> codec.transfer(scale.doubleValue()));
        return codec.restoring() ? new SampleStream(storedId, start, new SignalLayout(rate, leads, scales)) : this;
    }
}
