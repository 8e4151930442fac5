package org.isoline.lab.report;

import java.util.Map;
import java.util.stream.IntStream;

/** ECG paper at 25 mm/s and 10 mm/mV, as SVG for an {@link HtmlPage}. Its units are millimetres. */
public final class EcgSheet {
    public static final int SECONDS = 10;

    private static final int MM_PER_SECOND = 25;
    private static final double MM_PER_MICROVOLT = 0.01;
    private static final int MARGIN_MM = 10;
    private static final int ROW_MM = 35;
    private static final int WIDTH_MM = MARGIN_MM + SECONDS * MM_PER_SECOND;
    private static final int LARGE_SQUARE_MM = 5;

    private final double rateHz;
    private final StringBuilder traces = new StringBuilder();
    private int rows;

    public EcgSheet(double rateHz) {
        this.rateHz = rateHz;
    }

    /** Adds a row, whose time the leads share in their order. Each has microvolts from time 0, and NaN for a gap. */
    public void row(Map<String, float[]> leads) {
        int baseline = rows++ * ROW_MM + ROW_MM / 2 / LARGE_SQUARE_MM * LARGE_SQUARE_MM + MARGIN_MM;
        // The calibration pulse: 1 mV for 200 ms.
        traces.append("<path d=\"M1 " + baseline + "h2v-10h5v10h1\"/>");
        int column = 0;
        for (Map.Entry<String, float[]> lead : leads.entrySet()) {
            float[] wave = lead.getValue();
            int from = wave.length * column / leads.size();
            if (column++ > 0) {
                traces.append("<path d=\"M" + number(left(from)) + " " + (baseline - 4) + "v3m0 2v3\"/>");
            }
            traces.append("<text x=\"" + number(left(from) + 1) + "\" y=\"" + (baseline - 11) + "\">")
                    .append(Markup.escape(lead.getKey()))
                    .append("</text>");
            trace(wave, from, wave.length * column / leads.size(), baseline);
        }
    }

    private void trace(float[] wave, int from, int to, int baseline) {
        double[] levels = IntStream.range(from, to)
                .mapToDouble(i -> wave[i])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        traces.append("<path d=\"");
        for (int i = from; i < to; i++) {
            if (Float.isFinite(wave[i])) {
                traces.append(i > from && Float.isFinite(wave[i - 1]) ? "L" : "M")
                        .append(number(left(i)))
                        .append(' ')
                        .append(number(baseline - (wave[i] - levels[levels.length / 2]) * MM_PER_MICROVOLT));
            }
        }
        traces.append("\"/>");
    }

    private double left(int sample) {
        return MARGIN_MM + sample * MM_PER_SECOND / rateHz;
    }

    String html() {
        int height = rows * ROW_MM + MARGIN_MM;
        return "<figure class=\"sheet\"><svg role=\"img\" aria-label=\"ECG\" viewBox=\"0 0 " + WIDTH_MM + " " + height
                + "\">" + grid("small", 1, height) + grid("large", LARGE_SQUARE_MM, height) + traces
                + "</svg><figcaption>The first " + SECONDS
                + " s, unfiltered, at 25 mm/s and 10 mm/mV.</figcaption></figure>";
    }

    private static String grid(String kind, int stepMm, int heightMm) {
        StringBuilder lines = new StringBuilder("<path class=\"" + kind + "\" d=\"");
        for (int x = 0; x <= WIDTH_MM; x += stepMm) {
            lines.append("M" + x + " 0V" + heightMm);
        }
        for (int y = 0; y <= heightMm; y += stepMm) {
            lines.append("M0 " + y + "H" + WIDTH_MM);
        }
        return lines.append("\"/>").toString();
    }

    private static String number(double mm) {
        return Double.toString(Math.round(mm * 100) / 100.0);
    }
}
