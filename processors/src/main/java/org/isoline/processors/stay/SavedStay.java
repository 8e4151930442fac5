package org.isoline.processors.stay;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.state.StateCodec;
import org.isoline.processors.records.StepOutput;
import org.jspecify.annotations.Nullable;

/** A stay that is to come back: its snapshot, and its samples since. It is woken once, by whichever thread is first. */
final class SavedStay {
    static final int WARM_UP_CHUNKS = 12;

    private final String id;
    private final StayStore.Snapshot snapshot;
    private final List<Unsaved> toRepeat = new ArrayList<>();

    /** The last chunks before the snapshot, in case a stage's working state cannot be read. */
    private final Deque<Chunk> toWarmUp = new ArrayDeque<>();

    private long firstUnsavedOffset = PartitionStays.SAVED;
    private @Nullable Woken woken;

    private record Unsaved(Chunk chunk, long timestampMicros) {}

    /**
     * @param savedToMicros how far the snapshot had been analysed
     * @param newAlarms every alarm that was told is in the snapshot, so these are new, as from a new model
     */
    record Woken(Stay stay, long savedToMicros, List<AlarmEvent> newAlarms) {}

    SavedStay(String id, StayStore.Snapshot snapshot) {
        this.id = id;
        this.snapshot = snapshot;
    }

    long savedMicros() {
        return snapshot.savedMicros();
    }

    long firstUnsavedOffset() {
        return firstUnsavedOffset;
    }

    /** Takes its chunks in order. Those before {@code rereadFrom} are in every stay's snapshot. */
    void add(Chunk chunk, long offset, long timestampMicros, long rereadFrom) {
        if (offset >= Math.max(rereadFrom, snapshot.nextOffset())) {
            toRepeat.add(new Unsaved(chunk, timestampMicros));
            firstUnsavedOffset = Math.min(firstUnsavedOffset, offset);
        } else if (toWarmUp.add(chunk) && toWarmUp.size() > WARM_UP_CHUNKS) {
            toWarmUp.remove();
        }
    }

    /** Restores it and analyses its samples again, in silence. After a failure, the next call tries anew. */
    synchronized Woken wake(Function<String, Stay> newStay, long nowMicros) {
        if (woken != null) {
            return woken;
        }
        Stay stay = newStay.apply(id);
        StateCodec.restore(StayStore.VERSION, snapshot.state(), stay::transfer);
        if (stay.needsRecovery()) {
            throw new IllegalStateException("the stored analysis cannot be read");
        }
        stay.warmUp(List.copyOf(toWarmUp));
        long savedToMicros = stay.analysedToMicros();
        List<AlarmEvent> alarms = new ArrayList<>();
        for (Unsaved unsaved : stay.occupiesBed() ? toRepeat : List.<Unsaved>of()) {
            long thenMicros = Math.max(snapshot.savedMicros(), Math.min(unsaved.timestampMicros(), nowMicros));
            StepOutput repeated = new StepOutput(id, thenMicros);
            stay.analyse(unsaved.chunk(), repeated);
            alarms.addAll(repeated.alarms());
        }
        toRepeat.clear();
        toWarmUp.clear();
        woken = new Woken(stay, savedToMicros, alarms);
        return woken;
    }
}
