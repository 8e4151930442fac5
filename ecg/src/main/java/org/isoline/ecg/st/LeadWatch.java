package org.isoline.ecg.st;

import java.util.function.Consumer;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.episode.EpisodeTracker;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.reference.Reference;
import org.isoline.ecg.state.StateCodec;

/** One lead's references and episodes. */
final class LeadWatch {
    private final String name;
    private final Reference stReference = new Reference();
    private final Reference tReference = new Reference();
    private final EpisodeTracker st;
    private final EpisodeTracker t;

    LeadWatch(String name) {
        this.name = name;
        st = new EpisodeTracker(EpisodeKind.ST, name);
        t = new EpisodeTracker(EpisodeKind.T, name);
    }

    TrendPoint.Lead accept(AveragedBeat average, int lead, EpisodeRules rules, Consumer<Episode> out) {
        LeadMeasurement measured = average.leads().get(lead);
        if (!measured.trusted()) {
            return skip();
        }
        float stChange = stReference.accept(measured.st(), st.inExcursion());
        float tChange = tReference.accept(measured.t(), t.inExcursion());
        if (learnt()) {
            long to = average.atMicros();
            long from = to - StAnalyzer.AVERAGE_MICROS;
            st.accept(from, to, stChange, stChange > 0 ? rules.elevation() : rules.depression(), out);
            t.accept(from, to, tChange, rules.tWave(), out);
        }
        return new TrendPoint.Lead(name, measured.st(), stChange, measured.j(), measured.t(), tChange);
    }

    TrendPoint.Lead skip() {
        st.skip();
        t.skip();
        return new TrendPoint.Lead(name, Float.NaN, Float.NaN, Float.NaN, Float.NaN, Float.NaN);
    }

    boolean learnt() {
        return stReference.learnt();
    }

    boolean deviating() {
        return st.inExcursion();
    }

    StStatus.Lead status() {
        return new StStatus.Lead(name, st.state(), t.state());
    }

    void closeEpisodes(Consumer<Episode> out) {
        st.close(out);
        t.close(out);
    }

    void transfer(StateCodec codec) {
        stReference.transfer(codec);
        tReference.transfer(codec);
        st.transfer(codec);
        t.transfer(codec);
    }
}
