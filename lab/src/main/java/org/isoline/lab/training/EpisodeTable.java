package org.isoline.lab.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isoline.ecg.advice.ischemia.FeatureSet;
import org.isoline.ecg.advice.ischemia.WindowRule;
import org.isoline.ecg.ischemia.BeatMethod;
import org.isoline.ecg.learned.Classifier;
import org.isoline.lab.report.Table;
import org.isoline.lab.scoring.Coverage;
import org.isoline.lab.scoring.ExpertEpisode;
import org.isoline.lab.scoring.Span;
import org.isoline.lab.training.corpus.Holter;

/** The episodes that the window rule makes of each classifier's labels, beside those of the default analysis. */
final class EpisodeTable {
    private final List<Holter> records;
    private final Table table = new Table("Episodes from", "Marked episodes found", "Reported episodes that are true");

    EpisodeTable(List<Holter> records) {
        this.records = records;
        add("default analysis", record -> record.found().stream().map(one -> span(one.startMicros(), one.endMicros())));
    }

    void add(BeatMethod method, Function<String, Classifier> classifierFor) {
        add(method.label(), record -> windows(record, method.features(), classifierFor.apply(record.patient())));
    }

    Table table() {
        return table;
    }

    private void add(String name, Function<Holter, Stream<Span>> finder) {
        List<Coverage> found = new ArrayList<>();
        List<Coverage> right = new ArrayList<>();
        for (Holter record : records) {
            List<Span> marked = Span.joined(record.marked().stream().map(ExpertEpisode::span), 0);
            List<Span> reported = Span.joined(finder.apply(record), 0);
            found.add(Coverage.of(marked, reported));
            right.add(Coverage.of(reported, marked));
        }
        table.row(name, total(found), total(right));
    }

    private static String total(List<Coverage> all) {
        return all.stream().mapToInt(Coverage::matched).sum() + " of "
                + all.stream().mapToInt(Coverage::episodes).sum();
    }

    private static Stream<Span> windows(Holter record, FeatureSet features, Classifier classifier) {
        WindowRule rule = new WindowRule();
        List<WindowRule.Span> spans = new ArrayList<>();
        for (Holter.MeasuredBeat beat : record.beats()) {
            boolean ischemic = beat.leads().values().stream()
                    .anyMatch(lead -> classifier.score(Objects.requireNonNull(lead.get(features))) >= 0.5);
            rule.accept(beat.atMicros(), ischemic).ifPresent(spans::add);
        }
        rule.close().ifPresent(spans::add);
        return spans.stream().filter(one -> !one.open()).map(one -> span(one.startMicros(), one.endMicros()));
    }

    private static Span span(long startMicros, long endMicros) {
        return new Span(startMicros / 1e6, endMicros / 1e6, List.of());
    }
}
