package org.isoline.processors.topology;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.ordering.Reception;
import org.isoline.ecg.safety.alarms.Conditions;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.limits.WardLimits;
import org.isoline.processors.records.Micros;
import org.isoline.processors.records.StepOutput;
import org.isoline.processors.stay.EndedStays;
import org.isoline.processors.stay.Input;
import org.isoline.processors.stay.LiveWatch;
import org.isoline.processors.stay.PartitionStays;
import org.isoline.processors.stay.Recoveries;
import org.isoline.processors.stay.SampleLog;
import org.isoline.processors.stay.Stay;
import org.isoline.processors.stay.StayStore;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Heartbeat;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/** Monitors the stays of one partition. It lives from a task's start to its close, on that task's thread. */
final class MonitoringProcessor implements PartitionStays.Outlet {
    private static final Duration TICK = Duration.ofMillis(250);
    private static final long HEARTBEAT_MILLIS = 1000;
    /** For this long after a takeover, results are the first of beds that nobody has been watching. */
    private static final long FIRST_MILLIS = 5000;

    private static final long WAKING_NANOS_PER_TICK = 50_000_000;

    /** A rejected record must itself fit, also where its topic has Kafka's usual limit of 1 MB. */
    private static final int MAX_KEPT_BYTES = 512 << 10;

    private static final int MAX_KEPT_KEY_BYTES = 4096;

    private final ProcessorContext<String, @Nullable SpecificRecord> context;
    private final int partition;
    private final Cluster cluster;
    private final SampleLog log;
    private final Recoveries recoveries;
    private final PartitionActivity activity;
    private final WardLimits limits;
    private final PartitionStays stays;
    private final EndedStays endings;
    private final LiveWatch live;
    private final LiveBedDelays delays = new LiveBedDelays();
    private final long startedMillis;
    private long newestTimestamp;
    private long readUpToMicros;
    private long heartbeatMillis;
    private boolean overloaded;

    MonitoringProcessor(ProcessorContext<String, @Nullable SpecificRecord> context, MonitoringTopology.Parts parts) {
        this.context = context;
        partition = context.taskId().partition();
        cluster = parts.cluster();
        log = parts.log();
        activity = parts.activity();
        startedMillis = context.currentSystemTimeMs();
        newestTimestamp = startedMillis;
        limits = WardLimits.inStore(parts.limits(), context.getStateStore(MonitoringTopology.LIMITS));
        StayStore store = new StayStore(
                context.getStateStore(MonitoringTopology.STAYS), context.getStateStore(MonitoringTopology.PROGRESS));
        endings = new EndedStays(store);
        Function<String, Stay> newStay = id -> new Stay(id, parts.monitors().apply(id), limits::of);
        stays = new PartitionStays(store, newStay, this);
        recoveries = parts.recoveries();
        stays.load(log, recoveries, partition, limits::of);
        live = new LiveWatch(stays, newStay);
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        context.schedule(
                Duration.ofMillis(CommitPace.CHECK_MILLIS), PunctuationType.WALL_CLOCK_TIME, this::commitIfDue);
    }

    void accept(RawInput delivery) {
        RecordMetadata source = context.recordMetadata().orElseThrow();
        String id = InputDecoder.text(delivery.key());
        Optional<String> refusal;
        if (delivery.input() instanceof Input.Samples samples) {
            newestTimestamp = delivery.timestamp();
            CommitPace.ofThisThread().analysed(newestTimestamp, overloaded, context.currentSystemTimeMs());
            refusal = take(id, samples, source.offset());
        } else if (delivery.input() instanceof Input.Live copy) {
            if (!endings.bars(id, copy.samples().chunk().arrivedMicros())) {
                live.accept(id, copy.samples(), nowMicros());
            }
            refusal = Optional.empty();
        } else if (delivery.input() instanceof Input.Order order) {
            refusal = obey(id, order.command());
        } else if (delivery.input() instanceof Input.Admission admission) {
            refusal = admit(id, admission.patient());
        } else {
            refusal = Optional.of(((Input.Unusable) delivery.input()).reason());
        }
        refusal.ifPresent(reason -> reject(delivery, source, reason));
        commitIfDue(context.currentSystemTimeMs());
    }

    private void commitIfDue(long nowMillis) {
        if (CommitPace.ofThisThread().isDue(nowMillis)) {
            context.commit();
        }
    }

    private Optional<String> take(String id, Input.Samples samples, long offset) {
        if (endings.bars(id, samples.chunk().arrivedMicros())) {
            return Optional.of("the stay has ended");
        }
        Reception[] reception = {Reception.TAKEN};
        boolean analysed = stays.step(id, samples, offset, nowMicros(), (stay, results) -> {
            stay.postponeAdvice(overloaded);
            reception[0] = stay.accept(samples, results);
            if (results.alarms().stream().anyMatch(event -> event.kind() == AlarmEvent.Kind.RAISED)) {
                activity.raisedAfter(nowMicros() - samples.chunk().arrivedMicros());
            }
        });
        if (!analysed) {
            return Optional.of("analysis failed on these samples");
        }
        activity.received(reception[0]);
        if (reception[0] == Reception.TAKEN) {
            delays.analysed(id, samples.chunk(), nowMicros());
        }
        return switch (reception[0]) {
            case TAKEN, DUPLICATE -> Optional.empty();
            case TOO_LATE -> Optional.of("the samples came after analysis had given them up as a gap");
            case SUPERSEDED -> Optional.of("another stream of this stay is still sending");
        };
    }

