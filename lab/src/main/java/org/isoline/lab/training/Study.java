package org.isoline.lab.training;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import org.isoline.lab.training.corpus.Corpora;

/** The parts of training. Each can run alone. */
public enum Study {
    TWELVE_LEAD(TwelveLeadStudy::run, "ptbxl", "ptb"),
    FEW_LEADS(FewLeadsStudy::run, "ptbxl"),
    STEMI(StemiStudy::run, "ptbxl"),
    INFARCTION(InfarctionStudy::run, "ptbxl", "ptb"),
    AIHAD(AihadStudy::run, "ptb"),
    BEATS(BeatStudy::run, "edb", "ltst"),
    VENTRICULAR_BEAT(VentricularBeatStudy::run, "mitdb", "svdb", "edb", "noise"),
    ATRIAL(AtrialStudy::run, "handheld", "afdb", "mitdb", "svdb", "edb"),
    VENTRICULAR_RUN(VentricularRunStudy::run, "icu", "cudb", "vfdb", "mitdb", "svdb"),
    RISK(RiskStudy::run, "uci-heart"),
    COST((corpora, results) -> CostStudy.run(results));

    @SuppressWarnings("ImmutableEnumChecker") // It holds no state.
    private final BiConsumer<Corpora, StudyResults> work;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> dataSets;

    Study(BiConsumer<Corpora, StudyResults> work, String... dataSets) {
        this.work = work;
        this.dataSets = List.of(dataSets);
    }

    /** All but the one whose model would change the beats that the others learn from. */
    public static Set<Study> usual() {
        return EnumSet.complementOf(EnumSet.of(VENTRICULAR_BEAT));
    }

    void run(Corpora corpora, StudyResults results) {
        work.accept(corpora, results);
    }

    List<String> dataSets() {
        return dataSets;
    }

    /** Its name on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
