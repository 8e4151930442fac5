package org.isoline.processors;

import java.util.List;
import java.util.Map;
import org.isoline.platform.config.Section;
import org.isoline.processors.analysis.AnalysisConfiguration;
import org.isoline.processors.limits.ConfiguredLimits;

/**
 * The {@code processor}, {@code analysis} and {@code limits} sections of the configuration.
 *
 * @param standbys how many other processors keep a copy of each partition's state, ready to take over
 * @param storeMemoryMebibytes what RocksDB may use outside the heap, for all partitions together
 * @param streams Kafka Streams' own properties, which win over Isoline's choices
 */
public record ProcessorSettings(
        int threads,
        int standbys,
        int storeMemoryMebibytes,
        Map<String, String> streams,
        AnalysisConfiguration analysis,
        ConfiguredLimits limits) {
    public static final ProcessorSettings DEFAULT = read(Section.empty());

    /** Results would be lost or doubled, or the state orphaned, with other values of these. */
    private static final List<String> FIXED = List.of("application.id", "processing.guarantee", "state.dir");

    /** Reads from the top level of the configuration. */
    public static ProcessorSettings read(Section root) {
        Section processor = root.section("processor");
        Section streams = processor.section("streams");
        Map<String, String> properties = streams.properties();
        for (String key : properties.keySet()) {
            if (FIXED.contains(key)) {
                throw streams.problem(key, "is set by Isoline and cannot be changed");
            }
        }
        return new ProcessorSettings(
                processor.integer("threads", 1, 256).orElse(Runtime.getRuntime().availableProcessors()),
                processor.integer("standbys", 0, 4).orElse(1),
                processor.integer("store-memory-mib", 16, 65_536).orElse(128),
                properties,
                AnalysisConfiguration.read(root.section("analysis")),
                ConfiguredLimits.read(root.section("limits")));
    }

    public ProcessorSettings withThreads(int count) {
        return new ProcessorSettings(count, standbys, storeMemoryMebibytes, streams, analysis, limits);
    }

    /** Leaves the properties out, as they may hold passwords. */
    @Override
    public String toString() {
        return threads + " threads, " + standbys + " standbys";
    }
}
