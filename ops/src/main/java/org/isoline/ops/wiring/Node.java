package org.isoline.ops.wiring;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isoline.alerting.Pager;
import org.isoline.ingest.gateway.Gateway;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.access.Access;
import org.isoline.platform.http.HttpServer;
import org.isoline.platform.http.HttpSettings;
import org.isoline.platform.role.Role;
import org.isoline.processors.Processor;
import org.isoline.processors.summary.Summariser;
import org.isoline.processors.trial.TopicTrial;
import org.isoline.station.Station;

/** Some roles in one process, behind one HTTP server, on the named cluster or else on an embedded one. */
public final class Node implements AutoCloseable {
    private final Closer closer = new Closer();
    private final List<Role> roles = new ArrayList<>();
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Clock clock = Clock.systemUTC();
    private final Access access;
    private final Cluster cluster;
    private final HttpServer server;

    private Node(
            Configuration configuration,
            Set<NodeRole> jobs,
            Path dataFolder,
            ClusterAddress embeddedAt,
            Map<String, String> environment) {
        try {
            jobs.forEach(job -> closer.add(DataFolder.claim(dataFolder, job.label())));
            HttpSettings http = configuration.http();
            access = Access.open(http.accountsFileIn(dataFolder), environment.get("ISOLINE_API_TOKEN"), clock);
            HttpServer.checkExposure(http, access);
            http = http.withPort(Ports.claimable(http.host(), http.port()));
            cluster = closer.add(new Cluster(configuration
                    .cluster()
                    .external()
                    .orElseGet(() -> configuration
                            .cluster()
                            .at(closer.add(new EmbeddedCluster(dataFolder, embeddedAt))
                                    .address()))));
            startRoles(configuration.withHttp(http), jobs, dataFolder);
            server = closer.add(HttpServer.start(http, access, meters, roles));
        } catch (RuntimeException e) {
            closer.close();
            throw e;
        }
    }

    /** Returns once it listens, which may be before it is ready. */
    public static Node start(
            Configuration configuration,
            Set<NodeRole> jobs,
            Path dataFolder,
            ClusterAddress embeddedAt,
            Map<String, String> environment) {
        return new Node(configuration, jobs, dataFolder, embeddedAt, environment);
    }

    /** Throws when a role has died, so that the process ends and is started again. */
    public void checkAlive() {
        for (Role role : roles) {
            role.whyDead().ifPresent(why -> {
                throw new IllegalStateException(role.name() + ": " + why);
            });
        }
    }

    public boolean isReady() {
        checkAlive();
        return roles.stream().allMatch(role -> role.whyNotReady().isEmpty());
    }

    public <T extends Role> T role(Class<T> type) {
        return roles.stream()
                .filter(type::isInstance)
                .map(type::cast)
                .findFirst()
                .orElseThrow();
    }

    public Access access() {
        return access;
    }

    public Cluster cluster() {
        return cluster;
    }

    public HttpServer server() {
        return server;
    }

    /** Stops taking samples first, and paging last. */
    @Override
    public void close() {
        closer.close();
    }

    private void startRoles(Configuration configuration, Set<NodeRole> jobs, Path dataFolder) {
        List.of(new JvmMemoryMetrics(), new ProcessorMetrics(), new UptimeMetrics(), new RoleCpuMetrics())
                .forEach(binder -> binder.bindTo(meters));
        TopicPreparation topics = add(new TopicPreparation(cluster));
        // A gateway on its own spools until Kafka is there.
        if (!jobs.equals(Set.of(NodeRole.GATEWAY))) {
            topics.await();
        }
        if (jobs.contains(NodeRole.PAGER)) {
            add(Pager.start(
                    cluster,
                    configuration.paging(),
                    dataFolder,
                    configuration.http().url(),
                    meters,
                    clock));
        }
        if (jobs.contains(NodeRole.PROCESSOR)) {
            Processor processor = add(
                    jobs.contains(NodeRole.GATEWAY)
                            ? Processor.startBesideGateway(cluster, configuration.processor(), dataFolder, meters)
                            : Processor.start(cluster, configuration.processor(), dataFolder, meters));
            closer.add(new Summariser(
                    cluster,
                    Processor.streamsProperties(cluster, configuration.processor(), dataFolder.resolve("summaries")),
                    processor::isOverloaded,
                    meters));
        }
        if (jobs.contains(NodeRole.STATION)) {
            add(Station.start(
                    cluster,
                    configuration.station(),
                    access,
                    configuration.http().url(),
                    (tried, ward, span, mustWait) ->
                            new TopicTrial(cluster, configuration.processor(), tried, ward, span, mustWait),
                    meters,
                    clock));
        }
        if (jobs.contains(NodeRole.GATEWAY)) {
            add(Gateway.start(cluster, configuration.gateway(), dataFolder, meters, clock));
        }
    }

    private <T extends Role> T add(T role) {
        roles.add(closer.add(role));
        Gauge.builder(
                        "isoline.role.ready",
                        role,
                        running -> running.whyDead().or(running::whyNotReady).isEmpty() ? 1 : 0)
                .tag("role", role.name())
                .description("1 while the role can do its job")
                .register(meters);
        return role;
    }
}
