package org.isoline.ecg.st;

import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.conditioning.History;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.state.StateCodec;

/** Turns one patient's typed beats into averaged beats, trends and episodes. */
public final class StAnalyzer {
    public void startStream(History history) {}

    public void accept(TypedBeat beat, StListener listener) {}

    public void accept(RhythmStatus status, StListener listener) {}

    public void finish(StListener listener) {}

    public void closeEpisodes(StListener listener) {}

    public void setRules(EpisodeRules rules) {}

    public void holdLearning(boolean held) {}

    public void relearn() {}

    public void transferSettings(StateCodec codec) {}

    public void transfer(StateCodec codec, History history) {}
}
