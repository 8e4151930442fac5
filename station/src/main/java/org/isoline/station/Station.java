package org.isoline.station;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.access.Access;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.role.Role;
import org.isoline.station.audit.Audit;
import org.isoline.station.audit.PromptPublisher;
import org.isoline.station.board.Board;
import org.isoline.station.board.BoardRoutes;
import org.isoline.station.census.CensusRoutes;
import org.isoline.station.command.CommandRoutes;
import org.isoline.station.command.Commands;
import org.isoline.station.command.LimitRoutes;
import org.isoline.station.disclosure.DisclosureRoutes;
import org.isoline.station.handover.HandoverRoutes;
import org.isoline.station.history.BurdenRoutes;
import org.isoline.station.history.StayRoutes;
import org.isoline.station.history.TopicHistory;
import org.isoline.station.live.LatestVitals;
import org.isoline.station.live.LiveRoutes;
import org.isoline.station.live.WaveformFanOut;
import org.isoline.station.page.PageRoutes;
import org.isoline.station.prior.PriorEcgRoutes;
import org.isoline.station.signin.OpenIdRoutes;
import org.isoline.station.signin.SessionRoutes;
import org.isoline.station.trial.TrialRoutes;
import org.isoline.station.trial.TrialSource;

/**
 * The central station: its page and its API. All that it knows comes from the topics, so it keeps no files and any
 * number of copies can run.
 */
public final class Station implements Role, Routes {
    private final Board board;
    private final LatestVitals vitals;
    private final Audit audit;
    private final PromptPublisher outbox;
    private final WaveformFanOut waves;
    private final LiveRoutes live;
    private final TrialRoutes trials;
    private final List<Routes> parts;

    private Station(
            Cluster cluster,
            StationSettings settings,
            Access access,
            URI url,
            TrialSource trialSource,
            MeterRegistry meters,
            Clock clock) {
        outbox = new PromptPublisher(cluster);
        audit = new Audit(cluster, outbox, access, clock);
        board = new Board(cluster, settings.staleAfter(), clock);
        vitals = new LatestVitals(cluster, clock);
        waves = new WaveformFanOut(cluster, clock);
        live = new LiveRoutes(board, vitals, waves, audit, settings.maxViewers(), clock);
        TopicHistory history = new TopicHistory(cluster);
        Commands commands = new Commands(outbox, audit, clock);
        trials = new TrialRoutes(trialSource, audit, () -> board.whyStale().isPresent());
        parts = List.of(
                new PageRoutes(),
                new SessionRoutes(access, audit, settings.openId()),
                new OpenIdRoutes(access, audit, settings.openId(), url),
                trials,
                new BoardRoutes(board),
                new CommandRoutes(board, commands),
                new LimitRoutes(board, commands),
                new StayRoutes(board, history, audit, clock),
                new PriorEcgRoutes(board, history, commands, audit, clock),
                new BurdenRoutes(board, history, clock),
                new CensusRoutes(board, history, outbox, audit, clock),
                new DisclosureRoutes(board, history, audit, clock),
                new HandoverRoutes(board, history, audit, clock),
                live);
        Gauge.builder("isoline_station_viewers", live, LiveRoutes::viewers)
                .description("Pages with a live stream open")
                .register(meters);
        Gauge.builder("isoline_station_stale", board, b -> b.whyStale().isPresent() ? 1 : 0)
                .description("1 while pages show that monitoring is behind or has stopped")
                .register(meters);
    }

    /** Returns at once, and is ready when it has read the topics. Give {@code HttpServer} the same {@code access}. */
    public static Station start(
            Cluster cluster,
            StationSettings settings,
            Access access,
            URI url,
            TrialSource trialSource,
            MeterRegistry meters,
            Clock clock) {
        return new Station(cluster, settings, access, url, trialSource, meters, clock);
    }

    @Override
    public void register(Router router) {
        parts.forEach(part -> part.register(router));
    }

    @Override
    public String name() {
        return "station";
    }

    @Override
    public Optional<String> whyNotReady() {
        return board.hasCaughtUp() && audit.knowsSignOuts()
                ? Optional.empty()
                : Optional.of("it is reading the beds and alarms");
    }

    @Override
    public Optional<String> whyDead() {
        return board.isAlive() && vitals.isAlive() ? Optional.empty() : Optional.of("it has stopped reading Kafka");
    }

    @Override
    public void close() {
        trials.close();
        live.close();
        waves.close();
        vitals.close();
        board.close();
        audit.close();
        outbox.close();
    }
}
