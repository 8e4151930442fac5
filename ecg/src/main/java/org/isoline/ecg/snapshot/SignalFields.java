package org.isoline.ecg.snapshot;

import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/** Streams and samples as {@link Fields}. Each method returns its value when saving, and the stored one when restoring. */
public final class SignalFields {
    private SignalFields() {}

    public static SampleStream stream(SampleStream stream, Fields fields) {
        SignalLayout layout = stream.layout();
        double rateHz = fields.transfer("sampleRateHz", layout.sampleRateHz());
        List<String> leads = fields.strings("leads", layout.leads());
        List<Double> scales = fields.list(
                "microvoltsPerUnit",
                layout.microvoltsPerUnit(),
                () -> 1.0,
                (scale, each) -> each.transfer("value", scale.doubleValue()));
        return new SampleStream(
                fields.transfer("id", stream.id()),
                fields.transfer("startMicros", stream.startMicros()),
                new SignalLayout(rateHz, leads, scales));
    }

    /** When restoring, {@code block} gives the number of leads. */
    public static SampleBlock block(SampleBlock block, Fields fields) {
        int leads = block.counts().length;
        ByteBuffer packed = ByteBuffer.allocate(leads * block.length() * Short.BYTES);
        Arrays.stream(block.counts()).forEach(packed.asShortBuffer()::put);
        ShortBuffer stored =
                ByteBuffer.wrap(fields.bytes("counts", packed.array())).asShortBuffer();
        short[][] counts = new short[leads][stored.remaining() / leads];
        Arrays.stream(counts).forEach(stored::get);
        return new SampleBlock(fields.transfer("firstSample", block.firstSample()), counts);
    }
}
