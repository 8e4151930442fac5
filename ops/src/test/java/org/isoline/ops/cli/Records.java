package org.isoline.ops.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.isoline.ecg.simulation.Script;
import org.isoline.ecg.simulation.Territory;
import org.isoline.recording.wfdb.WfdbWriter;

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
