package org.isoline.ecg.safety.st;

import java.util.function.Consumer;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.safety.episodes.EpisodeTracker;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.safety.st.reference.LeadReference;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.ecg.state.StateCodec;

/** One lead's reference and episodes. */
final class LeadTracker {
    private final String name;
    private final LeadReference reference = new LeadReference();
    private final EpisodeTracker st;
    private final EpisodeTracker t;

    LeadTracker(String name) {
        this.name = name;
        st = new EpisodeTracker(EpisodeKind.ST, name);
        t = new EpisodeTracker(EpisodeKind.T, name);
    }

    LeadReference reference() {
        return reference;
    }

    /** Steps the reference with a change of posture, unless an episode is open. */
    void turn(EpisodeRules rules, Consumer<Episode> out) {
        if (!st.open() && reference.stepSt()) {
            st.endAsPosture(rules, out);
        }
        if (!t.open() && reference.stepT()) {
            t.endAsPosture(rules, out);
        }
    }

    /** Holds a reading against the learnt reference, and returns its change. */
    LeadLevels judge(long atMicros, LeadLevels reading, EpisodeRules rules, Consumer<Episode> out) {
        LeadLevels change = reference.changeOf(reading);
        long fromMicros = atMicros - StAnalyzer.AVERAGE_MICROS;
        st.accept(fromMicros, atMicros, reading, change, rules, out);
        t.accept(fromMicros, atMicros, reading, change, rules, out);
        return change;
    }

    void drift(LeadLevels reading) {
        reference.drift(reading, st.freedom(), t.freedom());
    }

    TrendPoint.Lead skip() {
        reference.skip();
        st.skip();
        t.skip();
        return new TrendPoint.Lead(name, Float.NaN, Float.NaN, Float.NaN, Float.NaN, Float.NaN);
    }

    boolean deviating() {
        return st.inExcursion();
    }

    boolean inEpisode() {
        return st.open();
    }

    StStatus.Lead status() {
        return new StStatus.Lead(name, st.state(), t.state());
    }

    void closeEpisodes(Consumer<Episode> out) {
        st.close(out);
        t.close(out);
    }

    void transfer(StateCodec codec) {
        reference.transfer(codec);
        st.transfer(codec);
        t.transfer(codec);
    }
}
