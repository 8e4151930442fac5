package org.isoline.ingest.gateway;

import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.isoline.ingest.feed.Feed;
import org.isoline.ingest.feed.Player;
import org.isoline.ingest.hl7.MllpServer;
import org.isoline.ingest.http.IngestRoutes;
import org.isoline.ingest.intake.MemoryBudget;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.mqtt.MqttInput;
import org.isoline.ingest.outbound.PartitionSpools;
import org.isoline.ingest.spool.Spool;
import org.isoline.ingest.stay.StayPublisher;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.role.Role;

/** The role that takes signal and patient news from devices and hospital systems, and puts them on Kafka. */
public final class Gateway implements Role, Routes {
    private static final Duration BACKLOG_CHECK = Duration.ofMillis(50);

    private final StayPublisher publisher;
    private final Dispatcher dispatcher;
    private final IngestRoutes routes;
    private final Optional<MllpServer> hl7;
    private final Optional<MqttInput> mqtt;
    private final Clock clock;
    private final List<Player> players = new CopyOnWriteArrayList<>();

    private Gateway(
            Cluster cluster,
            GatewaySettings settings,
            Spool<Arrival> spool,
            PartitionSpools partitionSpools,
            MeterRegistry meters,
            Clock clock) {
        this.clock = clock;
        publisher = new StayPublisher(cluster, partitionSpools, settings.wards(), settings.handover(), clock);
        dispatcher = new Dispatcher(publisher, spool, partitionSpools, clock, meters);
        MemoryBudget allowance = new MemoryBudget();
        routes = new IngestRoutes(dispatcher, new Census(), allowance, meters, clock);
        try {
            hl7 = settings.hl7().map(listener -> new MllpServer(listener, dispatcher, allowance, meters, clock));
        } catch (BadInputException portTaken) {
            dispatcher.close();
            publisher.close();
            throw portTaken;
        }
        mqtt = settings.mqtt().map(broker -> new MqttInput(broker, dispatcher, meters));
    }

    /** Returns at once, and takes messages even while Kafka is away. The spool is a folder in {@code dataDir}. */
    public static Gateway start(
            Cluster cluster, GatewaySettings settings, Path dataDir, MeterRegistry meters, Clock clock) {
        Path folder = dataDir.resolve("spool");
        try {
            Spool<Arrival> spool = Spool.ofArrivals(folder, settings.spoolBytes());
            return new Gateway(
                    cluster, settings, spool, new PartitionSpools(folder, settings.spoolBytes()), meters, clock);
        } catch (IOException e) {
            throw new BadInputException("the spool in " + folder + " cannot be opened: " + e, e);
        }
    }

    /** Plays feeds until they end or the gateway closes. Completes once all of their samples are on Kafka. */
    public CompletableFuture<Void> play(List<Feed> feeds, double speed) {
        Player player = Player.start(feeds, speed, dispatcher, clock);
        players.add(player);
        return player.done().thenRunAsync(() -> {
            while (dispatcher.waitingBytes() > 0 && dispatcher.isAlive()) {
                LockSupport.parkNanos(BACKLOG_CHECK.toNanos());
            }
        });
    }

    @Override
    public void register(Router router) {
        routes.register(router);
    }

    @Override
    public String name() {
        return "gateway";
    }

    /** A gateway without Kafka is still ready: a balancer must go on sending to it for as long as its spool has room. */
    @Override
    public Optional<String> whyNotReady() {
        return dispatcher.whyRefusing().or(publisher::refusal);
    }

    @Override
    public Optional<String> whyDead() {
        if (!hl7.map(MllpServer::isAlive).orElse(true)
                || !mqtt.map(MqttInput::isAlive).orElse(true)) {
            return Optional.of("its HL7 or MQTT input has stopped");
        }
        return dispatcher.isAlive() && publisher.isAlive()
                ? Optional.empty()
                : Optional.of("it has stopped publishing");
    }

    @Override
    public void close() {
        players.forEach(Player::close);
        mqtt.ifPresent(MqttInput::close);
        hl7.ifPresent(MllpServer::close);
        dispatcher.close();
        publisher.close();
    }

    private final class Census implements IngestRoutes.Census {
        @Override
        public Optional<String> bedOf(String recordNumber) {
            return publisher.bedOf(recordNumber);
        }

        @Override
        public boolean isCurrent() {
            return publisher.isReachable() && !dispatcher.hasBacklog();
        }
    }
}
