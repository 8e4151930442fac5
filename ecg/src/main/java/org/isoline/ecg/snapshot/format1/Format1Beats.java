package org.isoline.ecg.snapshot.format1;

import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isoline.ecg.snapshot.Fields;

/** The detector's levels and the learnt beat shapes. */
final class Format1Beats {
    private static final String DEFAULT_METHOD = "ISOLINE";
    private static final Map<String, Integer> SMOOTHING_TICKS =
            Map.of(DEFAULT_METHOD, 4, "PAN_TOMPKINS", 9, "HILBERT", 3, "WAVELET", 6);
    private static final int TEMPLATE_TICKS = 80;

    private Format1Beats() {}

    static void read(Format1Input in, String qrsMethod, int channels, Fields out) {
        out.transfer("qrsMethod", qrsMethod);
        out.group("detector", detector -> detector(in, qrsMethod, channels, detector));
        out.group("quality", quality -> {
            in.flags(quality, "everBeat");
            in.ints(quality, "dead");
        });
        out.group("typer", typer -> typer(in, channels, typer));
    }

    private static void detector(Format1Input in, String qrsMethod, int channels, Fields out) {
        in.flags(out, "learnt");
        out.group("noiseFloor", floor -> in.floats(floor, "recent", "calm"));
        out.group("levels", levels -> levels.transfer("beat", in.floatArray(channels)));
        out.group("scorer", scorer -> {
            scorer.group("usual", usual -> usual.transfer("shapes", rows(channels, () -> in.floatArray(17))));
            scorer.transfer("usualSwing", in.floatArray(channels));
            in.floats(scorer, "yardstick");
        });
        out.group("selector", selector -> {
            if (qrsMethod.equals(DEFAULT_METHOD)) {
                selector.transfer("intervals", in.intArray(9));
                in.ints(selector, "known");
                in.floats(selector, "expected", "irregularity");
            } else {
                in.floats(selector, "beatLevel", "noiseLevel", "expected");
            }
            in.longs(selector, "lastTick");
            in.floats(selector, "lastSize");
        });
    }

    private static void typer(Format1Input in, int channels, Fields out) {
        out.group("library", library -> {
            in.list(library, "templates", template -> {
                template.transfer("microvolts", rows(channels, () -> unpack(in.sized())));
                in.ints(template, "id", "beats", "reign");
                in.floats(template, "share", "longShare", "earliness", "pause", "pacedShare", "ventricularShare");
                in.ints(template, "channels");
            });
            in.ints(library, "nextId");
        });
        out.group("dominant", dominant -> {
            in.ints(dominant, "templateId", "epoch");
            in.flags(dominant, "suspect");
        });
        out.group("intervals", intervals -> {
            intervals.transfer("normal", in.floatArray(7));
            in.ints(intervals, "known", "beatsSinceNormal");
            in.floats(intervals, "median", "mean", "irregularity");
        });
        out.group("rules", rules -> in.floats(rules, "restlessness"));
    }

    static void skipWorking(Format1Input in, String qrsMethod, Format1Layout layout) {
        int channels = layout.channels();
        int smoothing = Objects.requireNonNull(SMOOTHING_TICKS.get(qrsMethod), "the QRS method is unknown");
        int levels = channels * (64 * Short.BYTES + 2 * Float.BYTES) + 2 * Long.BYTES;
        int envelope = Long.BYTES + (2 * smoothing + 30 + 512) * Float.BYTES;
        in.skip(levels + envelope);
        int candidate = Long.BYTES + 1 + (8 + 3 * channels) * Float.BYTES;
        in.skip(in.count() * candidate + 4 * Long.BYTES);
        int quality = layout.leads().size() * (Long.BYTES + 2 * Integer.BYTES) + 4 * Integer.BYTES;
        in.skip(quality);
        int waitingBeat = Double.BYTES + Integer.BYTES + 2 + (4 + 2 * channels) * Float.BYTES;
        in.skip(in.count() * waitingBeat + Double.BYTES + 1);
    }

    private static float[][] rows(int channels, Supplier<float[]> row) {
        return Stream.generate(row).limit(channels).toArray(float[][]::new);
    }

    /** Differences, as zigzag varints. */
    private static float[] unpack(byte[] packed) {
        float[] row = new float[TEMPLATE_TICKS];
        int position = 0;
        int value = 0;
        int zigzag = 0;
        int shift = 0;
        for (byte next : packed) {
            zigzag |= (next & 0x7f) << shift;
            shift += 7;
            if (next >= 0) {
                value += (zigzag >>> 1) ^ -(zigzag & 1);
                row[position++] = value;
                zigzag = 0;
                shift = 0;
            }
        }
        return row;
    }
}
