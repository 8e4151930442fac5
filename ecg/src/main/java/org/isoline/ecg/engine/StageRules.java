package org.isoline.ecg.engine;

import java.time.Duration;
import org.isoline.ecg.episode.EpisodeRule;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.rhythm.RhythmRules;
import org.isoline.ecg.snapshot.Fields;

/** The limits that the stages before the alarms go by. */
public record StageRules(RhythmRules rhythm, EpisodeRules episodes) {
    static final StageRules DEFAULT = new StageRules(RhythmRules.DEFAULT, EpisodeRules.DEFAULT);

    public static StageRules of(Limits limits) {
        return new StageRules(limits.rhythmRules(), limits.episodeRules());
    }

    StageRules transfer(Fields fields) {
        return new StageRules(
                new RhythmRules(
                        fields.transfer("asystoleSeconds", rhythm.asystoleSeconds()),
                        fields.transfer("ventricularBeats", rhythm.ventricularBeats()),
                        fields.transfer("ventricularRate", rhythm.ventricularRate()),
                        fields.transfer("fibrillationSeconds", rhythm.fibrillationSeconds()),
                        fields.transfer("pauseSeconds", rhythm.pauseSeconds()),
                        fields.transfer("paced", rhythm.paced())),
                new EpisodeRules(
                        fields.value("elevation", episodes.elevation(), StageRules::transfer),
                        fields.value("depression", episodes.depression(), StageRules::transfer),
                        fields.value("tWave", episodes.tWave(), StageRules::transfer)));
    }

    private static EpisodeRule transfer(EpisodeRule rule, Fields fields) {
        return new EpisodeRule(
                fields.transfer("thresholdMicrovolts", rule.thresholdMicrovolts()),
                fields.transfer("boundMicrovolts", rule.boundMicrovolts()),
                Duration.ofMillis(fields.transfer("holdMillis", rule.hold().toMillis())));
    }
}
