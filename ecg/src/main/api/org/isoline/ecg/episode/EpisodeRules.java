package org.isoline.ecg.episode;

import org.isoline.ecg.Internal;

/** The rules for ST elevation, ST depression and a change of the T wave. Thresholds are positive for all three. */
public record EpisodeRules(EpisodeRule elevation, EpisodeRule depression, EpisodeRule tWave) {
    public static final EpisodeRules DEFAULT = new EpisodeRules(EpisodeRule.ST, EpisodeRule.ST, EpisodeRule.T);

    @Internal
    public EpisodeRule of(EpisodeKind kind, float deviation) {
        if (kind == EpisodeKind.T) {
            return tWave;
        }
        return deviation > 0 ? elevation : depression;
    }
}
