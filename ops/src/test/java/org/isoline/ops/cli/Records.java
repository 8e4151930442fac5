package org.isoline.ops.cli;

import org.isoline.ecg.simulation.Script;
import java.time.Duration;
import java.nio.file.Path;
import org.isoline.ingest.recording.WfdbWriter;
import org.isoline.ecg.simulation.Territory;
import java.util.List;
import java.io.IOException;

/** Writes simulated patients as WFDB records. */
final class Records {
    private Records() {}

    static Path write(Path folder, String name, Script script) throws IOException {
        try (WfdbWriter writer = new WfdbWriter(folder, name, script.layout(), List.of())) {
            writer.write(script.block());
            return writer.header();
        }
    }

    /** An inferior ST elevation of 300 µV that begins at 2:00 and is over by 6:00, in seven minutes of signal. */
    static Script ischemia(long seed) {
        return Script.patient(seed)
                .sinus(Duration.ofMinutes(2))
                .elevation(Territory.INFERIOR, 300, Duration.ofSeconds(60))
                .sinus(Duration.ofMinutes(3))
                .recovery(Duration.ofSeconds(60))
                .sinus(Duration.ofMinutes(2));
    }
}
