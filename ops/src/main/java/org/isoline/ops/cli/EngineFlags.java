package org.isoline.ops.cli;

import java.nio.file.Path;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limits;
import org.isoline.lab.analysis.RecordingAnalysis;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.processors.analysis.AnalysisConfiguration;
import org.isoline.processors.limits.ConfiguredLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of the commands that run the engine on files, for the methods and limits of an installation. */
final class EngineFlags {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description =
                    "A YAML configuration, for its analysis section and its hospital limits. Default: the defaults.")
    private @Nullable Path file;

    RecordingAnalysis analysis() {
        if (file == null) {
            return RecordingAnalysis.standard();
        }
        Section top = ConfigurationFile.read(file, System.getenv());
        AnalysisConfiguration configured = AnalysisConfiguration.read(top.section("analysis"));
        Limits limits = ConfiguredLimits.read(top.section("limits")).hospital();
        // The other sections may name secrets that only a server has, so they are not read.
        top.section("analysis").refuseUnknownKeys();
        top.section("limits").refuseUnknownKeys();
        return new RecordingAnalysis(
                configured.signal(), configured.methods(), configured.models(), limits, PatientContext.UNKNOWN);
    }
}
