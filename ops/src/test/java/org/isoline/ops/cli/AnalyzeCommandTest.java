package org.isoline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationFile;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
    @TempDir
    Path folder;

    private Path out;

    @BeforeEach
    void nameTheOutputFolder() {
        out = folder.resolve("results");
    }

    private JsonNode result(String name) throws IOException {
        return new ObjectMapper().readTree(out.resolve(name + ".json").toFile());
    }

    private static Stream<JsonNode> items(JsonNode result, String field) {
        return result.required(field).valueStream();
    }

    private Path resting(String name) throws IOException {
        return Records.write(folder, name, Script.patient(2).leads("II").sinus(Duration.ofSeconds(10)));
    }

    @Test
    void aFilesAgeSexAndTimeAreUsedAndAFlagGoesBeforeThem() throws IOException {
        Path file = Prerequisites.recordings("hospital").resolve("dicom/dicom-1.dcm");

        assertThat(Invocation.of("analyze", file, "--age", 35, "--out", out).status())
                .isZero();

        assertThat(Stream.of("ageYears", "sex", "recordedAt")
                        .map(result("dicom-1")::get)
                        .map(JsonNode::asText))
                .containsExactly("35", "female", "2013-01-25T10:59:19");
    }

    @Test
    void anIschemicEpisodeIsReportedInEveryPartOfTheResult() throws IOException {
        Script script = Records.ischemia(1);

        Invocation run = Invocation.of("analyze", Records.write(folder, "bed", script), "--out", out);

        JsonNode result = result("bed");
        assertThat(run.status()).isZero();
        assertThat(result.get("record").asText()).isEqualTo("bed");
        assertThat(result.get("seconds").asDouble()).isEqualTo(420);
        assertThat(result.get("leads")).hasSize(12);
        assertThat(result.get("beats").size())
                .isBetween(script.beats().size() - 1, script.beats().size());
        JsonNode beat = result.get("beats").get(50);
        assertThat(beat.get("type").asText()).isEqualTo("N");
        assertThat(Stream.of("qrsOnset", "t", "j", "tEnd")
                        .map(field -> beat.get(field).asDouble()))
                .isSorted();
        assertThat(items(result, "trend").filter(point -> point.get("t").asInt() == 250))
                .singleElement()
                .satisfies(point ->
                        assertThat(point.at("/stChange/III").asDouble()).isBetween(270.0, 330.0));
        assertThat(items(result, "episodes")).anySatisfy(episode -> {
            assertThat(Stream.of("kind", "lead", "sign", "cause")
                            .map(field -> episode.get(field).asText()))
                    .containsExactly("ST", "III", "+", "ischemia");
            assertThat(episode.get("start").asDouble()).isBetween(110.0, 160.0);
        });
        assertThat(items(result, "alarms")
                        .filter(alarm -> alarm.get("condition").asText().equals("ST_ELEVATION")))
                .first()
                .satisfies(alarm -> {
                    assertThat(alarm.get("event").asText()).isEqualTo("raised");
                    assertThat(alarm.get("t").asDouble()).isBetween(160.0, 220.0);
                });
        assertThat(result.at("/twelveLead/infarction").asDouble(-1)).isBetween(0.0, 1.0);
    }

    @Test
    void theAnnotationsHoldTheBeatsAndEpisodesInEuropeanNotation() throws IOException {
        Invocation.of(
                "analyze", Records.write(folder, "bed", Records.ischemia(1).leads("V2", "III")), "--out", out);

        List<Annotation> marks = AnnotationFile.read(out.resolve("bed.iso")).annotations();
        assertThat(marks).extracting(Annotation::sample).isSorted();
        assertThat(marks)
                .filteredOn(mark -> mark.beatClass().isPresent())
                .hasSize(result("bed").get("beats").size());
        assertThat(marks.stream()
                        .map(Annotation::text)
                        .filter(text -> text.contains("ST1"))
                        .collect(Collectors.joining(" ")))
                .matches("\\(ST1\\+ AST1\\+\\d{3} ST1\\+\\)");
        assertThat(result("bed").get("twelveLead").isNull()).isTrue();
    }

    @Test
    void aRestingEcgPrintsItsReadingAndDrawsTheSheet() throws IOException {
        Script script = Script.patient(1)
                .leads("I", "II", "V1", "V2", "V3", "V4", "V5", "V6")
                .elevation(Territory.INFERIOR, 350, Duration.ZERO)
                .sinus(Duration.ofSeconds(10), 72);

        Invocation run = Invocation.of("analyze", Records.write(folder, "rest", script), "--out", out, "--plot");

        assertThat(run.out().lines().findFirst().orElseThrow())
                .contains("too short for the ST alarms", "ST elevated in II, III, aVF: suspected inferior");
        assertThat(run.out()).contains("a minute; PR ", "| J point ", "Criteria met", "Twelve-lead model: infarction");
        JsonNode resting = result("rest").get("resting");
        assertThat(resting.get("heartRate").asInt()).isBetween(68, 76);
        assertThat(resting.get("prMs").asInt()).isBetween(110, 220);
        assertThat(resting.get("stemi").asText()).isEqualTo("ACUTE");
        assertThat(result("rest").get("fewLeads").isNull()).isTrue();
        assertThat(out.resolve("rest.html")).content().contains(">aVL</text>", ">V6</text>", "25 mm/s");
    }

    @Test
    void oneLeadGetsAReadingButIsNeverSaidToBeClearOfInfarction() throws IOException {
        Invocation run = Invocation.of("analyze", resting("strip"), "--out", out);

        assertThat(run.out()).contains("STEMI criteria not judged", "Model, from II only");
        assertThat(result("strip").at("/fewLeads/infarction").asDouble(-1)).isBetween(0.0, 0.5);
    }

    @Test
    void aBadFileIsReportedAndTheRestOfAListGoOn() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.csv"), "II\n0.1\n0.3\n0.2\n");
        Path list = Files.writeString(folder.resolve("list"), "\"" + bad + "\"\n\"" + resting("good") + "\"\n");

        Invocation run = Invocation.of("analyze", "@" + list, "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("bad.csv", "--rate");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("good.json", "good.iso");
    }

    @Test
    void aListFromWindowsMayHoldFlagsCommentsAndNamesWithSpaces() throws IOException {
        Path spaced = Files.move(resting("bed"), folder.resolve("Mr O'Neil #2.hea"));
        Path list = Files.writeString(
                folder.resolve("list"),
                "# night shift\r\n" + spaced + "\r\n\r\n--out '" + out + "' --plot # too\r\n",
                StandardCharsets.UTF_16);

        Invocation run = Invocation.of("analyze", "@" + list);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(out.resolve("Mr O'Neil #2.html")).exists();
    }

    @Test
    void twoRecordingsOfOneNameDoNotOverwriteEachOther() throws IOException {
        Path other = Files.writeString(folder.resolve("bed.csv"), "");

        Invocation run = Invocation.of("analyze", resting("bed"), folder.resolve("bed.dat"), other, "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("bed.csv: its results would overwrite");
    }

    @Test
    void configuredLimitsApplyAndAMistypedKeyIsRefused() throws IOException {
        Path record = Records.write(folder, "bed", Script.patient(2).leads("II").sinus(Duration.ofSeconds(60), 120));
        Path config = Files.writeString(
                folder.resolve("isoline.yaml"), "limits:\n  " + Limit.HEART_RATE_HIGH.key() + ": 110\n");

        Invocation.of("analyze", record, "--config", config, "--out", out);
        Invocation mistyped = Invocation.of(
                "analyze", record, "--config", Files.writeString(config, "analysis:\n  qrs: hilbert\n"), "--out", out);

        assertThat(result("bed").at("/alarms/0/condition").asText()).isEqualTo("HEART_RATE_HIGH");
        assertThat(mistyped.status()).isEqualTo(2);
        assertThat(mistyped.err()).contains("qrs");
    }

    @Test
    void thePlotShowsEpisodesAndKeepsALeadsNameAsText() throws IOException {
        Path header = Records.write(folder, "bed", Records.ischemia(1).leads("III"));
        Files.writeString(header, Files.readString(header).replace(" III", " ECG <script>"));

        Invocation.of("analyze", header, "--plot", "--out", out);

        assertThat(out.resolve("bed.html"))
                .content(StandardCharsets.UTF_8)
                .contains("<svg", "<td>ischemia</td>", "<td>ST_ELEVATION</td>", "ECG &lt;script&gt;")
                .doesNotContain("<script", "NaN");
    }

    @Test
    void aRecordingLargerThanTheHeapIsAnalysed() throws IOException, InterruptedException {
        Script minutes = Script.patient(3).sinus(Duration.ofMinutes(10));
        Records.write(folder, "part", minutes);
        int parts = 18;
        Path header = Files.writeString(
                folder.resolve("long.hea"),
                "long/" + parts + " 12 " + minutes.layout().sampleRateHz() + "\n"
                        + ("part " + minutes.samples() + "\n").repeat(parts));
        assertThat(parts * Files.size(folder.resolve("part.dat"))).isGreaterThan(60_000_000);

        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx32m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Isoline.class.getName(),
                        "analyze",
                        header.toString(),
                        "--out",
                        out.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(result("long").get("trend")).hasSizeGreaterThanOrEqualTo(parts * 60);
    }
}
