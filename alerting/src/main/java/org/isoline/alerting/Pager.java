package org.isoline.alerting;

import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.isoline.alerting.answer.ReceiverAnswers;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.delivery.PagingMeters;
import org.isoline.alerting.leader.LeaderContext;
import org.isoline.alerting.leader.LeaderLoop;
import org.isoline.alerting.link.AcknowledgeRoutes;
import org.isoline.alerting.link.Links;
import org.isoline.alerting.receiver.Receiver;
import org.isoline.alerting.routing.Routing;
import org.isoline.alerting.watchdog.AnalysisProgress;
import org.isoline.alerting.watchdog.WatchdogHeartbeat;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.role.Role;
import org.isoline.schemas.avro.Page;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The role that turns alarms into pages. All that it knows is in Kafka, so any number of copies can run: one is on duty
 * while the others stand by, and each answers acknowledgement links.
 */
public final class Pager implements Role, Routes {
    private static final Logger LOG = LoggerFactory.getLogger(Pager.class);

    private final Routing routing;
    private final Links links;
    private final Optional<Identities> identities;
    private final AcknowledgeRoutes acknowledgements;
    private final AnalysisProgress analysis;
    private final ReceiverAnswers answers;
    private final LeaderLoop duty;
    private final Optional<WatchdogHeartbeat> pulse;

    private Pager(Cluster cluster, PagingSettings settings, Links links, MeterRegistry registry, Clock clock) {
        this.links = links;
        routing = settings.routing();
        answers = new ReceiverAnswers(cluster, routing.receivers().values(), clock);
        identities = routing.receivers().values().stream().anyMatch(Receiver::identifiesPatient)
                ? Optional.of(new Identities(cluster))
                : Optional.empty();
        acknowledgements = new AcknowledgeRoutes(cluster, links, clock);
        PagingMeters meters = new PagingMeters(registry, routing.receivers().keySet());
        analysis = new AnalysisProgress(cluster, clock);
        duty = LeaderLoop.start(
                cluster,
                new LeaderContext(
                        routing,
                        settings.grouping(),
                        settings.failAfter(),
                        this::messageOf,
                        analysis::state,
                        meters,
                        clock));
        pulse = settings.watchdog()
                .map(watchdog -> new WatchdogHeartbeat(cluster, watchdog, analysis, duty::isPaging, clock));
    }

    /**
     * Returns at once, even when Kafka is away.
     *
     * @param ownUrl where people reach this process, for the links in pages
     */
    public static Pager start(
            Cluster cluster, PagingSettings settings, Path dataFolder, URI ownUrl, MeterRegistry meters, Clock clock) {
        settings.warnings().forEach(LOG::warn);
        return new Pager(cluster, settings, new Links(settings.links(), ownUrl, dataFolder), meters, clock);
    }

    /**
     * Completes once every page for the alarm events written before this call has arrived or been given up. It does not
     * wait for later tiers, and only the copy on duty completes it.
     */
    public CompletableFuture<Void> whenAllDelivered() {
        return duty.whenAllDelivered();
    }

    @Override
    public void register(Router router) {
        acknowledgements.register(router);
        answers.register(router);
    }

    @Override
    public String name() {
        return "pager";
    }

    @Override
    public Optional<String> whyNotReady() {
        return duty.whyNotReady();
    }

    @Override
    public Optional<String> whyDead() {
        boolean alive = duty.isAlive()
                && analysis.isAlive()
                && acknowledgements.isAlive()
                && answers.isAlive()
                && pulse.map(WatchdogHeartbeat::isAlive).orElse(true);
        return alive ? Optional.empty() : Optional.of("one of its threads has stopped");
    }

    @Override
    public void close() {
        pulse.ifPresent(WatchdogHeartbeat::close);
        duty.close();
        analysis.close();
        acknowledgements.close();
        answers.close();
        identities.ifPresent(Identities::close);
    }

    private OutgoingPage messageOf(Page page) {
        boolean identifies = Objects.requireNonNull(routing.receivers().get(page.getReceiver()))
                .identifiesPatient();
        return new OutgoingPage(
                page,
                identities
                        .filter(known -> identifies)
                        .flatMap(known -> known.of(page.getAlarm().getStay())),
                Optional.of(links.toStation(page.getAlarm(), !page.getMembers().isEmpty())),
                links.toAcknowledge(page),
                routing.zone());
    }
}
