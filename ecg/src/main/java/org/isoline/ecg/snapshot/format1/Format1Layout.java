package org.isoline.ecg.snapshot.format1;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.isoline.ecg.snapshot.Fields;

/** A stream's layout, and the sizes that format 1's buffers took from it. */
record Format1Layout(double rateHz, List<String> leads, List<Double> microvoltsPerUnit) {
    private static final List<String> LIMB_LEADS = List.of("I", "II", "III", "aVR", "aVL", "aVF");

    static Format1Layout read(Format1Input in) {
        return new Format1Layout(
                in.float64(),
                in.textList(),
                Arrays.stream(in.doubleArray(in.count())).boxed().toList());
    }

    void write(Fields out, String id, long startMicros) {
        out.group("stream", stream -> {
            stream.transfer("id", id);
            stream.transfer("startMicros", startMicros);
            stream.transfer("sampleRateHz", rateHz);
            stream.strings("leads", leads);
            stream.list(
                    "microvoltsPerUnit",
                    microvoltsPerUnit,
                    () -> 1.0,
                    (scale, each) -> each.transfer("value", scale.doubleValue()));
        });
    }

    /** With the limb leads that were derived. */
    int allLeads() {
        int limb = (int) LIMB_LEADS.stream().filter(leads::contains).count();
        return leads.size() + (limb < 2 ? 0 : LIMB_LEADS.size() - limb);
    }

    /** The leads that beats were sought in. */
    int channels() {
        int augmented =
                (int) leads.stream().filter(LIMB_LEADS.subList(3, 6)::contains).count();
        return leads.size() - (leads.containsAll(LIMB_LEADS.subList(0, 3)) ? augmented : 0);
    }

    int filterTailSamples() {
        double lobe = rateHz / 2 / Math.min(48, rateHz / 2);
        int lowPassReach = (int) Math.ceil(3 * lobe) - (upsampling() == 1 ? 1 : 0);
        int spikeReach = rateHz < 120
                ? 0
                : Math.max(1, (int) (0.012 * rateHz))
                        + Math.max(2, (int) Math.round(0.008 * rateHz))
                        + (int) Math.ceil(rateHz / 300)
                        + 1;
        return (lowPassReach + spikeReach + decimation() - 1) / decimation() * decimation() + lowPassReach;
    }

    int mainsCancellers() {
        return (int) IntStream.of(50, 60)
                .filter(hz -> Math.abs(hz - rateHz * Math.round(hz / rateHz)) >= 35)
                .count();
    }

    int beatSamples() {
        double historyHz = rateHz * upsampling() / decimation();
        return (int) Math.round(0.3 * historyHz) + (int) Math.round(0.7 * historyHz) + 1;
    }

    int bandPassBytes(double upperEdgeHz) {
        return (upperEdgeHz < 0.45 * rateHz ? 12 : 6) * Double.BYTES;
    }

    private int upsampling() {
        return (int) Math.ceil(200 / rateHz);
    }

    private int decimation() {
        return Math.max(1, (int) (rateHz / 250));
    }
}
