package org.isoline.processors.topology;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.limits.ConfiguredLimits;
import org.isoline.processors.limits.LimitsUpdater;
import org.isoline.processors.records.ToldAlarms;
import org.isoline.processors.stay.Input;
import org.isoline.processors.stay.Recoveries;
import org.isoline.processors.stay.SampleLog;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;

/**
 * One partition's monitoring on a mock clock. Unlike Streams' test driver it can crash: the heap is dropped, and only
 * the stores and the samples topic are left, as for a processor that takes over.
 */
final class DrivenPartition implements SampleLog {
    static final Instant START = Instant.parse("2026-03-01T08:00:00Z");

    final KeyValueStore<String, byte[]> stays = store(MonitoringTopology.STAYS);
    final KeyValueStore<String, byte[]> progress = store(MonitoringTopology.PROGRESS);
    final List<ConsumerRecord<byte[], byte[]>> samples = new ArrayList<>();
    Function<String, StayMonitor> monitors = StayMonitor::new;
    ConfiguredLimits configured = ConfiguredLimits.DEFAULT;
    Instant now = START;
    boolean lagging;
    long recordsReread;

    private final Cluster cluster;
    private final InputDecoder intake;
    final PartitionActivity activity = new PartitionActivity(new SimpleMeterRegistry(), Clock.systemUTC());
    private final KeyValueStore<String, byte[]> limits = store(MonitoringTopology.LIMITS);
    private final List<MockProcessorContext.CapturedForward<? extends String, ? extends SpecificRecord>> sent =
            new ArrayList<>();
    private MockProcessorContext<String, SpecificRecord> context = new MockProcessorContext<>();
    private Optional<Reach> reach = Optional.empty();
    private MonitoringProcessor monitoring;

    DrivenPartition(Cluster cluster) {
        this.cluster = cluster;
        intake = new InputDecoder(cluster);
        crash();
    }

    private static KeyValueStore<String, byte[]> store(String name) {
        KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(name), Serdes.String(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(new MockProcessorContext<>().getStateStoreContext(), store);
        return store;
    }

    void crash() {
        takeOver(new Recoveries(cluster, this, monitors));
    }

    /** Another processor, which has begun to wake the stays as they are stored just now. */
    Recoveries standBy() {
        Recoveries standby = new Recoveries(cluster, this, monitors);
        standby.prepare(0, stays, progress, now.toEpochMilli() * 1000);
        return standby;
    }

    void takeOver(Recoveries recoveries) {
        sent.addAll(context.forwarded());
        context = new MockProcessorContext<>();
        List.of(stays, progress, limits).forEach(context::addStateStore);
        context.setCurrentSystemTimeMs(now.toEpochMilli());
        monitoring = new MonitoringProcessor(
                context,
                new MonitoringTopology.Parts(
                        cluster, monitors, configured, this, recoveries, activity, Thread.NORM_PRIORITY));
    }

    /** Sends each chunk at its time of arrival. */
    void play(List<SampleChunk> chunks) {
        for (SampleChunk chunk : chunks) {
            while (now.isBefore(chunk.getArrivedAt())) {
                pass(1);
            }
            send(chunk);
        }
    }

    void pass(int seconds) {
        for (int i = 0; i < seconds; i++) {
            now = now.plusSeconds(1);
            context.setCurrentSystemTimeMs(now.toEpochMilli());
            context.scheduledPunctuators().get(0).getPunctuator().punctuate(now.toEpochMilli());
        }
    }

    void send(SampleChunk chunk) {
        sendSamples(chunk.getStay(), cluster.codec(Topics.SAMPLES).encode(chunk));
    }

    void sendSamples(String stay, byte[] value) {
        byte[] key = stay == null ? null : bytes(stay);
        int offset = samples.size();
        samples.add(new ConsumerRecord<>(
                "",
                0,
                offset,
                now.toEpochMilli(),
                TimestampType.CREATE_TIME,
                0,
                0,
                key,
                value,
                new RecordHeaders(),
                Optional.empty()));
        deliver(Topics.SAMPLES, offset, intake.samples(key, value, 0), key, value);
    }

    void sendLive(SampleChunk chunk) {
        byte[] key = bytes(chunk.getStay());
        byte[] value = cluster.codec(Topics.LIVE).encode(chunk);
        deliver(Topics.LIVE, 0, intake.live(key, value, 0), key, value);
    }

    void send(Command command) {
        byte[] key = bytes(command.getStay());
        byte[] value = cluster.codec(Topics.COMMANDS).encode(command);
        deliver(Topics.COMMANDS, 0, intake.command(key, value, 0), key, value);
    }

    void send(String stay, Patient patient) {
        byte[] value = patient == null ? null : cluster.codec(Topics.PATIENTS).encode(patient);
        deliver(Topics.PATIENTS, 0, intake.patient(bytes(stay), value, 0), bytes(stay), value);
    }

    void setLimits(Command command) {
        MockProcessorContext<Void, Void> global = new MockProcessorContext<>();
        global.addStateStore(limits);
        LimitsUpdater keeping = new LimitsUpdater(cluster, activity);
        keeping.init(global);
        keeping.process(
                new Record<>(command.getStay(), cluster.codec(Topics.LIMITS).encode(command), 0));
    }

    private void deliver(Topic<?> topic, long offset, Input input, byte[] key, byte[] value) {
        context.setRecordMetadata(cluster.nameOf(topic), 0, offset);
        monitoring.accept(new RawInput(input, key, value, now.toEpochMilli()));
    }

    /** Everything that has gone to this topic; null stands for a deletion. */
    <V extends SpecificRecord> List<V> read(Topic<V> topic) {
        return Stream.concat(sent.stream(), context.forwarded().stream())
                .filter(forward -> forward.childName().orElseThrow().equals(MonitoringTopology.sinkOf(topic)))
                .map(forward -> topic.type().cast(forward.record().value()))
                .toList();
    }

    /** As {@link #read}, and then forgets all that has been sent. */
    <V extends SpecificRecord> List<V> drain(Topic<V> topic) {
        List<V> records = read(topic);
        sent.clear();
        context.resetForwards();
        return records;
    }

    <V extends SpecificRecord> V last(Topic<V> topic) {
        List<V> all = read(topic);
        return all.get(all.size() - 1);
    }

    /** Such as {@code A raised NO_DATA}. */
    List<String> alarmStory() {
        return read(Topics.ALARMS).stream()
                .map(alarm -> alarm.getBed() + " " + alarm.getEvent() + " " + alarm.getCondition())
                .toList();
    }

    List<String> storedKeys() {
        List<String> keys = new ArrayList<>();
        try (var all = stays.all()) {
            all.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    @Override
    public boolean reread(
            int partition, long fromOffset, long toOffset, Consumer<ConsumerRecord<byte[], byte[]>> each) {
        recordsReread = toOffset - fromOffset;
        samples.stream()
                .filter(record -> record.offset() >= fromOffset && record.offset() < toOffset)
                .forEach(each);
        return true;
    }

    @Override
    public Collection<AlarmRecord> openAlarms(int partition) {
        Map<String, AlarmRecord> open = new LinkedHashMap<>();
        read(Topics.ALARMS).forEach(alarm -> ToldAlarms.follow(open, alarm));
        return open.values();
    }

    @Override
    public Optional<Reach> reach(int partition, long nextOffset) {
        if (!lagging) {
            reach = Optional.of(new Reach(now.toEpochMilli(), true));
        }
        return reach;
    }

    private static byte[] bytes(String key) {
        return key.getBytes(StandardCharsets.UTF_8);
    }
}
