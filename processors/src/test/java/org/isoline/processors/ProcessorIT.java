package org.isoline.processors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import com.sun.net.httpserver.HttpServer;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.st.Beat;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.RejectedRecord;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The whole role, on a real broker and RocksDB. */
class ProcessorIT {
    private static final ProcessorSettings SETTINGS = ProcessorSettings.DEFAULT.withThreads(1);

    private final List<AlarmRecord> alarms = new CopyOnWriteArrayList<>();
    private final List<BeatBatch> batches = new CopyOnWriteArrayList<>();
    private final List<RejectedRecord> rejected = new CopyOnWriteArrayList<>();
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private Cluster cluster;
    private Publisher publisher;

    @TempDir
    Path folder;

    @AfterEach
    void closeAll() throws Exception {
        for (AutoCloseable part : open) {
            part.close();
        }
    }

    @Test
    void handingOverAndLosingTheStateFolderInMidEpisodeChangeNoResult() {
        connect(TestCluster.fresh(2));
        Script script = ProcessedWard.infarction(1);
        Instant start = Instant.ofEpochSecond(Instant.now().getEpochSecond());
        List<SampleChunk> chunks = ProcessedWard.chunks("a", script, start);
        Processor first = start("first", new SimpleMeterRegistry());
        analyse(chunks.subList(0, 85));
        Processor second = start("second", new SimpleMeterRegistry());
        first.close();
        analyse(chunks.subList(85, 125));
        second.close();
        start("empty", new SimpleMeterRegistry());
        analyse(chunks.subList(125, 180));

        List<Long> beats = new ArrayList<>();
        List<String> events = new ArrayList<>();
        SampleStream stream = new SampleStream("1", start.toEpochMilli() * 1000, script.layout());
        new StayMonitor("a").accept(Chunk.recorded(stream, script.block()), new StayListener() {
            @Override
            public void onBeat(Beat beat, Complex single) {
                beats.add(beat.atMicros());
            }

            @Override
            public void onAlarm(AlarmEvent event) {
                events.add(event.alarmId() + " " + event.kind().label());
            }
        });
        assertThat(batches)
                .flatMap(BeatBatch::getBeats)
                .map(BeatRecord::getAtMicros)
                .isEqualTo(beats);
        // A slow machine can make the test itself fall silent.
        assertThat(alarms)
                .filteredOn(alarm -> !alarm.getCondition().equals("NO_DATA"))
                .map(alarm -> alarm.getAlarmId() + " " + alarm.getEvent())
                .isNotEmpty()
                .isEqualTo(events);
    }

    @Test
    void silenceAfterATransactionalProducerAlarmsByTheHospitalsLimitAndCanBeAcknowledged() throws Exception {
        connect(TestCluster.fresh(2));
        MeterRegistry meters = new SimpleMeterRegistry();
        Processor processor = start("only", meters);
        publisher
                .send(
                        Topics.LIMITS,
                        "hospital",
                        ProcessedWard.command(CommandKind.SET_LIMITS, "hospital", Instant.now())
                                .setLimits(Map.of("noDataSeconds", 5.0))
                                .build())
                .get();
        byte[] chunk = cluster.codec(Topics.SAMPLES)
                .encode(ProcessedWard.chunks("a", ProcessedWard.infarction(1), Instant.now())
                        .get(0));
        Map<String, Object> properties = cluster.clientProperties();
        properties.put("transactional.id", cluster.groupId("device"));
        try (var producer = new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            for (int partition = 0; partition < 2; partition++) {
                producer.send(new ProducerRecord<>(cluster.nameOf(Topics.SAMPLES), partition, "a", chunk))
                        .get();
            }
            producer.commitTransaction();
        }
        await(() -> !alarms.isEmpty());
        String alarmId = alarms.get(0).getAlarmId();
        publisher
                .send(
                        Topics.COMMANDS,
                        "a",
                        ProcessedWard.command(CommandKind.ACKNOWLEDGE, "a", Instant.now())
                                .setAlarmId(alarmId)
                                .build())
                .get();
        await(() -> alarms.size() == 2);

        assertThat(alarms).extracting(AlarmRecord::getEvent).containsExactly("raised", "acknowledged");
        assertThat(alarms.get(0).getRule()).isEqualTo("silent for 5 s");
        assertThat(rejected)
                .singleElement()
                .extracting(RejectedRecord::getReason)
                .asString()
                .contains("murmur2_random");
        assertThat(meters.get("isoline.processor.beds").gauge().value()).isEqualTo(1);
        assertThat(meters.get("isoline.processor.rejected").counter().count()).isEqualTo(1);
        processor.close();
        assertThat(processor.whyNotReady()).isPresent();
    }

