package org.isoline.lab.training;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isoline.ecg.safety.st.stemi.StemiCriteria;
import org.isoline.ecg.safety.st.stemi.StemiPattern;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.RestingEcg;

/** How often the STEMI criteria are met in PTB-XL, on ten seconds and with each patient's age and sex. */
final class StemiStudy {
    private record Group(String name, Predicate<RestingEcg> holds) {}

    private record Judged(RestingEcg record, Optional<StemiPattern> pattern, boolean otherSigns) {}

    private static final List<Group> GROUPS = List.of(
            new Group("Normal", RestingEcg::normal),
            new Group("Infarction staged as acute", RestingEcg::acute),
            new Group(
                    "Subendocardial injury",
                    record -> record.statements().stream().anyMatch(code -> code.startsWith("INJ"))),
            new Group("Any infarction", RestingEcg::infarction),
            statement("Left bundle branch block", "CLBBB"),
            statement("Pacemaker", "PACE"),
            statement("Left ventricular hypertrophy", "LVH"),
            statement("Pre-excitation", "WPW"),
            new Group("All", record -> true));

    private StemiStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        List<Judged> judged = Stream.concat(corpora.ptbXl().training().stream(), corpora.ptbXl().test().stream())
                .map(record -> new Judged(
                        record,
                        record.average().flatMap(beat -> StemiCriteria.judge(beat, record.context())),
                        !record.average()
                                .map(StemiCriteria::otherSigns)
                                .orElse(List.of())
                                .isEmpty()))
                .toList();
        Table table = new Table(
                "Reading", "Records", "Criteria met, %", "Of those, a mimic named", "Depression or T inversion, %");
        for (Group group : GROUPS) {
            List<Judged> members = judged.stream()
                    .filter(one -> group.holds().test(one.record()))
                    .toList();
            List<StemiPattern> met =
                    members.stream().flatMap(one -> one.pattern().stream()).toList();
            table.row(
                    group.name(),
                    Integer.toString(members.size()),
                    Bootstrap.of(
                                    members,
                                    one -> one.record().patient(),
                                    drawn -> percent(drawn, one -> one.pattern().isPresent()))
                            .format(1),
                    met.stream().filter(pattern -> !pattern.notes().isEmpty()).count() + " of " + met.size(),
                    Estimate.format(percent(members, Judged::otherSigns), 1));
        }
        results.add("STEMI criteria", table);
    }

    private static double percent(List<Judged> all, Predicate<Judged> test) {
        return 100.0 * all.stream().filter(test).count() / all.size();
    }

    private static Group statement(String name, String code) {
        return new Group(name, record -> record.statements().contains(code));
    }
}
