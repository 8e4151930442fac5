package org.isoline.ecg.safety.st;

import org.isoline.ecg.episode.EpisodeKind;

/** What the references must know of the episodes, so that they do not learn one as normal. Leads go by their index. */
public interface OpenEpisodes {
    /** Whether any lead has an ST episode. */
    boolean any();

    /** Whether any lead's ST segment is away from its reference, even if not yet for an episode. */
    boolean deviating();

    boolean open(EpisodeKind kind, int lead);

    /** How freely this reference may drift now, from 0 to 1. */
    float freedom(EpisodeKind kind, int lead);
}
