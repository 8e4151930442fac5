package org.isoline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.awaitility.Awaitility;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.ops.RunningIsoline;
import org.isoline.recording.wfdb.WfdbWriter;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.BeatBatch;
import org.isoline.schemas.avro.BeatRecord;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.avro.LeadTrend;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.schemas.avro.TrendRecord;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topic;
import org.isoline.schemas.topic.Topics;
import org.isoline.testkit.Prerequisites;
import org.isoline.testkit.TestCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code tail}, {@code export} and the manual's Python consumer, against a real broker. */
class AnalystsIT {
    private static final Instant START = Instant.parse("2026-03-02T09:00:00Z");
    private static final String HOSTILE_BED = "=1+1;@Øst \"7\"";
    private static final Script SCRIPT = Script.patient(1).sinus(Duration.ofSeconds(30), 70);

    private static Cluster cluster;

    @TempDir
    private Path folder;

    private record Run(int status, String out, String err) {}

    @BeforeAll
    static void fillTheTopics() {
        cluster = TestCluster.fresh();
        try (Publisher publisher = cluster.publisher()) {
            send(
                    publisher,
                    Topics.STAYS,
                    StayStatus.newBuilder()
                            .setStay("a")
                            .setBed("ICU-7")
                            .setSince(START)
                            .build());
            send(publisher, Topics.ALARMS, alarm("a", "ICU-7", START));
            send(publisher, Topics.ALARMS, alarm("b", HOSTILE_BED, START.plusSeconds(3600)));
            publisher.sendEncoded(Topics.TRENDS, "a", new byte[] {7}).join();
            List<LeadTrend> leads = List.of(
                    LeadTrend.newBuilder().setLead("II").setStMicrovolts(-61.2f).build(),
                    LeadTrend.newBuilder().setLead("V4").build());
            send(
                    publisher,
                    Topics.TRENDS,
                    TrendRecord.newBuilder()
                            .setStay("a")
                            .setAtMicros(micros(10) + 4)
                            .setLeads(leads)
                            .build());
            List<BeatRecord> beats = IntStream.range(0, 3)
                    .mapToObj(i -> BeatRecord.newBuilder()
                            .setAtMicros(micros(i))
                            .setType("N")
                            .build())
                    .toList();
            send(
                    publisher,
                    Topics.BEATS,
                    BeatBatch.newBuilder()
                            .setStay("a")
                            .setAnalysedToMicros(micros(3))
                            .setChunkArrivedAt(START)
                            .setBeats(beats)
                            .build());
            EpisodeRecord.Builder episode = EpisodeRecord.newBuilder()
                    .setEpisodeId("e")
                    .setStay("a")
                    .setKind("ST")
                    .setCause("ischemia")
                    .setStartMicros(micros(-100))
                    .setPeakMicros(micros(0))
                    .setPeakMicrovolts(200);
            send(publisher, Topics.EPISODES, episode.build());
            send(publisher, Topics.EPISODES, episode.setEndMicros(micros(100)).build());
            sendSignals(publisher);
        }
    }

    private static void sendSignals(Publisher publisher) {
        List<SampleBlock> blocks = new ArrayList<>();
        SCRIPT.blocks(300).forEach(blocks::add);
        blocks.addAll(List.copyOf(blocks.subList(3, 6)));
        Collections.shuffle(blocks, new Random(1));
        blocks.forEach(block -> send(publisher, Topics.SAMPLES, chunk("a", block)));
        SampleBlock block = blocks.get(0);
        for (long firstSample : new long[] {0, 500, 10_000_000}) {
            send(publisher, Topics.SAMPLES, chunk("b", new SampleBlock(firstSample, block.counts())));
        }
    }

    @AfterAll
    static void disconnect() {
        cluster.close();
    }

    @Test
    void tailPrintsALineOfJsonForEachRecordEvenADamagedOne() throws IOException {
        List<String> lines =
                isoline("tail", "isoline.trends", "--no-follow").out().lines().toList();
        assertThat(lines).hasSize(2);
        assertThat(new ObjectMapper().readTree(lines.get(0)).path("error").asText())
                .contains("first byte");
        assertThat(lines.get(1)).contains("\"key\":\"a\"", "{\"lead\":\"II\",\"stMicrovolts\":-61.2,");
        JsonNode alarm = new ObjectMapper()
                .readTree(isoline("tail", "alarms", "--all", "--stay", "b", "--limit", "1")
                        .out())
                .path("value");
        assertThat(alarm.path("bed").asText()).isEqualTo(HOSTILE_BED);
        assertThat(alarm.path("onset").asText()).isEqualTo("2026-03-02T10:00:00Z");
    }