    private Optional<String> obey(String id, Command command) {
        CommandKind kind = command.getKind();
        if (kind == CommandKind.NEW_PATIENT) {
            return end(id, Micros.of(command.getIssuedAt()));
        }
        if (!stays.has(id) && kind != CommandKind.REPORT_FAULT) {
            boolean moot = kind == CommandKind.ACKNOWLEDGE || kind == CommandKind.CLEAR_FAULT;
            return moot ? Optional.empty() : Optional.of("no such stay is being monitored");
        }
        boolean refusal = Condition.NO_DATA.name().equals(command.getCondition());
        if (refusal && endings.bars(id, Micros.of(command.getIssuedAt()))) {
            return Optional.empty();
        }
        return step(id, (stay, results) -> stay.obey(command, results));
    }

    private Optional<String> admit(String id, @Nullable Patient patient) {
        if (patient == null) {
            return stays.has(id) ? end(id, nowMicros()) : Optional.empty();
        }
        long updatedMicros = Micros.of(patient.getUpdatedAt());
        if (patient.getEndedAt() != null) {
            return end(id, updatedMicros);
        }
        return endings.bars(id, updatedMicros)
                ? Optional.empty()
                : step(id, (stay, results) -> stay.admit(patient, results));
    }

    private Optional<String> end(String id, long endedMicros) {
        if (!endings.add(id, Math.min(endedMicros, nowMicros())) || !stays.has(id)) {
            return Optional.empty();
        }
        // The analysis is begun anew after two failures, so that the third attempt does not depend on it.
        return step(id, Stay::end).flatMap(failed -> step(id, Stay::end)).flatMap(failed -> step(id, Stay::end));
    }

    private Optional<String> step(String id, BiConsumer<Stay, StepOutput> step) {
        return stays.step(id, nowMicros(), step) ? Optional.empty() : Optional.of("analysis failed on this record");
    }

    private void tick(long nowMillis) {
        Optional<SampleLog.Reach> reach = log.reach(partition, stays.nextOffset());
        reach.filter(SampleLog.Reach::settled).ifPresent(known -> readUpToMicros = known.millis() * 1000);
        limits.refresh();
        if (activity.takeRequestToRestate(partition)) {
            stays.stepAll(nowMicros(), () -> true, Stay::restateAlarms);
        }
        long wakeUntil = System.nanoTime() + WAKING_NANOS_PER_TICK;
        stays.stepAll(
                nowMicros(),
                () -> System.nanoTime() - wakeUntil < 0,
                (stay, results) -> stay.tick(readUpToMicros, results));
        if (Math.abs(nowMillis - heartbeatMillis) >= HEARTBEAT_MILLIS) {
            heartbeatMillis = nowMillis;
            endings.expire(nowMicros());
            live.expire(nowMicros());
            long reachedMillis = reach.map(SampleLog.Reach::millis).orElse(Math.min(newestTimestamp, startedMillis));
            Heartbeat heartbeat = new Heartbeat(
                    partition,
                    Instant.ofEpochMilli(nowMillis),
                    Math.max(0, nowMillis - reachedMillis),
                    stays.beds(),
                    delays.medianMillis(nowMicros()),
                    delays.liveBeds());
            activity.beat(heartbeat);
            overloaded = activity.isOverloaded();
            send(Topics.HEARTBEATS, Integer.toString(partition), heartbeat);
        }
    }

    private void reject(RawInput delivery, RecordMetadata source, String reason) {
        if (source.topic().equals(cluster.nameOf(Topics.SAMPLES))) {
            stays.reached(source.offset());
            String id = InputDecoder.text(delivery.key());
            if (delivery.input() instanceof Input.Unusable && stays.has(id)) {
                stays.step(id, nowMicros(), (stay, results) -> stay.rejected(reason, results));
            }
        }
        boolean mayNamePatient = source.topic().equals(cluster.nameOf(Topics.PATIENTS));
        ByteBuffer key = kept(delivery.key(), MAX_KEPT_KEY_BYTES);
        activity.rejected();
        send(
                Topics.REJECTED,
                key == null ? "" : InputDecoder.text(delivery.key()),
                new RejectedRecord(
                        source.topic(),
                        source.partition(),
                        source.offset(),
                        Micros.instant(nowMicros()),
                        reason,
                        key,
                        mayNamePatient ? null : kept(delivery.value(), MAX_KEPT_BYTES)));
    }

    private static @Nullable ByteBuffer kept(byte @Nullable [] bytes, int maxBytes) {
        return bytes == null || bytes.length > maxBytes ? null : ByteBuffer.wrap(bytes);
    }

    @Override
    public void publish(String stay, StepOutput results) {
        results.outputs().forEach(output -> send(output.topic(), stay, output.value()));
        boolean urgent = !results.outputs().isEmpty() && context.currentSystemTimeMs() - startedMillis < FIRST_MILLIS;
        for (AlarmEvent event : results.alarms()) {
            activity.told(event);
            urgent |= Conditions.lethal(event.condition(), event.priority());
        }
        if (urgent) {
            CommitPace.ofThisThread().hurry();
        }
    }

    @Override
    public void analysisFailed() {
        activity.analysisFailed();
    }

    private void send(Topic<?> topic, String key, @Nullable SpecificRecord value) {
        CommitPace.ofThisThread().published();
        context.forward(new Record<>(key, value, context.currentSystemTimeMs()), MonitoringTopology.sinkOf(topic));
    }

    private long nowMicros() {
        return context.currentSystemTimeMs() * 1000;
    }

    void close() {
        activity.left(partition);
        recoveries.left(partition);
    }
}
