package org.isoline.ops.cli;

import java.util.List;
import org.isoline.ingest.recording.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that reads recordings, for what a file does not say about itself. */
public final class ReadFlags {
    @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second, for a file that does not give them.")
    private @Nullable Double rateHz;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit, for a file that gives none: mV, uV, V, or the size of a count such as 4.88uV.")
    private @Nullable String unit;

    @Option(
            names = "--leads",
            split = ",",
            paramLabel = "LEAD",
            description = "The channels to read, as II,V5. CHANNEL=LEAD renames one, as in 2=II. In a file without "
                    + "names, the names of its columns. Default: every ECG channel.")
    private @Nullable List<String> leads;

    public ReadOptions options() {
        return new ReadOptions(rateHz, unit, leads == null ? List.of() : leads);
    }
}
