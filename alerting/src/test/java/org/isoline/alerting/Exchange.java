package org.isoline.alerting;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.isoline.alerting.channel.DeliveryOutcome;
import org.isoline.alerting.channel.Identity;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.alerting.escalation.AnalysisState;
import org.isoline.alerting.escalation.PagingDecisions;
import org.isoline.alerting.escalation.PagingDispatcher;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.platform.config.Section;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.schemas.avro.FailingReceiver;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PagedAlarm;

/** A switchboard on a clock that the test moves, with all that it has decided. */
public final class Exchange implements PagingDecisions {
    public static final Map<String, String> SECRETS = Map.of(
            "SECRET", "whsec_dGVzdC1zZWNyZXQtb2YtMjQtYnl0ZXMh",
            "ROUTING_KEY", "0123456789abcdef0123456789abcdef",
            "PASSWORD", "correct horse");

    public final List<Command> commands = new ArrayList<>();
    public final List<DeliveryRecord> deliveries = new ArrayList<>();
    public final Map<String, PagedAlarm> remembered = new LinkedHashMap<>();

    /** Pages to these never arrive. */
    public final Set<String> unreachable = new HashSet<>();

    private final Map<String, FailingReceiver> failing = new HashMap<>();
    private final List<Page> pages = new ArrayList<>();
    private final List<Page> onTheirWay = new ArrayList<>();
    private PagingSettings settings;
    private PagingDispatcher switchboard;
    private Instant now = Story.ONSET;

    public Exchange(String yaml) {
        restart(yaml);
    }

    public static PagingSettings settings(String yaml) {
        Section section = ConfigurationFile.parse(yaml, SECRETS);
        PagingSettings settings = PagingSettings.read(section);
        section.refuseUnknownKeys();
        return settings;
    }

    public Exchange restart(String yaml) {
        settings = settings(yaml);
        switchboard = new PagingDispatcher(settings.routing(), settings.grouping(), settings.failAfter(), this);
        switchboard.restore(
                remembered.values().stream().map(Exchange::stored).toList(), List.copyOf(failing.values()), now);
        return this;
    }

    public Exchange hears(AlarmRecord... events) {
        for (AlarmRecord event : events) {
            switchboard.onAlarm(event, now);
        }
        deliver();
        return this;
    }

    public Exchange waits(int seconds) {
        for (int second = 0; second < seconds; second++) {
            now = now.plusSeconds(1);
            switchboard.advance(now);
            deliver();
        }
        return this;
    }

    public Exchange findsUnwatched(int beds) {
        return finds(new AnalysisState(beds, 0, Duration.ZERO));
    }

    public Exchange finds(AnalysisState state) {
        switchboard.onAnalysis(state, now);
        return waits(30);
    }

    public Exchange isDownFor(Duration outage) {
        now = now.plus(outage);
        return this;
    }

    public Exchange refuses(Page page) {
        onTheirWay.remove(page);
        switchboard.onFinished(page, false, now);
        deliver();
        return this;
    }

    /** The pages since the last call. */
    public List<Page> pages() {
        List<Page> fresh = List.copyOf(pages);
        pages.clear();
        return fresh;
    }

    /** The same, each as its receiver, kind and event. */
    public List<String> told() {
        return pages().stream()
                .map(page -> page.getReceiver() + " " + page.getKind() + " " + page.getEvent())
                .toList();
    }

    /** Sends the pages since the last call through their real channels. */
    public List<DeliveryOutcome> send() {
        return pages().stream().map(page -> send(page, Optional.empty())).toList();
    }

    public DeliveryOutcome send(Page page, Optional<Identity> patient) {
        Optional<URI> station = Optional.of(URI.create("https://station.example/#/stay/1"));
        Optional<URI> acknowledge = Optional.of(URI.create("https://station.example/acknowledge/token"));
        OutgoingPage message = new OutgoingPage(
                page, patient, station, acknowledge, settings.routing().zone());
        return settings.routing().receiverNamed(page.getReceiver()).channel().send(message);
    }

    @Override
    public void page(Page page) {
        pages.add(page);
        onTheirWay.add(page);
    }

    @Override
    public void command(Command command) {
        commands.add(command);
    }

    @Override
    public void delivery(DeliveryRecord delivery) {
        deliveries.add(delivery);
    }

    /** Keeps a copy, so that a change which the switchboard does not report is lost at a restart. */
    @Override
    public void remember(String alarmId, PagedAlarm alarm) {
        remembered.compute(alarmId, (id, before) -> alarm == null ? null : stored(alarm));
    }

    @Override
    public void rememberFailure(String receiver, FailingReceiver failure) {
        failing.compute(receiver, (name, before) -> failure);
    }

    private void deliver() {
        for (Page page : List.copyOf(onTheirWay)) {
            if (!unreachable.contains(page.getReceiver())) {
                onTheirWay.remove(page);
                switchboard.onFinished(page, true, now);
            }
        }
    }

    private static PagedAlarm stored(PagedAlarm alarm) {
        return PagedAlarm.newBuilder(alarm).build();
    }
}
