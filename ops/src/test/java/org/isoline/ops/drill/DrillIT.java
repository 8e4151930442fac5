package org.isoline.ops.drill;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class DrillIT {
    @Test
    void shortFormLosesAndDoublesNothing() throws IOException {
        Path folder = Files.createTempDirectory(
                Files.createDirectories(Path.of("target").toAbsolutePath()), "drill");

        boolean passed = new Drill(1, new PrintWriter(System.out, true, StandardCharsets.UTF_8)).run(true, folder);

        assertThat(passed).as("the drill, whose logs are in " + folder).isTrue();
    }

    @Test
    void aPartitionWithoutALeaderHoldsUpNoOtherBed() throws IOException {
        Path folder = Files.createTempDirectory(
                Files.createDirectories(Path.of("target").toAbsolutePath()), "drill");

        boolean passed = new Drill(1, new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .runFaults(List.of("leaderless-partition"), folder);

        assertThat(passed).as("the drill, whose logs are in " + folder).isTrue();
    }
}
