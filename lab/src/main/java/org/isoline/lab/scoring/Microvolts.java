package org.isoline.lab.scoring;

import org.isoline.ecg.signal.SampleBlock;

/** Turns an altered signal back into samples. */
public final class Microvolts {
    private Microvolts() {}

    /** At a microvolt a count. NaN is a missing sample. */
    public static SampleBlock toBlock(float[][] microvolts) {
        short[][] counts = new short[microvolts.length][microvolts[0].length];
        for (int lead = 0; lead < counts.length; lead++) {
            for (int i = 0; i < counts[lead].length; i++) {
                float value = microvolts[lead][i];
                counts[lead][i] = Float.isNaN(value)
                        ? SampleBlock.MISSING
                        : (short) Math.max(-Short.MAX_VALUE, Math.min(Short.MAX_VALUE, Math.round(value)));
            }
        }
        return new SampleBlock(0, counts);
    }
}
