package org.isoline.ecg.safety.beats.detection;

import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.snapshot.Fields;

/** Decides which candidates are beats. */
interface BeatSelector {
    /** Two beats are never closer than 200 ms, the refractory period of Pan and Tompkins. */
    int REFRACTORY_TICKS = 25;

    /**
     * Removes the candidates before {@code until} from the list, and hands on those that are beats.
     *
     * @param waiting in order, and complete up to {@code horizon}
     */
    void decide(List<QrsCandidate> waiting, long until, long horizon, Consumer<QrsCandidate> beats);

    /** Forgets when the last beat was. */
    void restart();

    void transfer(Fields fields);
}
