package org.isoline.processors.stay;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.state.StateCodec;
import org.isoline.processors.records.StepOutput;
import org.isoline.schemas.avro.AlarmRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one partition's stays on the heap, and able to come back after a crash.
 *
 * <p>Saving a stay after every chunk would cost more than analysing it, and a journal would copy what Kafka already
 * holds. So a stay is saved every half minute, and after any step that its samples alone would not repeat. Recovery
 * reads the samples since then from their topic, and analyses them again in silence.
 */
public final class PartitionStays {
    /** Stands for the first unsaved offset of a stay that has none. */
    static final long SAVED = Long.MAX_VALUE;

    private static final Logger LOG = LoggerFactory.getLogger(PartitionStays.class);
    private static final long SNAPSHOT_EVERY_MICROS = 30_000_000;

    /** A stay that has fallen silent is saved too, or recovery would have to read ever further back. */
    private static final long LONGEST_UNSAVED_MICROS = 40_000_000;

    private static final long LONGEST_UNSAVED_RECORDS_PER_STAY = 400;

    private final StayStore store;
    private final Function<String, Stay> newStay;
    private final Outlet outlet;
    private final int workingRevision;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private Supplier<Collection<AlarmRecord>> readOpenAlarms = List::of;

    /** As they stood when first needed, which still holds for a stay that has not been woken since. */
    private @Nullable Collection<AlarmRecord> openAlarms;

    private boolean otherRevision;
    private long rereadFrom;
    private long nextOffset;

    /** Where results go. */
    public interface Outlet {
        void publish(String stay, StepOutput results);

        void analysisFailed();
    }

    private static final class Entry {
        /** Null until it is first needed, which spreads the work of recovery over many transactions. */
        @Nullable
        Stay stay;

        /** Null for a new stay, and once it is awake. */
        @Nullable
        SavedStay saved;

        long firstUnsavedOffset = SAVED;
        long savedMicros;
        long savedPeriod;
    }

    public PartitionStays(StayStore store, Function<String, Stay> newStay, Outlet outlet) {
        this.store = store;
        this.newStay = newStay;
        this.outlet = outlet;
        workingRevision = newStay.apply("").workingRevision();
    }

    public void load(SampleLog log, Recoveries recoveries, int partition, Function<String, Limits> limitsOfWard) {
        readOpenAlarms = () -> log.openAlarms(partition);
        Recoveries.Recovery recovery = recoveries.takeOver(partition, store, limitsOfWard);
        StayStore.Progress progress = recovery.from().progress();
        rereadFrom = progress.rereadFrom();
        nextOffset = progress.nextOffset();
        otherRevision = progress.workingRevision() != workingRevision;
        recovery.stays().forEach((id, saved) -> {
            Entry entry = new Entry();
            entry.saved = saved;
            entry.firstUnsavedOffset = saved.firstUnsavedOffset();
            entries.put(id, entry);
        });
        if (!recovery.whole()) {
            LOG.warn(
                    "Reading the samples of partition {} again takes too long. Its beds go on with a gap; add processors or threads",
                    partition);
        }
    }

    public boolean has(String id) {
        return entries.containsKey(id);
    }

    public long nextOffset() {
        return nextOffset;
    }

    /** Call for a record of the samples topic that no stay takes. */
    public void reached(long offset) {
        rereadFrom = Math.min(rereadFrom, offset);
        nextOffset = offset + 1;
        store.save(new StayStore.Progress(rereadFrom, nextOffset, workingRevision));
    }

    /**
     * Runs one step of a stay, which is begun if it is new, and publishes the results. A step that throws is undone,
     * and a technical alarm is raised in its place.
     *
     * @return whether the step succeeded
     */
    public boolean step(String id, long nowMicros, BiConsumer<Stay, StepOutput> step) {
        return run(id, awake(id, nowMicros), null, nowMicros, step);
    }

    /** The step that takes the chunk at this offset. */
    public boolean step(
            String id, Input.Samples samples, long offset, long nowMicros, BiConsumer<Stay, StepOutput> step) {
        // Waking may save the stay, and that snapshot must not claim to hold this chunk.
        Entry entry = awake(id, nowMicros);
        entry.firstUnsavedOffset = Math.min(entry.firstUnsavedOffset, offset);
        reached(offset);
        return run(id, entry, samples, nowMicros, step);
    }

    private Entry awake(String id, long nowMicros) {
        Entry entry = entries.computeIfAbsent(id, absent -> new Entry());
        if (entry.stay == null) {
            entry.stay = wake(id, entry, nowMicros);
        }
        return entry;
    }

    private boolean run(
            String id,
            Entry entry,
            Input.@Nullable Samples samples,
            long nowMicros,
            BiConsumer<Stay, StepOutput> step) {
        Stay stay = Objects.requireNonNull(entry.stay);
        StepOutput results = new StepOutput(id, nowMicros);
        byte[] state;
        try {
            step.accept(stay, results);
            stay.conclude(results);
            state = results.needSnapshot() || due(id, entry, stay, nowMicros) ? stateOf(stay) : null;
        } catch (RuntimeException | StackOverflowError failure) {
            restart(id, entry, samples, nowMicros, failure);
            return false;
        }
        settle(id, entry, stay, results, state);
        return true;
    }

