package org.isoline.lab.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.isoline.ecg.advice.risk.RiskModel;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.platform.input.BadInputException;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingTest {
    @TempDir
    Path folder;

    @Test
    void aStudyRebuildsItsShippedModelItsTableAndTheReport() throws IOException {
        Path data = Prerequisites.recordings("uci-heart").resolve("..");
        Path page = Files.writeString(
                folder.resolve("page.md"),
                "<!-- train: Comparison -->\n\n| kept |\n\n<!-- train: Coronary risk -->\n\n| old |\n|---|\n\nAfter.\n");
        List<String> progress = new ArrayList<>();

        Training training = Training.run(data, Set.of(Study.RISK), progress::add);
        training.writeModels(folder);
        training.writeReport(folder.resolve("report.html"));
        training.update(page);

        assertThat(ModelLoader.over(folder).open(RiskModel.NAME).print())
                .isEqualTo(ModelLoader.shipped().open(RiskModel.NAME).print());
        assertThat(folder.resolve("coronary-risk.model")).content().contains("trained-on UCI Heart Disease");
        assertThat(page)
                .content()
                .contains("| kept |", "| hungarian ")
                .doesNotContain("| old |")
                .endsWith("|\n\nAfter.\n");
        assertThat(folder.resolve("report.html")).content().contains("<svg", "False negative");
        assertThat(progress).containsExactly("[1/1] risk");
    }

    @Test
    void aMissingDataSetIsNamedBeforeAnyWorkBegins() throws IOException {
        Files.createDirectory(folder.resolve("ptbxl"));
        List<String> progress = new ArrayList<>();

        assertThatThrownBy(() -> Training.run(folder, Set.of(Study.STEMI, Study.RISK), progress::add))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no folder \"uci-heart\"");
        assertThat(progress).isEmpty();
    }

    @Test
    void aBadRowIsNamedByItsFileAndLine() throws IOException {
        Path file = Files.createDirectory(folder.resolve("uci-heart")).resolve("processed.cleveland.data");
        Files.writeString(file, "\uFEFF50,1,1,120,200,0,0,150,0,0,?,?,?,0\r\n50;1;1\r\n");

        assertThatThrownBy(() -> Training.run(folder, Set.of(Study.RISK), step -> {}))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(file + ", line 2: ");
    }
}
