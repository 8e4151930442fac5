package org.isoline.ops.cli;

import java.nio.file.Path;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limits;
import org.isoline.lab.analysis.Analysis;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.processors.analysis.AnalysisConfiguration;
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

    Analysis analysis() {
        if (file == null) {
            return Analysis.standard();
        }
        Section top = ConfigurationFile.read(file, System.getenv());
        Section section = top.section("analysis");
        AnalysisConfiguration configured = AnalysisConfiguration.read(section);
        section.refuseUnknownKeys();
        return new Analysis(
                configured.signal(), configured.methods(), configured.models(), Limits.DEFAULT, PatientContext.UNKNOWN);
    }
}
