package org.isoline.ops.wiring;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.embedded.registry.EmbeddedRegistry;
import org.isoline.platform.input.BadInputException;

/** The embedded broker and registry of one data folder. */
public final class EmbeddedCluster implements AutoCloseable {
    private static final Map<String, String> SOLE_BROKER = Map.of(
            // With one replica, only the disk can keep what has been confirmed through a power cut, and the logs in
            // step.
            "log.flush.interval.messages", "1",
            // No other broker could take over, and Kafka loses the transaction markers of a partition without a leader.
            // So this one stays leader through a long pause, and while it stops.
            "broker.session.timeout.ms", Long.toString(Duration.ofDays(1).toMillis()),
            "controlled.shutdown.enable", "false");

    private final Closer closer = new Closer();
    private final ClusterAddress address;

    /**
     * Returns once both serve. A port that is not asked for stays as it was the last time, if it is free, so that
     * outside clients find it again.
     */
    public EmbeddedCluster(Path dataFolder, ClusterAddress wanted) {
        try {
            DataFolder folder = closer.add(DataFolder.claim(dataFolder, "broker"));
            ClusterAddress last = DataFolder.addressIn(dataFolder).orElse(ClusterAddress.ANY);
            // A taken port that was asked for is refused before anything slow has started.
            choose(wanted.registryPort(), 0, "--registry-port");
            EmbeddedKafka kafka = closer.add(EmbeddedKafka.start(
                    dataFolder.resolve("kafka"),
                    choose(wanted.kafkaPort(), last.kafkaPort(), "--kafka-port"),
                    SOLE_BROKER));
            EmbeddedRegistry registry = closer.add(new EmbeddedRegistry(
                    kafka.bootstrapServers(), choose(wanted.registryPort(), last.registryPort(), "--registry-port")));
            address = new ClusterAddress(kafka.port(), registry.port());
            folder.publish(address);
        } catch (RuntimeException e) {
            closer.close();
            throw e;
        }
    }

    public ClusterAddress address() {
        return address;
    }

    @Override
    public void close() {
        closer.close();
    }

    private static int choose(int wanted, int last, String flag) {
        if (wanted == 0) {
            return last != 0 && Ports.isFree(last) ? last : EmbeddedKafka.freePort();
        }
        if (!Ports.isFree(wanted)) {
            throw new BadInputException("cannot listen on port " + wanted + "; choose another " + flag);
        }
        return wanted;
    }
}