    /** Steps every stay. Those that recovery has not reached are woken for as long as {@code mayWake} allows. */
    public void stepAll(long nowMicros, BooleanSupplier mayWake, BiConsumer<Stay, StepOutput> step) {
        for (Map.Entry<String, Entry> each : List.copyOf(entries.entrySet())) {
            if (each.getValue().stay != null || mayWake.getAsBoolean()) {
                step(each.getKey(), nowMicros, step);
            }
        }
        long oldest = nextOffset;
        for (Entry entry : entries.values()) {
            oldest = Math.min(oldest, entry.firstUnsavedOffset);
        }
        if (oldest != rereadFrom) {
            rereadFrom = oldest;
            store.save(new StayStore.Progress(rereadFrom, nextOffset, workingRevision));
        }
    }

    /** How many are in a bed, counting all that recovery has not reached. */
    public int beds() {
        return (int) entries.values().stream()
                .filter(entry -> entry.stay == null || entry.stay.occupiesBed())
                .count();
    }

    private boolean due(String id, Entry entry, Stay stay, long nowMicros) {
        return entry.firstUnsavedOffset != SAVED
                && (period(id, stay.analysedToMicros()) != entry.savedPeriod
                        || nowMicros - entry.savedMicros >= LONGEST_UNSAVED_MICROS
                        || nextOffset - entry.firstUnsavedOffset > LONGEST_UNSAVED_RECORDS_PER_STAY * entries.size());
    }

    /** Each stay's periods start at a time of their own, so that a hospital's beds are not all saved at once. */
    private static long period(String id, long analysedToMicros) {
        long phaseMicros = Math.floorMod(id.hashCode() * 0x9e3779b97f4a7c15L, SNAPSHOT_EVERY_MICROS);
        return Math.floorDiv(analysedToMicros + phaseMicros, SNAPSHOT_EVERY_MICROS);
    }

    private static byte[] stateOf(Stay stay) {
        return StateCodec.save(StayStore.VERSION, stay::transfer);
    }

    private void settle(String id, Entry entry, Stay stay, StepOutput results, byte @Nullable [] state) {
        entry.stay = stay;
        if (stay.vacant()) {
            entries.remove(id);
            store.remove(id);
        } else if (state != null) {
            store.save(id, new StayStore.Snapshot(nextOffset, results.nowMicros(), state));
            entry.firstUnsavedOffset = SAVED;
            entry.savedMicros = results.nowMicros();
            entry.savedPeriod = period(id, stay.analysedToMicros());
        }
        outlet.publish(id, results);
    }

    private Stay wake(String id, Entry entry, long nowMicros) {
        SavedStay saved = entry.saved;
        if (saved == null) {
            return newStay.apply(id);
        }
        entry.saved = null;
        StepOutput results = new StepOutput(id, nowMicros);
        Stay stay;
        byte[] state;
        try {
            SavedStay.Woken woken = saved.wake(newStay, nowMicros);
            stay = woken.stay();
            if (otherRevision) {
                stay.republish();
            }
            entry.savedMicros = saved.savedMicros();
            entry.savedPeriod = period(id, woken.savedToMicros());
            woken.newAlarms().forEach(results::onAlarm);
            stay.conclude(results);
            // Whoever takes over next will not warm it up.
            state = results.needSnapshot() || otherRevision ? stateOf(stay) : null;
        } catch (RuntimeException | StackOverflowError failure) {
            return restart(id, entry, null, nowMicros, failure);
        }
        settle(id, entry, stay, results, state);
        return stay;
    }

    private Stay restart(String id, Entry entry, Input.@Nullable Samples samples, long nowMicros, Throwable failure) {
        LOG.error("The analysis of stay {} failed, and goes on from its last snapshot", id, failure);
        outlet.analysisFailed();
        StayStore.Snapshot snapshot = store.snapshot(id);
        Stay stay = newStay.apply(id);
        try {
            if (snapshot != null) {
                StateCodec.restore(StayStore.VERSION, snapshot.state(), stay::transfer);
            }
        } catch (RuntimeException unreadable) {
            Stay partial = stay;
            stay = newStay.apply(id);
            stay.succeed(partial, toldAlarms(id, entry));
        }
        StepOutput results = new StepOutput(id, nowMicros);
        if (samples != null) {
            stay.skip(samples, results);
        }
        stay.recover(results);
        stay.conclude(results);
        settle(id, entry, stay, results, stateOf(stay));
        return stay;
    }

    private List<AlarmRecord> toldAlarms(String id, Entry entry) {
        try {
            if (openAlarms == null || entry.stay != null) {
                openAlarms = readOpenAlarms.get();
            }
            return openAlarms.stream()
                    .filter(alarm -> alarm.getStay().equals(id))
                    .toList();
        } catch (KafkaException unread) {
            LOG.error("The open alarms of stay {} cannot be read back, and stay open at the pager", id, unread);
            return List.of();
        }
    }
}
