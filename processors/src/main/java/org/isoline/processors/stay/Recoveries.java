package org.isoline.processors.stay;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.topology.InputDecoder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gathers what a partition's stays need to come back. A standby can do that, and wake them, while Kafka is still
 * waiting for their processor's session to end. That work is used only if the stored state then proves to be the very
 * same, so it can change no result. Thread-safe.
 */
public final class Recoveries {
    private static final Logger LOG = LoggerFactory.getLogger(Recoveries.class);

    private final SampleLog log;
    private final InputDecoder intake;
    private final Function<String, StayMonitor> monitors;
    private final Map<Integer, Preparation> prepared = new HashMap<>();
    private final Set<Integer> running = new HashSet<>();

    /** @param whole false if some samples could not be read in time */
    record Recovery(StayStore.Contents from, Map<String, SavedStay> stays, boolean whole) {}

    private static final class Preparation {
        final StayStore.Progress progress;
        volatile @Nullable Recovery recovery;
        volatile boolean wanted = true;

        /** Waking does not ask for them, and they belong to the task that takes the stays over. */
        volatile @Nullable Function<String, Limits> limitsOfWard;

        Preparation(StayStore.Progress progress) {
            this.progress = progress;
        }

        Limits limitsOf(String ward) {
            return Objects.requireNonNull(limitsOfWard).apply(ward);
        }
    }

    public Recoveries(Cluster cluster, SampleLog log, Function<String, StayMonitor> monitors) {
        this.log = log;
        this.monitors = monitors;
        intake = new InputDecoder(cluster);
    }

    /** Wakes the stays in a standby's copy of the stores, until they are taken over or {@link #drop dropped}. */
    public void prepare(
            int partition,
            ReadOnlyKeyValueStore<String, byte[]> stays,
            ReadOnlyKeyValueStore<String, byte[]> progress,
            long nowMicros) {
        Preparation own = new Preparation(StayStore.progressIn(progress));
        if (!begin(partition, own)) {
            return;
        }
        LOG.info("Partition {} has stopped, and this standby begins to recover its beds", partition);
        Recovery recovery = read(partition, StayStore.contentsOf(stays, progress));
        own.recovery = recovery;
        for (SavedStay saved : recovery.stays().values()) {
            if (!own.wanted || !recovery.whole()) {
                return;
            }
            try {
                saved.wake(id -> new Stay(id, monitors.apply(id), own::limitsOf), nowMicros);
            } catch (RuntimeException | StackOverflowError failure) {
                LOG.debug("A stay cannot be woken ahead; whoever takes it over reports that", failure);
            }
        }
    }

    /** For a partition whose processor is at work after all. False if nothing had been prepared. */
    public synchronized boolean drop(int partition) {
        return remove(partition) != null;
    }

    /** For a partition that this processor has given up. */
    public synchronized void left(int partition) {
        running.remove(partition);
    }

    /** For the task that begins to run this partition. */
    Recovery takeOver(int partition, StayStore store, Function<String, Limits> limitsOfWard) {
        Preparation ahead = startRunning(partition);
        try {
            return recover(partition, store, ahead, limitsOfWard);
        } catch (RuntimeException failure) {
            left(partition);
            throw failure;
        }
    }

    private Recovery recover(
            int partition, StayStore store, @Nullable Preparation ahead, Function<String, Limits> limitsOfWard) {
        StayStore.Contents contents = store.contents();
        Recovery recovery = ahead == null ? null : ahead.recovery;
        if (ahead == null
                || recovery == null
                || !recovery.whole()
                || !recovery.from().sameAs(contents)) {
            return read(partition, contents);
        }
        ahead.limitsOfWard = limitsOfWard;
        // Its stays keep it, for their limits.
        ahead.recovery = null;
        return recovery;
    }

    private synchronized boolean begin(int partition, Preparation next) {
        Preparation last = prepared.get(partition);
        if (running.contains(partition) || (last != null && last.progress.equals(next.progress))) {
            return false;
        }
        remove(partition);
        prepared.put(partition, next);
        return true;
    }

    private synchronized @Nullable Preparation startRunning(int partition) {
        running.add(partition);
        return remove(partition);
    }

    private @Nullable Preparation remove(int partition) {
        Preparation removed = prepared.remove(partition);
        if (removed != null) {
            removed.wanted = false;
        }
        return removed;
    }

    private Recovery read(int partition, StayStore.Contents contents) {
        StayStore.Progress progress = contents.progress();
        Map<String, SavedStay> stays = new LinkedHashMap<>();
        contents.snapshots().forEach((id, snapshot) -> stays.put(id, new SavedStay(id, snapshot)));
        long warmUpRecords = progress.workingRevision() == monitors.apply("").workingRevision()
                ? 0
                : (long) SavedStay.WARM_UP_CHUNKS * stays.size();
        long from = Math.max(0, Math.min(progress.rereadFrom(), progress.nextOffset()) - warmUpRecords);
        boolean whole = stays.isEmpty()
                || from >= progress.nextOffset()
                || log.reread(partition, from, progress.nextOffset(), record -> {
                    SavedStay stay = stays.get(InputDecoder.text(record.key()));
                    if (stay != null
                            && intake.samples(record.key(), record.value(), partition)
                                    instanceof Input.Samples samples) {
                        stay.add(samples.chunk(), record.offset(), record.timestamp() * 1000, progress.rereadFrom());
                    }
                });
        return new Recovery(contents, stays, whole);
    }
}
