package org.isoline.lab.training;

import java.util.ArrayList;
import org.isoline.lab.training.corpus.Holter;
import java.util.List;
import java.util.Comparator;
import java.util.Objects;
import org.isoline.ecg.ischemia.WindowRule;
import org.isoline.ecg.ischemia.FeatureSet;
import org.isoline.ecg.learned.Classifier;
import java.util.function.Function;
import org.isoline.ecg.ischemia.BeatMethod;
import java.util.Collections;
import org.isoline.lab.report.Table;

/** The episodes that the window rule makes of each classifier's labels, beside those of the default analysis. */
final class EpisodeTable {
    private record Span(double fromSeconds, double toSeconds) {
        double overlap(Span other) {
            return Math.max(0, Math.min(toSeconds, other.toSeconds) - Math.max(fromSeconds, other.fromSeconds));
        }

        boolean halfCoveredBy(List<Span> others) {
            return 2 * others.stream().mapToDouble(this::overlap).sum() >= toSeconds - fromSeconds;
        }
    }

    private final List<Holter> records;
    private final Table table = new Table("Episodes from", "Marked episodes found", "Reported episodes that are true");

    EpisodeTable(List<Holter> records) {
        this.records = records;
        add("default analysis", record -> record.found().stream()
                .map(episode -> new Span(episode.startMicros() / 1e6, episode.endMicros() / 1e6))
                .toList());
    }

    void add(BeatMethod method, Function<String, Classifier> classifierFor) {
        add(method.label(), record -> windows(record, method.features(), classifierFor.apply(record.patient())));
    }

    Table table() {
        return table;
    }

    private void add(String name, Function<Holter, List<Span>> finder) {
        List<Boolean> found = new ArrayList<>();
        List<Boolean> right = new ArrayList<>();
        for (Holter record : records) {
            List<Span> marked = joined(record.marked().stream().map(one -> new Span(one.fromSeconds(), one.toSeconds())).toList());
            List<Span> reported = joined(finder.apply(record));
            marked.forEach(span -> found.add(span.halfCoveredBy(reported)));
            reported.forEach(span -> right.add(span.halfCoveredBy(marked)));
        }
        table.row(name, Collections.frequency(found, true) + " of " + found.size(), Collections.frequency(right, true) + " of " + right.size());
    }

    private static List<Span> windows(Holter record, FeatureSet features, Classifier classifier) {
        WindowRule rule = new WindowRule();
        List<WindowRule.Span> spans = new ArrayList<>();
        for (Holter.MeasuredBeat beat : record.beats()) {
            boolean ischemic = beat.leads().values().stream()
                    .anyMatch(lead -> classifier.score(Objects.requireNonNull(lead.get(features))) >= 0.5);
            rule.accept(beat.atMicros(), ischemic).ifPresent(spans::add);
        }
        rule.close().ifPresent(spans::add);
        return spans.stream()
                .filter(span -> !span.open())
                .map(span -> new Span(span.startMicros() / 1e6, span.endMicros() / 1e6))
                .toList();
    }

    private static List<Span> joined(List<Span> spans) {
        List<Span> joined = new ArrayList<>();
        for (Span span : spans.stream().sorted(Comparator.comparingDouble(Span::fromSeconds)).toList()) {
            int last = joined.size() - 1;
            if (last >= 0 && span.fromSeconds() <= joined.get(last).toSeconds()) {
                joined.set(last, new Span(joined.get(last).fromSeconds(), Math.max(span.toSeconds(), joined.get(last).toSeconds())));
            } else {
                joined.add(span);
            }
        }
        return joined;
    }
}
