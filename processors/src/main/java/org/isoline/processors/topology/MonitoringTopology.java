package org.isoline.processors.topology;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.processors.limits.ConfiguredLimits;
import org.isoline.processors.limits.LimitsUpdater;
import org.isoline.processors.stay.Input;
import org.isoline.processors.stay.Recoveries;
import org.isoline.processors.stay.SampleLog;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;

/**
 * Samples, commands and patients in; beats, trends, episodes, findings and alarms out. It is one sub-topology, so
 * samples cross Kafka once and an alarm costs one commit.
 */
public final class MonitoringTopology {
    // The stores' names are part of their changelogs' names, and so must never change.
    public static final String STAYS = "stays";
    public static final String PROGRESS = "progress";
    public static final String LIMITS = "limits";
    public static final List<String> LOGGED_STORES = List.of(STAYS, PROGRESS);

    private static final String MONITOR = "monitor";
    private static final List<Topic<?>> RESULTS = List.of(
            Topics.BEATS,
            Topics.TRENDS,
            Topics.COMPLEXES,
            Topics.REFERENCES,
            Topics.PRIORS,
            Topics.EPISODES,
            Topics.RHYTHMS,
            Topics.FINDINGS,
            Topics.ALARMS,
            Topics.STAYS,
            Topics.HEARTBEATS,
            Topics.REJECTED);

    /** Timestamps only interleave the inputs. The default extractor would stop at a record that has none. */
    private static final TimestampExtractor ARRIVAL = (record, partitionTime) -> Math.max(0, record.timestamp());

    /** Of the records that wait, Streams takes the one with the lowest timestamp. */
    private static final TimestampExtractor FIRST = (record, partitionTime) -> 0;

    /** What every partition's monitoring shares. {@code monitors} makes a new monitor for a stay's id. */
    public record Parts(
            Cluster cluster,
            Function<String, StayMonitor> monitors,
            ConfiguredLimits limits,
            SampleLog log,
            Recoveries recoveries,
            PartitionActivity activity,
            int threadPriority) {}

    private interface Reader {
        Input read(byte @Nullable [] key, byte @Nullable [] value, int partition);
    }

    private MonitoringTopology() {}

    public static Topology build(Parts parts) {
        Cluster cluster = parts.cluster();
        InputDecoder intake = new InputDecoder(cluster);
        Topology topology = new Topology();
        topology.addProcessor(
                        MONITOR,
                        () -> new MonitorNode(parts),
                        read(topology, cluster, Topics.SAMPLES, intake::samples),
                        read(topology, cluster, Topics.LIVE, intake::live),
                        read(topology, cluster, Topics.COMMANDS, intake::command),
                        read(topology, cluster, Topics.PATIENTS, intake::patient))
                .addStateStore(store(Stores.persistentKeyValueStore(STAYS)), MONITOR)
                .addStateStore(store(Stores.persistentKeyValueStore(PROGRESS)).withCachingEnabled(), MONITOR)
                .addGlobalStore(
                        store(Stores.inMemoryKeyValueStore(LIMITS)).withLoggingDisabled(),
                        "from-limits",
                        ARRIVAL,
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        cluster.nameOf(Topics.LIMITS),
                        "keep-limits",
                        () -> new LimitsUpdater(cluster, parts.activity()));
        RESULTS.forEach(topic -> write(topology, cluster, topic));
        return topology;
    }

    static String sinkOf(Topic<?> topic) {
        return topic.name();
    }

    private static String read(Topology topology, Cluster cluster, Topic<?> topic, Reader reader) {
        String source = "from-" + topic.name();
        String node = "read-" + topic.name();
        topology.addSource(
                        AutoOffsetReset.earliest(),
                        source,
                        topic.equals(Topics.LIVE) ? FIRST : ARRIVAL,
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        cluster.nameOf(topic))
                .addProcessor(node, () -> new ReadNode(reader), source);
        return node;
    }

    private static <V extends SpecificRecord> void write(Topology topology, Cluster cluster, Topic<V> topic) {
        topology.addSink(
                sinkOf(topic),
                cluster.nameOf(topic),
                new StringSerializer(),
                cluster.codec(topic).serde().serializer(),
                MONITOR);
    }

    private static StoreBuilder<KeyValueStore<String, byte[]>> store(KeyValueBytesStoreSupplier supplier) {
        return Stores.keyValueStoreBuilder(supplier, Serdes.String(), Serdes.ByteArray());
    }

    private static final class ReadNode extends ContextualProcessor<byte[], byte[], byte[], RawInput> {
        private final Reader reader;

        ReadNode(Reader reader) {
            this.reader = reader;
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            Input input =
                    reader.read(record.key(), record.value(), context().taskId().partition());
            context().forward(record.withValue(new RawInput(input, record.key(), record.value(), record.timestamp())));
        }
    }

    /** Streams reuses a node after an aborted transaction, so all that is on the heap is dropped at each close. */
    private static final class MonitorNode implements Processor<byte[], RawInput, String, @Nullable SpecificRecord> {
        private final Parts parts;
        private @Nullable MonitoringProcessor monitoring;
        private Predicate<RawInput> isNew = input -> true;

        MonitorNode(Parts parts) {
            this.parts = parts;
        }

        @Override
        @SuppressWarnings("ThreadPriorityCheck") // No result depends on it, only where signal waits under overload.
        public void init(ProcessorContext<String, @Nullable SpecificRecord> context) {
            Thread.currentThread().setPriority(parts.threadPriority());
            monitoring = new MonitoringProcessor(context, parts);
            ReadPositions positions = new ReadPositions(context.getStateStore(PROGRESS));
            isNew = input -> input.input() instanceof Input.Live
                    || positions.advanceTo(
                            context.recordMetadata().orElseThrow(), input.timestamp(), context.currentSystemTimeMs());
        }

        @Override
        public void process(Record<byte[], RawInput> record) {
            if (isNew.test(record.value())) {
                Objects.requireNonNull(monitoring).accept(record.value());
            }
        }

        @Override
        public void close() {
            if (monitoring != null) {
                monitoring.close();
            }
            monitoring = null;
        }
    }
}
