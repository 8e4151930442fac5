package org.isoline.processors.stay;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.alarm.Priority;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.state.StateCodec;
import org.isoline.processors.records.StepOutput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Watches the live signal for arrests while a stay's own analysis is still working off a backlog, in order. Each stay
 * gets a copy that jumps to the present. Nothing of the copy is published or saved: only its most urgent rhythm alarms
 * are handed to the stay, which raises them at once and does not raise them again when it gets there.
 */
public final class LiveWatch {
    private static final Logger LOG = LoggerFactory.getLogger(LiveWatch.class);
    private static final long DROPPED_AFTER_MICROS = 60_000_000;
    private static final long LONGEST_AWAITED_MICROS = 3_000_000;
    private static final Set<Condition> WATCHED = Set.of(
            Condition.ASYSTOLE, Condition.VENTRICULAR_RHYTHM, Condition.HEART_RATE_HIGH, Condition.HEART_RATE_LOW);

    private final PartitionStays stays;
    private final Function<String, Stay> newStay;
    private final Map<String, Copy> copies = new HashMap<>();

    private record Copy(Stay stay, long fedMicros) {
        /** What lies between was never sent ahead, so the copy must not wait for it. */
        boolean isLeftBehindBy(Chunk chunk) {
            return chunk.stream().microsAt(chunk.block().firstSample()) - stay.analysedToMicros()
                    > LONGEST_AWAITED_MICROS;
        }
    }

    public LiveWatch(PartitionStays stays, Function<String, Stay> newStay) {
        this.stays = stays;
        this.newStay = newStay;
    }

    public void accept(String id, Input.Samples samples, long nowMicros) {
        if (nowMicros - samples.chunk().arrivedMicros() > DROPPED_AFTER_MICROS) {
            return;
        }
        if (!copies.containsKey(id) || copies.get(id).isLeftBehindBy(samples.chunk())) {
            stays.step(id, nowMicros, (stay, results) -> copy(id, stay, samples, nowMicros));
        }
        Copy copy = copies.remove(id);
        if (copy == null) {
            return;
        }
        StepOutput seen = new StepOutput(id, nowMicros);
        try {
            if (copy.stay().analyse(samples.chunk(), seen) == Reception.TAKEN) {
                stays.step(id, nowMicros, (stay, results) -> stay.heardLive(nowMicros));
            }
            copies.put(id, new Copy(copy.stay(), nowMicros));
        } catch (RuntimeException failure) {
            LOG.debug("The copy of stay {} failed; the stay reports that when it gets there", id, failure);
        }
        for (AlarmEvent event : seen.alarms()) {
            if (WATCHED.contains(event.condition()) && event.priority() == Priority.HIGH) {
                stays.step(id, nowMicros, (stay, results) -> stay.anticipate(samples, event, results));
            }
        }
    }

    /** Drops the copies that no longer get any signal. */
    public void expire(long nowMicros) {
        copies.values().removeIf(copy -> Math.abs(nowMicros - copy.fedMicros()) > DROPPED_AFTER_MICROS);
    }

    /** The copy knows the patient's beats and limits, so it needs no time to learn. */
    private void copy(String id, Stay stay, Input.Samples first, long nowMicros) {
        Stay copy = newStay.apply(id);
        StateCodec.restore(StayStore.VERSION, StateCodec.save(StayStore.VERSION, stay::transfer), copy::transfer);
        Chunk chunk = first.chunk();
        Chunk nothingBefore = new Chunk(chunk.stream(), chunk.block().slice(0, 0), false, chunk.arrivedMicros());
        StepOutput unseen = new StepOutput(id, nowMicros);
        // The first call begins the stream if it is new, and the second gives up all of it that came before.
        copy.analyse(nothingBefore, unseen);
        copy.skip(new Input.Samples(first.bed(), first.ward(), nothingBefore), unseen);
        copies.put(id, new Copy(copy, nowMicros));
    }
}
