package org.isoline.lab.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lines over two axes, with labelled tracks of bars below them, as SVG for an {@link HtmlPage}. */
public final class Chart {
    private static final int LEFT = 84;
    private static final int RIGHT = 28;
    private static final int TOP = 8;
    private static final int TRACK_HEIGHT = 16;
    private static final int COLOURS = 8;

    private final String title;
    private final Axis x;
    private final Axis y;
    private final int width;
    private final int height;
    private final StringBuilder marks = new StringBuilder();
    private final Map<String, Integer> legend = new LinkedHashMap<>();
    private final List<String> tracks = new ArrayList<>();

    /** The size is that of the area inside the axes, in pixels. A page has room for 1000, or two of 440. */
    public Chart(String title, Axis x, Axis y, int width, int height) {
        this.title = title;
        this.x = x;
        this.y = y;
        this.width = width;
        this.height = height;
    }

    /** A line in the next colour. {@code xs} must not decrease; a NaN in {@code ys} breaks the line. */
    public Chart line(String name, double[] xs, double[] ys) {
        StringBuilder path = new StringBuilder();
        boolean joined = false;
        for (int from = 0, to; from < xs.length; from = to) {
            // Of the points in one pixel column only the extremes are drawn, so a day's trend stays small.
            int lowest = from;
            int highest = from;
            for (to = from;
                    to < xs.length && !Double.isNaN(ys[to]) && (int) left(xs[to]) == (int) left(xs[from]);
                    to++) {
                lowest = ys[to] < ys[lowest] ? to : lowest;
                highest = ys[to] >= ys[highest] ? to : highest;
            }
            if (to > from) {
                int first = Math.min(lowest, highest);
                int last = Math.max(lowest, highest);
                path.append(joined ? "L" : "M").append(point(xs[first], ys[first]));
                path.append(first == last && joined ? "" : "L" + point(xs[last], ys[last]));
            }
            joined = to > from;
            to = Math.max(to, from + 1);
        }
        int colour = legend.computeIfAbsent(name, key -> legend.size() % COLOURS);
        marks.append("<path class=\"c" + colour + "\" d=\"" + path + "\">" + Markup.element("title", name) + "</path>");
        return this;
    }

    /** A dashed line, such as a limit or an ROC curve's diagonal. */
    public Chart guide(double fromX, double fromY, double toX, double toY) {
        marks.append("<path class=\"guide\" d=\"M" + point(fromX, fromY) + "L" + point(toX, toY) + "\"/>");
        return this;
    }

    /** Adds a track below the others. An empty one shows that nothing was found. */
    public Chart track(String name) {
        tracks.add(name);
        marks.append(rectangle("track", x.min(), x.max(), ""));
        marks.append(text(LEFT - 6, trackTop() + 10, "end", name));
        return this;
    }

    /**
     * Adds a bar to the last track.
     *
     * @param kind its name in the legend
     * @param colour from 0 to 7
     * @param detail shown when the pointer rests on it
     */
    public Chart bar(String kind, int colour, double from, double to, String detail) {
        legend.putIfAbsent(kind, colour);
        marks.append(rectangle("c" + colour, from, to, detail));
        return this;
    }

    String html() {
        int bottom = TOP + height + tracks.size() * TRACK_HEIGHT + (tracks.isEmpty() ? 0 : 4);
        int fullWidth = LEFT + width + RIGHT;
        int fullHeight = bottom + (x.label().isEmpty() ? 22 : 40);
        StringBuilder html = new StringBuilder("<figure style=\"width:" + fullWidth + "px\"><figcaption>")
                .append(Markup.element("b", title));
        legend.forEach((name, colour) -> html.append(
                name.isEmpty() ? "" : "<span><i class=\"c" + colour + "\"></i>" + Markup.escape(name) + "</span>"));
        html.append("</figcaption><svg role=\"img\" aria-label=\"" + Markup.escape(title) + "\" viewBox=\"0 0 "
                + fullWidth + " " + fullHeight + "\">");
        for (double tick : x.ticks(Math.max(2, width / 70))) {
            html.append(grid(tick, y.min(), tick, y.max()))
                    .append(text(left(tick), bottom + 16, "middle", x.format(tick)));
        }
        for (double tick : y.ticks(Math.max(2, height / 22))) {
            html.append(grid(x.min(), tick, x.max(), tick))
                    .append(text(LEFT - 6, top(tick) + 4, "end", y.format(tick)));
        }
        return html.append(text(LEFT + width / 2.0, bottom + 34, "middle", x.label()))
                .append("<g transform=\"rotate(-90)\">" + text(-TOP - height / 2.0, 34, "middle", y.label()) + "</g>")
                .append(marks)
                .append("</svg></figure>")
                .toString();
    }

    private String grid(double fromX, double fromY, double toX, double toY) {
        return "<path class=\"grid\" d=\"M" + point(fromX, fromY) + "L" + point(toX, toY) + "\"/>";
    }

    private String rectangle(String style, double from, double to, String detail) {
        return "<rect class=\"" + style + "\" x=\"" + pixels(left(from)) + "\" y=\"" + trackTop() + "\" width=\""
                + pixels(Math.max(2, left(to) - left(from))) + "\" height=\"" + (TRACK_HEIGHT - 4) + "\">"
                + (detail.isEmpty() ? "" : Markup.element("title", detail)) + "</rect>";
    }

    private static String text(double left, double top, String anchor, String text) {
        return "<text x=\"" + pixels(left) + "\" y=\"" + pixels(top) + "\" text-anchor=\"" + anchor + "\">"
                + Markup.escape(text) + "</text>";
    }

    private int trackTop() {
        return TOP + height + 8 + (tracks.size() - 1) * TRACK_HEIGHT;
    }

    private String point(double atX, double atY) {
        return pixels(left(atX)) + " " + pixels(top(atY));
    }

    private double left(double value) {
        return LEFT + width * x.fraction(value);
    }

    private double top(double value) {
        return TOP + height * (1 - y.fraction(value));
    }

    private static String pixels(double value) {
        return String.valueOf(Math.round(value * 10) / 10.0);
    }
}