    @Test
    void aRegistryThatAnswers503ForLongerThanATransactionLosesNothingAndShowsInReadiness() throws Exception {
        ClusterSettings direct = TestCluster.freshSettings().withPartitions(1);
        connect(new Cluster(direct));
        AtomicBoolean away = new AtomicBoolean();
        Cluster proxied = new Cluster(ClusterSettings.of(
                direct.kafka().get("bootstrap.servers"),
                registryThatCanBeAway(direct.registry().get("schema.registry.url"), away),
                direct.prefix()));
        open.push(proxied);
        proxied.createTopics();
        Processor processor = Processor.start(proxied, SETTINGS, folder, new SimpleMeterRegistry());
        open.push(processor);
        await(() -> processor.whyNotReady().isEmpty());
        List<SampleChunk> chunks = ProcessedWard.chunks("a", ProcessedWard.infarction(1), Instant.now())
                .subList(0, 20);
        int newSchemaId = registerAnotherSampleSchema(direct);

        away.set(true);
        for (SampleChunk chunk : chunks) {
            byte[] value = cluster.codec(Topics.SAMPLES).encode(chunk);
            if (chunk.getFirstSample() > 0) {
                ByteBuffer.wrap(value).putInt(1, newSchemaId);
            }
            publisher.sendEncoded(Topics.SAMPLES, "a", value).get();
        }
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .during(Duration.ofSeconds(3))
                .until(() -> processor.whyNotReady().isPresent());
        away.set(false);

        await(() -> batches.size() >= chunks.size() && processor.whyNotReady().isEmpty());
        assertThat(batches)
                .extracting(BeatBatch::getAnalysedToMicros)
                .hasSameSizeAs(chunks)
                .doesNotHaveDuplicates();
        assertThat(rejected).isEmpty();
    }

    @Test
    void anArrestInTheLiveSignalIsRaisedAheadOfTheBacklogAndNotAgainWhenAnalysisGetsThere() {
        connect(TestCluster.fresh(1));
        Script script = Script.patient(1)
                .leads("II")
                .sinus(Duration.ofSeconds(100))
                .asystole(Duration.ofSeconds(20))
                .sinus(Duration.ofSeconds(30));
        List<SampleChunk> chunks =
                ProcessedWard.chunks("a", script, Instant.now().minusSeconds(100));
        start("only", new SimpleMeterRegistry());
        analyse(chunks.subList(0, 20));

        // The heart stopped during the outage, so the live signal has not one beat.
        chunks.subList(105, 115)
                .forEach(chunk -> publisher.send(Topics.LIVE, "a", chunk).join());
        await(() -> !asystoles().isEmpty());
        assertThat(batches).hasSize(20);
        analyse(chunks.subList(20, 150));

        await(() -> asystoles().stream().anyMatch(alarm -> alarm.getState().equals("latched")));
        assertThat(asystoles())
                .extracting(AlarmRecord::getEvent)
                .startsWith("raised")
                .containsOnlyOnce("raised")
                .doesNotContain("escalated");
        assertThat(asystoles().get(0).getLate()).isFalse();
    }

    /** Past the end is where a power cut leaves the offset, and 0 is where a consumer goes from there. */
    @ParameterizedTest
    @ValueSource(longs = {1000, 0})
    void aCommittedOffsetThatIsNoLongerRightRepeatsNothing(long offset) {
        connect(TestCluster.fresh(1));
        Script script = Script.patient(1).leads("II").sinus(Duration.ofSeconds(1));
        List<SampleChunk> streams = IntStream.range(0, 21)
                .mapToObj(restart -> SampleChunk.newBuilder(
                                ProcessedWard.chunks("a", script, Instant.now().minusSeconds(60 - 2 * restart))
                                        .get(0))
                        .setStream("stream " + restart)
                        .build())
                .toList();
        Processor first = start("only", new SimpleMeterRegistry());
        analyse(streams.subList(0, 20));
        first.close();
        try (Admin admin = cluster.admin()) {
            Map<TopicPartition, OffsetAndMetadata> wrong =
                    Map.of(new TopicPartition(cluster.nameOf(Topics.SAMPLES), 0), new OffsetAndMetadata(offset));
            Awaitility.await()
                    .atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .untilAsserted(() -> admin.alterConsumerGroupOffsets(cluster.groupId(Processor.ROLE), wrong)
                            .all()
                            .get());
        }

        MeterRegistry meters = new SimpleMeterRegistry();
        start("only", meters);
        analyse(streams.subList(20, 21));

        assertThat(meters.get("isoline.processor.chunks").counters().stream()
                        .mapToDouble(Counter::count)
                        .sum())
                .isOne();
    }

