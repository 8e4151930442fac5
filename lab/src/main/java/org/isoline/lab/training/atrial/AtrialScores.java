package org.isoline.lab.training.atrial;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.safety.rhythm.atrial.AfModel;
import org.isoline.ecg.safety.rhythm.atrial.AtrialBeat;
import org.isoline.ecg.safety.rhythm.atrial.AtrialClassifier;
import org.isoline.lab.report.Table;
import org.isoline.lab.scoring.AfEpisodes;
import org.isoline.lab.scoring.Span;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.training.corpus.RhythmRecord;
import org.isoline.lab.training.corpus.RhythmRecord.Source;
import org.jspecify.annotations.Nullable;

/** Replays records through the atrial stage's own decisions, and holds those against the experts'. */
final class AtrialScores {
    /** What EC57 allows a monitor for learning. */
    private static final long LEARNING_MICROS = 300_000_000;

    /** Beats, seconds or recordings. */
    record Tally(String patient, double right, double marked, double called) {}

    private final Map<Source, List<Tally>> premature = new EnumMap<>(Source.class);
    private final Map<Source, List<Tally>> fibrillation = new EnumMap<>(Source.class);

    void add(RhythmRecord record, AfModel model, Classifier prematureModel) {
        if (record.source() == Source.MITDB || record.source() == Source.SVDB) {
            premature
                    .computeIfAbsent(record.source(), source -> new ArrayList<>())
                    .add(prematureBeats(record, new AtrialClassifier(model, prematureModel)));
        }
        if (record.source() == Source.MITDB || record.source() == Source.HANDHELD) {
            fibrillation
                    .computeIfAbsent(record.source(), source -> new ArrayList<>())
                    .add(fibrillation(record, AfEpisodes.replay(record.beats(), model, record.seconds())));
        }
    }

    private static Tally prematureBeats(RhythmRecord record, AtrialClassifier classifier) {
        int right = 0;
        int marked = 0;
        int called = 0;
        for (int i = 0; i < record.beats().size(); i++) {
            AtrialBeat beat = record.beats().get(i);
            boolean said = classifier.add(beat) != AtrialClassifier.Origin.USUAL;
            char truth = record.classes().charAt(i);
            if (beat.atMicros() >= LEARNING_MICROS && truth != 'F' && truth != 'Q') {
                right += said && truth == 'S' ? 1 : 0;
                marked += truth == 'S' ? 1 : 0;
                called += said ? 1 : 0;
            }
        }
        return new Tally(record.patient(), right, marked, called);
    }

    private static Tally fibrillation(RhythmRecord record, List<Span> found) {
        AfEpisodes.Overlap overlap = AfEpisodes.overlap(record.rhythms(), found);
        if (record.source() != Source.HANDHELD) {
            return new Tally(record.patient(), overlap.shared(), overlap.marked(), overlap.found());
        }
        int marked = overlap.marked() > 0 ? 1 : 0;
        int called = AfEpisodes.fillHalf(found, record.seconds()) ? 1 : 0;
        return new Tally(record.patient(), Math.min(marked, called), marked, called);
    }

    Table table() {
        Table table = new Table("Patients left out", "Se, %", "+P, %", "F1");
        row(table, "S beats, Supraventricular Arrhythmia", premature.get(Source.SVDB));
        row(table, "S beats, MIT-BIH", premature.get(Source.MITDB));
        row(table, "Fibrillation by duration, MIT-BIH", fibrillation.get(Source.MITDB));
        row(table, "Fibrillation by recording, Challenge 2017", fibrillation.get(Source.HANDHELD));
        return table;
    }

    private static void row(Table table, String title, @Nullable List<Tally> tallies) {
        if (tallies != null) {
            table.row(
                    title,
                    ratio(tallies, 100, Tally::marked, 1),
                    ratio(tallies, 100, Tally::called, 1),
                    ratio(tallies, 2, tally -> tally.marked() + tally.called(), 3));
        }
    }

    private static String ratio(List<Tally> tallies, double scale, ToDoubleFunction<Tally> whole, int decimals) {
        return Bootstrap.of(
                        tallies,
                        Tally::patient,
                        drawn -> scale
                                * drawn.stream().mapToDouble(Tally::right).sum()
                                / drawn.stream().mapToDouble(whole).sum())
                .format(decimals);
    }
}
