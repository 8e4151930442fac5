package org.isoline.ops.cli;

import java.nio.file.Path;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;
import org.isoline.ops.wiring.ClusterSection;
import org.isoline.ops.wiring.DataFolder;
import org.isoline.ops.wiring.Ports;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which installation a command means. */
public final class ClusterOptions {
    static final Path DEFAULT_DATA_FOLDER = Path.of("isoline-data");

    @Option(names = "--config", paramLabel = "FILE", description = "The YAML configuration. Everything has a default.")
    private @Nullable Path configFile;

    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where state is kept (default: isoline-data).")
    private @Nullable Path dataFolder;

    @Option(
            names = "--bootstrap-server",
            paramLabel = "HOST:PORT",
            description = "A Kafka cluster to use instead of the data folder's embedded broker.")
    private @Nullable String bootstrapServers;

    @Option(names = "--registry-url", paramLabel = "URL", description = "That cluster's schema registry.")
    private @Nullable String registryUrl;

    @Option(names = "--topic-prefix", paramLabel = "NAME", description = "Starts each topic's name (default: isoline).")
    private @Nullable String prefix;

    /** The configuration's top section, read anew; an empty one without {@code --config}. */
    public Section configuration() {
        return configFile == null ? Section.empty() : ConfigurationFile.read(configFile, System.getenv());
    }

    public Path dataFolder() {
        return dataFolder == null ? DEFAULT_DATA_FOLDER : dataFolder;
    }

    /** The cluster that was named, or else the one that {@code serve} or {@code broker} runs on the data folder. */
    public Cluster connect() {
        return new Cluster(runningCluster(overriding(ClusterSection.read(configuration()))));
    }

    boolean namesDataFolder() {
        return dataFolder != null;
    }

    ClusterSection overriding(ClusterSection configured) {
        try {
            return configured.overridden(
                    bootstrapServers, registryUrl, prefix == null ? null : ClusterSection.prefix(prefix));
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--topic-prefix: " + e.getMessage(), e);
        }
    }

    ClusterSettings runningCluster(ClusterSection section) {
        return section.external()
                .or(() -> DataFolder.addressIn(dataFolder())
                        .filter(address -> !Ports.isFree(address.kafkaPort()))
                        .map(section::at))
                .orElseThrow(() -> new BadInputException("no broker is running on " + dataFolder()
                        + ": start 'isoline serve' or 'isoline broker' with that --data-dir,"
                        + " or give --bootstrap-server and --registry-url"));
    }
}
