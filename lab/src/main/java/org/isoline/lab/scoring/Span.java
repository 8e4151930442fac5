package org.isoline.lab.scoring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A stretch of a recording in seconds, with the times of its peaks, if it has any. */
public record Span(double start, double end, List<Double> peaks) {
    public double seconds() {
        return end - start;
    }

    public boolean holds(double time) {
        return start <= time && time <= end;
    }

    public double overlap(Span other) {
        return Math.max(0, Math.min(end, other.end) - Math.max(start, other.start));
    }

    /** Joins those that overlap, as EC57 does with the episodes of different leads, and drops the time before {@code since}. */
    public static List<Span> joined(Stream<Span> spans, double since) {
        List<Span> joined = new ArrayList<>();
        for (Span span : spans.sorted(Comparator.comparingDouble(Span::start)).toList()) {
            int last = joined.size() - 1;
            if (last >= 0 && span.start <= joined.get(last).end) {
                Span before = joined.get(last);
                joined.set(
                        last,
                        new Span(
                                before.start,
                                Math.max(before.end, span.end),
                                Stream.concat(before.peaks.stream(), span.peaks.stream())
                                        .toList()));
            } else {
                joined.add(span);
            }
        }
        return joined.stream()
                .filter(span -> span.end > since)
                .map(span -> new Span(Math.max(span.start, since), span.end, span.peaks))
                .toList();
    }
}
