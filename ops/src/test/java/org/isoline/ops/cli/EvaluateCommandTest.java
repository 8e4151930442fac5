package org.isoline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.TrueBeat;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated patients whose annotations are wrong in known ways, so that each figure is known beforehand. */
class EvaluateCommandTest {
    @TempDir
    Path data;

    @TempDir
    Path out;

    private JsonNode report() throws IOException {
        return new ObjectMapper().readTree(out.resolve("evaluation.json").toFile());
    }

    private void annotate(String file, Stream<Annotation> marks) throws IOException {
        try (AnnotationWriter writer = new AnnotationWriter(data.resolve(file))) {
            for (Annotation mark :
                    marks.sorted(Comparator.comparingLong(Annotation::sample)).toList()) {
                writer.write(mark);
            }
        }
    }

    private static Annotation mark(double seconds, int code, String text) {
        return new Annotation(Math.round(250 * seconds), code, text);
    }

    private static Annotation st(double seconds, String text) {
        return mark(seconds, Annotation.ST_CHANGE, text);
    }

    /** Marks the beats from 5:00 on, but for the first few, and returns how many there are in all. */
    private int beatRecord(String name, int unmarked) throws IOException {
        Script script = Script.patient(name.hashCode())
                .leads("II")
                .sampleRateHz(250)
                .sinus(Duration.ofSeconds(298))
                .asystole(Duration.ofSeconds(2))
                .sinus(Duration.ofSeconds(60))
                .asystole(Duration.ofSeconds(2));
        Records.write(data, name, script);
        double[] beats = script.beats().stream()
                .mapToDouble(TrueBeat::peakSeconds)
                .filter(time -> time >= 300)
                .toArray();
        annotate(
                name + ".atr", Arrays.stream(beats).skip(unmarked).mapToObj(time -> mark(time, Annotation.NORMAL, "")));
        return beats.length;
    }

    @Test
    void beatsArePooledAndGivenByRecordAndForEachDetector() throws IOException {
        int first = beatRecord("100", 10);
        int all = first + beatRecord("201", 0) + beatRecord("202", 0) + beatRecord("203", 0);

        Invocation run = Invocation.of("evaluate", data, "--out", out, "--aside", "201");

        JsonNode check = report().at("/checks/mitdb.beats");
        JsonNode predictivity = check.at("/figures/qrsPredictivity");
        assertThat(run.status()).isZero();
        assertThat(check.at("/figures/qrsSensitivity/value").asDouble()).isEqualTo(100);
        assertThat(predictivity.get("value").asDouble()).isCloseTo(100.0 * (all - 10) / all, within(1e-9));
        assertThat(predictivity.get("low").asDouble(100))
                .isLessThan(predictivity.get("value").asDouble());
        assertThat(predictivity.at("/aside/value").asDouble()).isEqualTo(100);
        assertThat(check.at("/records/100/qrsPredictivity").asDouble())
                .isCloseTo(100.0 * (first - 10) / first, within(1e-9));
        assertThat(report().at("/comparisons/0/methods").fieldNames())
                .toIterable()
                .containsExactly("isoline", "pan-tompkins", "hilbert", "wavelet");
        assertThat(run.out()).contains("4 records of 3 patients", "Aside: 201, 202", "Not met: QRS +P");
        assertThat(run.err()).contains("16 of 16 runs", "--noise");
    }

    @Test
    void episodesAreMatchedAndDrawnAgainstTheExperts() throws IOException {
        Records.write(data, "e0001", Records.ischemia(1).leads("III").sampleRateHz(250));
        annotate(
                "e0001.atr",
                Stream.of(
                        st(70, "(ST0-"),
                        st(80, "AST0-100"),
                        st(100, "ST0-)"),
                        st(130, "(ST0+"),
                        st(200, "AST0+300"),
                        st(350, "ST0+)")));

        Invocation.of("evaluate", data, "--out", out, "--no-compare");

        JsonNode figures = report().at("/checks/edb.episodes/figures");
        assertThat(figures.at("/stSensitivity/value").asDouble()).isEqualTo(50);
        assertThat(figures.at("/stPredictivity/value").asDouble()).isEqualTo(100);
        assertThat(out.resolve("evaluation.html"))
                .content(StandardCharsets.UTF_8)
                .contains("e0001: ST change", "signal 0, 300 µV")
                .doesNotContain("<script", "src=", "://", "NaN");
    }

    @Test
    void anAlarmOutsideEveryMarkedEpisodeIsFalse() throws IOException {
        Records.write(data, "s20011", Records.ischemia(1).leads("III").sampleRateHz(250));
        annotate("s20011.sta", Stream.of());

        Invocation.of("evaluate", data, "--out", out);

        assertThat(report().at("/checks/ltstdb.longTerm/figures/falseAlarmsPerBedDay/value")
                        .asDouble())
                .isCloseTo(24 * 60 / 7.0, within(0.01));
    }