    private List<AlarmRecord> asystoles() {
        return alarms.stream()
                .filter(alarm -> alarm.getCondition().equals("ASYSTOLE"))
                .toList();
    }

    private int registerAnotherSampleSchema(ClusterSettings settings) {
        Schema schema = new Schema.Parser().parse(SampleChunk.getClassSchema().toString());
        schema.addProp("vendor", "another");
        try (RegistryClient registry = new RegistryClient(settings.registry())) {
            return registry.idOf(cluster.nameOf(Topics.SAMPLES) + "-value", schema);
        }
    }

    private String registryThatCanBeAway(String realUrl, AtomicBoolean away) throws IOException {
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", exchange -> {
            try (exchange) {
                if (away.get()) {
                    exchange.sendResponseHeaders(503, -1);
                    return;
                }
                var real = (HttpURLConnection)
                        URI.create(realUrl + exchange.getRequestURI()).toURL().openConnection();
                if (exchange.getRequestMethod().equals("POST")) {
                    real.setRequestProperty("Content-Type", RegistryClient.CONTENT_TYPE);
                    real.setDoOutput(true);
                    exchange.getRequestBody().transferTo(real.getOutputStream());
                }
                exchange.sendResponseHeaders(real.getResponseCode(), 0);
                real.getInputStream().transferTo(exchange.getResponseBody());
            }
        });
        proxy.start();
        open.push(() -> proxy.stop(0));
        return "http://127.0.0.1:" + proxy.getAddress().getPort();
    }

    private void connect(Cluster fresh) {
        cluster = fresh;
        open.push(cluster);
        cluster.createTopics();
        publisher = cluster.publisher();
        open.push(publisher);
        open.push(cluster.follow("test")
                .fromStart(Topics.ALARMS, record -> alarms.add(record.value()))
                .fromStart(Topics.BEATS, record -> batches.add(record.value()))
                .fromStart(Topics.REJECTED, record -> rejected.add(record.value()))
                .start());
    }

    @Test
    void aTakeoverEndsTheFormerOwnersTransactionAndNoOther() {
        connect(TestCluster.fresh(1));
        start("first", new SimpleMeterRegistry()).close();
        KafkaProducer<String, byte[]> other = inTransaction("other", cluster.nameOf(Topics.REJECTED));
        inTransaction("dead", StartUpChecks.changelogOf(cluster, "progress"));

        start("second", new SimpleMeterRegistry());

        assertThatNoException().isThrownBy(other::abortTransaction);
    }

    /** Its transaction does not time out while a test lasts. */
    private KafkaProducer<String, byte[]> inTransaction(String name, String topic) {
        Map<String, Object> properties = cluster.clientProperties();
        properties.put("transactional.id", cluster.groupId("processor-" + name));
        properties.put("transaction.timeout.ms", 600_000);
        KafkaProducer<String, byte[]> producer =
                new KafkaProducer<>(properties, new StringSerializer(), new ByteArraySerializer());
        open.push(producer);
        producer.initTransactions();
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(topic, 0, name, new byte[1]));
        producer.flush();
        return producer;
    }

    private Processor start(String name, MeterRegistry meters) {
        Processor processor = Processor.start(cluster, SETTINGS, folder.resolve(name), meters);
        open.push(processor);
        await(() -> processor.whyNotReady().isEmpty());
        return processor;
    }

    private void analyse(List<SampleChunk> chunks) {
        int expected = batches.size() + chunks.size();
        chunks.forEach(
                chunk -> publisher.send(Topics.SAMPLES, chunk.getStay(), chunk).join());
        await(() -> batches.size() >= expected);
    }

    private static void await(Callable<Boolean> condition) {
        Awaitility.await().atMost(Duration.ofMinutes(2)).until(condition);
    }
}
