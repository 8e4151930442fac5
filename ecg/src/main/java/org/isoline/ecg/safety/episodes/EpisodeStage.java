package org.isoline.ecg.safety.episodes;

import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.st.LeadChange;
import org.isoline.ecg.safety.st.OpenEpisodes;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.StStatus;
import org.isoline.ecg.st.TrendPoint;

/** Turns each lead's changes from its reference into episodes, and joins those into the patient's. */
public final class EpisodeStage implements OpenEpisodes {
    private final EpisodeMerger stMerger = new EpisodeMerger(EpisodeKind.ST);
    private final EpisodeMerger tMerger = new EpisodeMerger(EpisodeKind.T);
    private List<String> names = List.of();
    private List<LeadEpisodes> leads = List.of();

    private record LeadEpisodes(String name, EpisodeTracker st, EpisodeTracker t) {
        LeadEpisodes(String name) {
            this(name, new EpisodeTracker(EpisodeKind.ST, name), new EpisodeTracker(EpisodeKind.T, name));
        }

        EpisodeTracker of(EpisodeKind kind) {
            return kind == EpisodeKind.ST ? st : t;
        }

        void close(Consumer<Episode> out) {
            st.close(out);
            t.close(out);
        }

        void transfer(Fields fields) {
            fields.group("st", st::transfer);
            fields.group("t", t::transfer);
        }
    }

    public List<String> leads() {
        return names;
    }

    /** Goes on with the leads that remain, and closes the episodes of the others. */
    public void setLeads(List<String> leadNames, Consumer<Episode> out) {
        leads.stream().filter(lead -> !leadNames.contains(lead.name)).forEach(lead -> lead.close(merging(out)));
        flush(out);
        leads = leadNames.stream()
                .map(name -> names.contains(name) ? leads.get(names.indexOf(name)) : new LeadEpisodes(name))
                .toList();
        names = leadNames;
    }

    /** Takes the changes of the step that ends at {@code atMicros}. */
    public void accept(long atMicros, List<LeadChange> changes, EpisodeRules rules, Consumer<Episode> out) {
        Consumer<Episode> merging = merging(out);
        for (int lead = 0; lead < leads.size(); lead++) {
            if (changes.get(lead).stStepped()) {
                leads.get(lead)
                        .st
                        .noteStep(
                                atMicros - MeasuredStep.MICROS,
                                atMicros,
                                changes.get(lead).shapeStepMicrovolts());
                leads.get(lead).st.endAsPosture(rules, merging);
            }
            if (changes.get(lead).tStepped()) {
                leads.get(lead).t.endAsPosture(rules, merging);
            }
        }
        flush(out);
        for (int lead = 0; lead < leads.size(); lead++) {
            LeadLevels reading = changes.get(lead).reading();
            LeadLevels change = changes.get(lead).change();
            for (EpisodeKind kind : EpisodeKind.values()) {
                if (reading == null) {
                    leads.get(lead).of(kind).skip();
                } else if (change != null) {
                    leads.get(lead)
                            .of(kind)
                            .accept(atMicros - MeasuredStep.MICROS, atMicros, reading, change, rules, merging);
                }
            }
        }
        flush(out);
    }

    public StStatus status(TrendPoint point) {
        return new StStatus(
                point.atMicros(),
                point.suspension(),
                leads.stream()
                        .map(lead -> new StStatus.Lead(lead.name, lead.st.state(), lead.t.state()))
                        .toList());
    }

    public void close(Consumer<Episode> out) {
        leads.forEach(lead -> lead.close(merging(out)));
        flush(out);
    }

    /** Closes every episode, and forgets the changes from the old reference. */
    public void relearn(Consumer<Episode> out) {
        close(out);
        leads = names.stream().map(LeadEpisodes::new).toList();
    }

    @Override
    public boolean any() {
        return leads.stream().anyMatch(lead -> lead.st.open());
    }

    @Override
    public boolean deviating() {
        return leads.stream().anyMatch(lead -> lead.st.inExcursion());
    }

    @Override
    public boolean open(EpisodeKind kind, int lead) {
        return leads.get(lead).of(kind).open();
    }

    @Override
    public float freedom(EpisodeKind kind, int lead) {
        return leads.get(lead).of(kind).freedom();
    }

    private Consumer<Episode> merging(Consumer<Episode> out) {
        return episode -> {
            out.accept(episode);
            (episode.kind() == EpisodeKind.ST ? stMerger : tMerger).accept(episode);
        };
    }

    private void flush(Consumer<Episode> out) {
        stMerger.flush(out);
        tMerger.flush(out);
    }

    public void transfer(Fields known) {
        names = known.strings("leads", names);
        if (known.restoring()) {
            leads = names.stream().map(LeadEpisodes::new).toList();
        }
        known.group("trackers", group -> leads.forEach(lead -> group.group(lead.name, lead::transfer)));
        known.group("mergedSt", stMerger::transfer);
        known.group("mergedT", tMerger::transfer);
    }
}