    private double figure(String check, String name) throws IOException {
        return report().at("/checks/" + check + "/figures/" + name + "/value").asDouble(Double.NaN);
    }

    private void icuRecord(String name, Script ending, String alarm, String verdict) throws IOException {
        Records.write(data, name, ending.sinus(Duration.ofSeconds(2)));
        Files.writeString(
                data.resolve(name + ".hea"), "#" + alarm + "\r\n#" + verdict + " alarm\r\n", StandardOpenOption.APPEND);
    }

    private static Script oneLead(int sinusSeconds) {
        return Script.patient(1).leads("II").sampleRateHz(250).sinus(Duration.ofSeconds(sinusSeconds));
    }

    @Test
    void aMissedIntensiveCareAlarmCountsFiveTimes() throws IOException {
        icuRecord("a100s", oneLead(290).asystole(Duration.ofSeconds(8)), "Asystole", "True");
        icuRecord("a101s", oneLead(298), "Asystole", "True");
        icuRecord("v102s", oneLead(298), "Ventricular_Tachycardia", "False");

        Invocation.of("evaluate", data, "--out", out);

        assertThat(figure("icu.icuAlarms", "trueSounded")).isEqualTo(50);
        assertThat(figure("icu.icuAlarms", "falseSilenced")).isEqualTo(100);
        assertThat(figure("icu.icuAlarms", "arrestsMissed")).isEqualTo(1);
        assertThat(figure("icu.icuAlarms", "score")).isCloseTo(100.0 * 2 / 7, within(1e-9));
    }

    @Test
    void anArrestCountsOnlyIfItsAlarmIsActiveAndNotMerelyLatched() throws IOException {
        Records.write(
                data,
                "cu01",
                oneLead(30).ventricularFibrillation(Duration.ofSeconds(15)).sinus(Duration.ofSeconds(90)));
        annotate(
                "cu01.atr",
                Stream.of(
                        mark(30, Annotation.FIBRILLATION_ON, ""),
                        mark(45, Annotation.FIBRILLATION_OFF, ""),
                        mark(120, Annotation.RHYTHM, "(VT")));

        Invocation.of("evaluate", data, "--out", out);

        assertThat(figure("cudb.arrests", "alarmed")).isEqualTo(50);
        assertThat(figure("cudb.arrests", "prompt")).isEqualTo(50);
    }

    @Test
    void fibrillationIsScoredFromBeatTimesAndFromShortRecordings() throws IOException {
        Script holter = oneLead(300).atrialFibrillation(Duration.ofSeconds(300), 100);
        annotate("04015.qrs", holter.beats().stream().map(beat -> mark(beat.peakSeconds(), Annotation.NORMAL, "")));
        annotate("04015.atr", Stream.of(mark(0, Annotation.RHYTHM, "(N"), mark(450, Annotation.RHYTHM, "(AFIB")));
        Path handheld = Files.createDirectory(data.resolve("training2017"));
        Records.write(handheld, "A00001", oneLead(0).atrialFibrillation(Duration.ofSeconds(30), 100));
        Records.write(handheld, "A00002", oneLead(30));
        Records.write(handheld, "A00003", oneLead(30));
        Files.writeString(
                handheld.resolve("REFERENCE.csv"),
                "\uFEFFname;label\r\nA00001;A\r\n\"A00002\";\"A\"\r\nA00003;~\r\n\r\n");

        Invocation.of("evaluate", data, "--out", out);

        assertThat(figure("afdb-times.fibrillation", "durationSensitivity")).isEqualTo(100);
        assertThat(figure("afdb-times.fibrillation", "durationPredictivity")).isCloseTo(50, within(2.0));
        assertThat(figure("handheld.shortFibrillation", "f1")).isCloseTo(2.0 / 3, within(1e-9));
    }

    @Test
    void aDamagedRecordIsNamedAndTheRestAreScored() throws IOException {
        beatRecord("100", 0);
        Files.writeString(data.resolve("101.hea"), "101 2 360");
        annotate("101.atr", Stream.of());
        Files.write(data.resolve("100.atr"), Arrays.copyOf(Files.readAllBytes(data.resolve("100.atr")), 51));

        Invocation run = Invocation.of("evaluate", data, "--out", out, "--no-compare");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("101.hea: line 1 announces 2 signals", "100.atr is cut short");
        assertThat(report().at("/checks/mitdb.beats/recordCount").asInt()).isEqualTo(1);
    }

    @Test
    void aFolderWithNothingToScoreSaysWhatIsExpected() {
        Invocation run = Invocation.of("evaluate", data, "--out", out);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("no annotated WFDB records", ".atr");
    }
}
