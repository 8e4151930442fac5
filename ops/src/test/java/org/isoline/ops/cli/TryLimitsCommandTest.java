package org.isoline.ops.cli;

import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.isoline.ecg.simulation.Script;
import org.isoline.recording.wfdb.WfdbWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TryLimitsCommandTest {
    @Test
    void aLowerRateLimitGainsAnAlarmInAFile(@TempDir Path folder) throws IOException {
        Script script = Script.patient(1)
                .leads("II")
                .sinus(ofSeconds(30), 80)
                .sinus(ofSeconds(60), 125)
                .sinus(ofSeconds(30), 80);
        try (WfdbWriter writer = new WfdbWriter(folder, "fast", script.layout(), List.of())) {
            writer.write(script.block());
        }

        Invocation run = Invocation.of(
                "try-limits",
                "--set",
                "Heart_Rate-high-per-minute=110",
                folder.resolve("fast.hea").toString());

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .containsPattern("HEART_RATE_HIGH +\\| +0 +\\| +1 +\\| +0.0 +\\| +720.0")
                .contains("Alarms lost: 0", "Alarms gained: 1");
    }

    @Test
    void aMisspeltLimitIsOneClearLine() {
        Invocation run = Invocation.of("try-limits", "--set", "asistole=5", "any.hea");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("asistole").hasLineCount(1);
    }
}
