package org.isoline.ecg.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.isoline.ecg.diagnosis.Methods;
import org.isoline.ecg.diagnosis.Models;
import org.isoline.ecg.infarction.Site;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.learned.BadModelException;
import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.learned.ModelFile;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.monitor.StayMonitor;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.ordering.SampleStream;
import org.isoline.ecg.safety.rhythm.atrial.AfModel;
import org.isoline.ecg.simulation.Script;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ModelsTest {
    /** Format 1, which every later release must open. Never regenerate it: add a new text for a new format. */
    private static final String OWN = """
            isoline-model 1
            name coronary-risk
            trained-on a hospital's own patients
            kind linear
            centre 50 0 0 0 0 0
            scale 10 1 1 1 1 1
            weights 1 0 0 0 0 0
            bias 0
            checksum f8616b39
            """;

    @TempDir
    Path folder;

    static Stream<Arguments> savedByPeople() {
        return Stream.of(
                arguments(OWN, "UTF-8"),
                arguments("\uFEFF" + OWN.replace("\n", "\r\n"), "UTF-8"),
                arguments("\uFEFF" + OWN, "UTF-16LE"),
                arguments(OWN, "UTF-16"),
                arguments(OWN.replace("\n", " \r").strip(), "UTF-8"),
                arguments("\n" + OWN.indent(2) + "\n\n", "UTF-8"));
    }

    @ParameterizedTest
    @MethodSource("savedByPeople")
    void aHospitalsOwnFileReplacesOnlyTheModelOfItsName(String text, String encoding) throws IOException {
        Files.writeString(folder.resolve("coronary-risk.model"), text, Charset.forName(encoding));

        Models models = Models.from(folder);

        assertThat(models.risk().version()).isEqualTo("f8616b39");
        assertThat(models.risk().classifier().score(new double[] {60, 1, 1, 1, 1, 1}))
                .isEqualTo(Classifier.sigmoid(1));
        assertThat(models.twelveLead().version())
                .isEqualTo(Models.shipped().twelveLead().version());
    }

    /** The keys and the sizes of the inputs are those of the first release. */
    @Test
    void aHospitalsTwelveLeadModelFromTheFirstReleaseStillReads() throws IOException {
        ModelFile own = ModelFile.create("twelve-lead", "a hospital's own patients");
        own.part("network0").put("activation", "rectified").put("layers", 624, 1, 6);
        own.part("network0.layer0")
                .put("step", 1)
                .put("biases", 2, 0, 0, 0, 1, 0)
                .put("weights", new double[624 * 6]);
        for (String question : List.of("infarction", "st-t-change")) {
            own.part(question).put("tree-share", 0.5).put("slope", 1).put("intercept", 0);
            // Feature 0 is the RR interval, and 458 is the last.
            own.part(question).put("roots", 0).put("nodes", 0, 500, 2, -1, 0, 0, 458, 1e6, 4, -1, 4, 0, -1, 0, 0);
        }
        Files.writeString(folder.resolve("twelve-lead.model"), own.print());
        Script script = Script.patient(1).sinus(Duration.ofSeconds(10), 60);
        StayMonitor stay = new StayMonitor("stay", AnalysisSettings.DEFAULT, Methods.DEFAULT, Models.from(folder));
        StayListener nobody = new StayListener() {};

        stay.accept(Chunk.recorded(new SampleStream("1", 0, script.layout()), script.block()), nobody);
        stay.finish(nobody);

        assertThat(stay.twelveLead())
                .contains(new TwelveLeadResult(Classifier.sigmoid(3), Classifier.sigmoid(2), Site.LATERAL));
    }

    static Stream<Arguments> damaged() {
        return Stream.of(
                arguments("", "not a model file"),
                arguments("\u0000\u0001binary", "not a model file"),
                arguments(OWN.substring(0, OWN.length() / 2), "cut short"),
                arguments(OWN.replace("bias 0", "bias 1"), "do not match its checksum"),
                arguments(OWN + OWN, "appears twice"),
                arguments(OWN.replace("isoline-model 1", "isoline-model 2"), "not in format 1"),
                arguments(rewritten("name", "wavelet"), "holds the model \"wavelet\""),
                arguments(rewritten("kind", "oracle"), "no classifier of its kind"),
                arguments(rewritten("weights", "1 2"), "must hold 6 numbers, but holds 2"),
                arguments(rewritten("bias", "NaN"), "finite numbers"),
                arguments(rewritten("bias", "0,5"), "must hold numbers"),
                arguments(rewritten("scale", "0 1 1 1 1 1"), "above 0"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("damaged")
    void aDamagedFileIsRefusedInOneLineWithItsNameAndTheCause(String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("coronary-risk.model"), text);

        assertThatThrownBy(() -> Models.from(folder))
                .isInstanceOf(BadModelException.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void aMisspeltFileDoesNotLeaveTheShippedModelInUse() throws IOException {
        Files.writeString(folder.resolve("coronary_risk.model"), OWN);

        assertThatThrownBy(() -> Models.from(folder))
                .hasMessageContainingAll("no model has this name", "coronary-risk");
    }

    @Test
    void aRhythmModelIsAcceptedOnlyAsACopyOfTheShippedOne() throws IOException {
        Path file = folder.resolve(AfModel.NAME + ModelLoader.EXTENSION);
        Files.writeString(file, ModelLoader.shipped().open(AfModel.NAME).print());
        assertThat(Models.from(folder)).isNotNull();

        Files.writeString(file, ModelFile.create(AfModel.NAME, "other patients").print());
        assertThatThrownBy(() -> Models.from(folder)).hasMessageContaining("release's own model");
    }

    @Test
    void aFolderThatIsEmptyOrMissingIsRefused() {
        assertThatThrownBy(() -> Models.from(folder)).hasMessageContaining("holds no .model file");
        assertThatThrownBy(() -> Models.from(folder.resolve("typo"))).hasMessageContaining("no such folder");
    }

    @Test
    void aFileFarLargerThanAnyModelIsRefused() throws IOException {
        try (var file = new RandomAccessFile(folder.resolve("twelve-lead.model").toFile(), "rw")) {
            file.setLength(100 << 20);
        }

        assertThatThrownBy(() -> Models.from(folder)).hasMessageContaining("is larger than");
    }

    /** With a checksum that fits, as a faulty trainer would write it. */
    private static String rewritten(String key, String value) {
        return ModelFile.parse("own", OWN).put(key, value).print();
    }
}
