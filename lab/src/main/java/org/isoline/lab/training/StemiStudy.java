package org.isoline.lab.training;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.safety.st.stemi.AcuteInfarctionModel;
import org.isoline.ecg.safety.st.stemi.Likelihood;
import org.isoline.ecg.safety.st.stemi.StemiCriteria;
import org.isoline.ecg.safety.st.stemi.StemiReading;
import org.isoline.lab.report.Table;
import org.isoline.lab.statistics.Bootstrap;
import org.isoline.lab.statistics.Estimate;
import org.isoline.lab.training.corpus.Corpora;
import org.isoline.lab.training.corpus.Engine;
import org.isoline.lab.training.corpus.PtbXl;
import org.isoline.lab.training.corpus.RestingEcg;

/** Trains the acute-infarction model, and measures who gets a STEMI alarm on arrival, with age and sex unknown. */
final class StemiStudy {
    private record Group(String name, Predicate<RestingEcg> holds) {}

    private record Judged(RestingEcg record, boolean criteriaMet, Optional<Likelihood> likelihood) {
        boolean is(Likelihood wanted) {
            return likelihood.equals(Optional.of(wanted));
        }
    }

    private static final Group NO_INFARCTION = new Group("No infarction", record -> !record.infarction());
    private static final Group ACUTE = new Group("Acute infarction", RestingEcg::acute);
    private static final List<Group> GROUPS = List.of(
            ACUTE,
            new Group("Infarction, old or not staged", record -> record.infarction() && !record.acute()),
            NO_INFARCTION,
            lookAlike("hypertrophy", "LVH"),
            lookAlike("left bundle branch block", "CLBBB"),
            lookAlike("pacemaker", "PACE"));

    private final Table table = new Table("Patients", "ECGs", "Criteria met, %", "High, %", "Medium, %", "Low, %");

    private StemiStudy() {}

    static void run(Corpora corpora, StudyResults results) {
        PtbXl data = corpora.ptbXl();
        ModelFile file = results.newModel(AcuteInfarctionModel.NAME, data.credit());
        AcuteInfarctionTrainer trainer = new AcuteInfarctionTrainer(data.training());
        Function<RestingEcg, AcuteInfarctionModel> unseen = trainer.train(file);
        AcuteInfarctionModel model = new AcuteInfarctionModel(file);

        StemiStudy study = new StemiStudy();
        study.add("", judged(data.training(), unseen), GROUPS);
        study.add(
                "Planted, ",
                judged(trainer.planted(), unseen),
                Stream.of(Site.values())
                        .map(site -> new Group(site.label(), record -> record.onlyInfarction(site)))
                        .toList());
        List<RestingEcg> limb = data.training().stream()
                .flatMap(record -> record.average().stream()
                        .map(beat -> record.withAverage(AlteredBeats.withLeads(beat, LeadSets.LIMB))))
                .toList();
        study.add("Limb leads alone: ", judged(limb, unseen), List.of(ACUTE, NO_INFARCTION));
        study.add("Fold 9: ", judged(data.test(), record -> model), List.of(ACUTE, NO_INFARCTION));
        results.add("STEMI on arrival", study.table);
    }

    private static List<Judged> judged(List<RestingEcg> records, Function<RestingEcg, AcuteInfarctionModel> model) {
        return Engine.each(
                records,
                record -> new Judged(
                        record,
                        record.average()
                                .flatMap(beat -> StemiCriteria.judge(beat, PatientContext.UNKNOWN))
                                .isPresent(),
                        record.average()
                                .flatMap(beat -> StemiReading.of(beat, PatientContext.UNKNOWN, model.apply(record)))
                                .map(StemiReading::likelihood)));
    }

    private void add(String prefix, List<Judged> judged, List<Group> groups) {
        for (Group group : groups) {
            List<Judged> members = judged.stream()
                    .filter(one -> group.holds().test(one.record()))
                    .toList();
            table.row(
                    prefix.isEmpty() ? group.name() : prefix + group.name().toLowerCase(Locale.ROOT),
                    Integer.toString(members.size()),
                    Estimate.format(percent(members, Judged::criteriaMet), 1),
                    Bootstrap.of(
                                    members,
                                    one -> one.record().patient(),
                                    drawn -> percent(drawn, one -> one.is(Likelihood.ACUTE)))
                            .format(1),
                    Estimate.format(percent(members, one -> one.is(Likelihood.DOUBTFUL)), 1),
                    Estimate.format(percent(members, one -> one.is(Likelihood.LOOK_ALIKE)), 1));
        }
    }

    private static double percent(List<Judged> all, Predicate<Judged> test) {
        return 100.0 * all.stream().filter(test).count() / all.size();
    }

    private static Group lookAlike(String name, String code) {
        return new Group(
                "No infarction, " + name,
                record -> !record.infarction() && record.statements().contains(code));
    }
}
