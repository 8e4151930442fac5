package org.isoline.alerting;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.ClusterSettings;

/** A pager in a JVM of its own, for a test to kill. It ends when its standard input does. */
final class PagerProcess {
    private PagerProcess() {}

    static Process start(ClusterSettings cluster, String yaml, Path folder) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        PagerProcess.class.getName(),
                        cluster.kafka().get("bootstrap.servers"),
                        cluster.registry().get("schema.registry.url"),
                        cluster.prefix(),
                        yaml,
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("pager.log").toFile())
                .start();
    }

    public static void main(String[] args) throws IOException {
        Cluster cluster = new Cluster(ClusterSettings.of(args[0], args[1], args[2]));
        Pager.start(
                cluster,
                Exchange.settings(args[3]),
                Path.of(args[4]),
                URI.create("https://isoline.example"),
                new SimpleMeterRegistry(),
                Clock.systemUTC());
        System.in.readAllBytes();
        System.exit(0);
    }
}