    @Test
    void csvHasARowForEachBeatLeadAndEpisodeAndNoFormula() throws IOException {
        Run run = isoline("export", "--out", folder.toString());
        assertThat(run.out().lines()).hasSize(6);
        assertThat(run.err()).contains("damaged records were left out: 1");
        assertThat(column("beats", "lastBed")).containsExactly("ICU-7", "ICU-7", "ICU-7");
        assertThat(column("trends", "stMicrovolts")).containsExactly("-61.2", "");
        assertThat(column("episodes", "end")).containsExactly("2026-03-02T09:01:40.000000Z");
        assertThat(column("alarms", "bed")).containsExactlyInAnyOrder("ICU-7", "'=1+1;'@Øst \"7\"");
        assertThat(column("deliveries", "outcome")).isEmpty();
    }

    @Test
    void aSpanSelectsByTheRecordsOwnTimeAndKeepsEpisodesThatOverlapIt() throws IOException {
        isoline(
                "export",
                "--out",
                folder.toString(),
                "--from",
                "2026-03-02 10:00:01+01:00",
                "--to",
                "2026-03-02T09:00:02Z");
        assertThat(column("beats", "at")).containsExactly("2026-03-02T09:00:01.000000Z");
        assertThat(column("episodes", "episodeId")).containsExactly("e");
        assertThat(column("alarms", "bed")).isEmpty();
    }

    @Test
    void parquetKeepsTypesAndTextExactly() throws IOException {
        assertThat(isoline("export", "--format", "parquet", "--out", folder.toString())
                        .status())
                .isZero();
        assertThat(parquet("trends").get(0)).containsEntry("at", micros(10) + 4).containsEntry("stMicrovolts", -61.2);
        assertThat(parquet("alarms")).extracting(row -> row.get("bed")).containsExactlyInAnyOrder("ICU-7", HOSTILE_BED);
    }

    @Test
    void aSignalThatArrivedShuffledAndRepeatedComesOutWholeAndAnalyzeReadsIt() throws IOException {
        assertThat(isoline("export", "signal", "--bed", "icu-7", "--out", folder.toString())
                        .out())
                .contains("ICU-7_1.hea: 30 s");
        Path expected = Files.createDirectory(folder.resolve("expected"));
        try (WfdbWriter writer = new WfdbWriter(expected, "whole", SCRIPT.layout(), List.of())) {
            for (SampleBlock block : SCRIPT.blocks(300)) {
                writer.write(block);
            }
        }
        assertThat(folder.resolve("ICU-7_1.dat")).hasSameBinaryContentAs(expected.resolve("whole.dat"));

        assertThat(Isoline.commandLine()
                        .execute("analyze", folder.resolve("ICU-7_1.hea").toString(), "--out", folder.toString()))
                .isZero();
        JsonNode result =
                new ObjectMapper().readTree(folder.resolve("ICU-7_1.json").toFile());
        assertThat(result.path("leads")).hasSize(12);
        assertThat(result.path("beats").size()).isBetween(30, 40);
    }

