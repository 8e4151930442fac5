package org.isoline.lab.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import org.isoline.ecg.learned.ModelLoader;
import org.isoline.ecg.safety.beats.typing.VentricularModel;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VentricularBeatStudyTest {
    @Test
    void weightsFromOtherPatientsFindTheVentricularBeatsOfANewOne(@TempDir Path data, @TempDir Path out)
            throws IOException {
        for (Map.Entry<String, String> set : Map.of("mitdb", "119", "svdb", "881", "edb", "e0104", "noise", "em")
                .entrySet()) {
            Path folder = Files.createDirectory(data.resolve(set.getKey()));
            try (var files = Files.newDirectoryStream(Prerequisites.recordings(set.getKey()), set.getValue() + ".*")) {
                for (Path file : files) {
                    Files.createSymbolicLink(folder.resolve(file.getFileName()), file.toAbsolutePath());
                }
            }
        }

        Training training = Training.run(data, Set.of(Study.VENTRICULAR_BEAT), step -> {});
        training.writeModels(out);

        assertThat(training.markdown()).containsPattern("MIT-BIH +\\| +(9\\d|100)\\.\\d[^|]*\\| +(9\\d|100)\\.\\d");
        double[] weights = ModelLoader.over(out).open(VentricularModel.NAME).numbers("weights", VentricularModel.SIGNS);
        assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
    }
}