    @Test
    void aShortGapIsKeptALongOneBeginsANewRecordAndASpanCutsAtTheSample() throws IOException {
        isoline("export", "signal", "--stay", "b", "--from", "2026-03-02T09:00:00.400Z", "--out", folder.toString());
        assertThat(Files.readAllLines(folder.resolve("b_1.hea")))
                .startsWith("b_1 12 250 700")
                .contains("# start: 2026-03-02T09:00:00.400Z");
        assertThat(Files.readAllLines(folder.resolve("b_2.hea"))).startsWith("b_2 12 250 300");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "tail alarm | there are: samples",
                "export signal --out OUT | --stay or --bed",
                "export --bed ICU-9 --out OUT | no stay is known in the bed 'ICU-9'",
                "export --from 2026-03-02T09:00 --out OUT | is not a time with its zone",
                "export --from 01/02/2026 --out OUT | is not a time with its zone",
                "export --from 1h --to 2h --out OUT | --from must be before --to"
            })
    void aMistakeGetsOneLineThatNamesIt(String command, String cause) {
        Run run = isoline(command.replace("OUT", folder.toString()).split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains(cause);
    }

    @Test
    void theManualsPythonConsumerReadsAlarmsWithConfluentsClient() throws IOException {
        Path python = Prerequisites.pythonModule("confluent_kafka.avro");
        Matcher example = Pattern.compile("(?s)```python\n(.*?)```")
                .matcher(Files.readString(Prerequisites.projectRoot().resolve("docs/analysts.md")));
        assertThat(example.find()).isTrue();
        Path output = folder.resolve("output.txt");
        Process consumer = new ProcessBuilder(
                        python.toString(),
                        "-c",
                        example.group(1),
                        bootstrapServer(),
                        registryUrl(),
                        cluster.nameOf(Topics.ALARMS))
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            Awaitility.await()
                    .atMost(RunningIsoline.PATIENCE)
                    .until(() -> !consumer.isAlive() || Files.readString(output).contains("ICU-7"));
            assertThat(Files.readString(output)).contains("2026-03-02 09:00:00+00:00 MEDIUM ICU-7: ST up");
        } finally {
            consumer.destroyForcibly();
        }
    }

    private static Run isoline(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of(
                "--bootstrap-server",
                bootstrapServer(),
                "--registry-url",
                registryUrl(),
                "--topic-prefix",
                cluster.settings().prefix()));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Isoline.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(all.toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    private List<String> column(String table, String name) throws IOException {
        String text = Files.readString(folder.resolve(table + ".csv"));
        assertThat(text).startsWith("\ufeff");
        try (CSVParser parser = CSVParser.parse(
                text.substring(1), CSVFormat.RFC4180.builder().setHeader().get())) {
            assertThat(parser.getHeaderNames()).contains(name);
            return parser.stream().map(row -> row.get(name)).toList();
        }
    }

    private List<Map<String, Object>> parquet(String table) throws IOException {
        Hydrator<Map<String, Object>, Map<String, Object>, String[]> rows = new Hydrator<>() {
            @Override
            public Map<String, Object> start() {
                return new HashMap<>();
            }

            @Override
            public Map<String, Object> add(Map<String, Object> row, String[] column, Object value) {
                row.put(column[0], value);
                return row;
            }

            @Override
            public Map<String, Object> finish(Map<String, Object> row) {
                return row;
            }
        };
        try (Stream<Map<String, Object>> stream =
                ParquetReader.streamContent(folder.resolve(table + ".parquet").toFile(), rows)) {
            return stream.toList();
        }
    }

    private static String bootstrapServer() {
        return cluster.settings().kafka().get("bootstrap.servers");
    }

    private static String registryUrl() {
        return cluster.settings().registry().get("schema.registry.url");
    }

    private static <V extends SpecificRecordBase> void send(Publisher publisher, Topic<V> topic, V value) {
        publisher.send(topic, value.get("stay").toString(), value).join();
    }

    private static long micros(int secondsFromStart) {
        return (START.getEpochSecond() + secondsFromStart) * 1_000_000;
    }

    private static AlarmRecord alarm(String stay, String bed, Instant at) {
        return AlarmRecord.newBuilder()
                .setAlarmId(stay + "-1")
                .setSequence(1)
                .setEvent("raised")
                .setState("active")
                .setStay(stay)
                .setBed(bed)
                .setCondition("ST_ELEVATION")
                .setPriority(AlarmPriority.MEDIUM)
                .setOnset(at)
                .setAt(at)
                .setDecidedAt(at)
                .setSummary(bed + ": ST up")
                .build();
    }

    private static SampleChunk chunk(String stay, SampleBlock block) {
        SignalLayout layout = SCRIPT.layout();
        return SampleChunk.newBuilder()
                .setStay(stay)
                .setBed("any")
                .setStream("1")
                .setStreamStart(START)
                .setFirstSample(block.firstSample())
                .setArrivedAt(START)
                .setSampleRateHz(layout.sampleRateHz())
                .setLeads(layout.leads())
                .setMicrovoltsPerUnit(layout.microvoltsPerUnit())
                .setSamples(PackedSamples.pack(block.counts()))
                .build();
    }
}
