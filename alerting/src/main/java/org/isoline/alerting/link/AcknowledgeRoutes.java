package org.isoline.alerting.link;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.isoline.alerting.escalation.AlarmStates;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.GroupMember;
import org.isoline.schemas.avro.PagedAlarm;
import org.isoline.schemas.topic.Topics;

/** Answers the signed link. Opening it only asks, as mail filters and chat previews open every link they see. */
public final class AcknowledgeRoutes implements Routes, AutoCloseable {
    private static final String TRACE = "/trace.svg";
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final Links links;
    private final Clock clock;
    private final StoredAlarms alarms;
    private final AlarmTrace traces;
    private final Publisher publisher;

    public AcknowledgeRoutes(Cluster cluster, Links links, Clock clock) {
        this.links = links;
        this.clock = clock;
        alarms = new StoredAlarms(cluster);
        traces = new AlarmTrace(cluster);
        publisher = cluster.publisher(Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis()));
    }

    @Override
    public void register(Router router) {
        router.get(Links.PATH + "{token}", Permission.PUBLIC, request -> answer(request, false));
        router.post(Links.PATH + "{token}", Permission.PUBLIC, request -> answer(request, true));
        router.get(Links.PATH + "{token}" + TRACE, Permission.PUBLIC, this::trace);
        router.get(
                "/acknowledge.css",
                Permission.PUBLIC,
                request -> request.contentType("text/css")
                        .result(Objects.requireNonNull(
                                AcknowledgeRoutes.class.getResourceAsStream("acknowledge.css"))));
    }

    public boolean isAlive() {
        return alarms.isAlive();
    }

    @Override
    public void close() {
        alarms.close();
        publisher.close();
    }

    private void answer(Context request, boolean confirmed) throws InterruptedException {
        AcknowledgePage notice;
        try {
            notice = noticeFor(request.pathParam("token"), confirmed);
        } catch (ExecutionException | TimeoutException | CancellationException e) {
            notice = AcknowledgePage.refusal(
                    HttpStatus.SERVICE_UNAVAILABLE.getCode(), "Isoline cannot take this just now");
        }
        request.status(notice.status())
                .header("Referrer-Policy", "no-referrer")
                .contentType("text/html; charset=utf-8")
                .result(notice.html());
    }

    private void trace(Context request) throws ExecutionException, InterruptedException, TimeoutException {
        Links.Grant grant = links.verify(request.pathParam("token"))
                .filter(valid -> !clock.instant().isAfter(valid.expiresAt()))
                .orElseThrow(() -> new ForbiddenResponse("this link is not valid, or has expired"));
        PagedAlarm paged =
                alarms.find(grant.alarmId()).orElseThrow(() -> new NotFoundResponse("this alarm has been cleared"));
        request.header("Referrer-Policy", "no-referrer")
                .contentType("image/svg+xml")
                .result(traces.svg(paged.getAlarm()));
    }

    private AcknowledgePage noticeFor(String token, boolean confirmed)
            throws ExecutionException, InterruptedException, TimeoutException {
        Links.Grant grant = links.verify(token).orElse(null);
        if (grant == null) {
            return AcknowledgePage.refusal(HttpStatus.FORBIDDEN.getCode(), "This link is not valid");
        }
        if (clock.instant().isAfter(grant.expiresAt())) {
            return AcknowledgePage.refusal(HttpStatus.GONE.getCode(), "This link has expired");
        }
        PagedAlarm paged = alarms.find(grant.alarmId()).orElse(null);
        if (paged == null) {
            return new AcknowledgePage(
                    HttpStatus.OK.getCode(),
                    "This alarm has been cleared",
                    "There is nothing left to acknowledge.",
                    Optional.empty(),
                    false);
        }
        boolean hasTrace = paged.getMembers().isEmpty() && !paged.getAlarm().getTechnical();
        return reply(paged, grant, confirmed)
                .about(
                        paged.getAlarm(),
                        hasTrace ? Optional.of(token + TRACE) : Optional.empty(),
                        clock.instant().atZone(ZoneId.systemDefault()));
    }

    private AcknowledgePage reply(PagedAlarm paged, Links.Grant grant, boolean confirmed)
            throws ExecutionException, InterruptedException, TimeoutException {
        int ok = HttpStatus.OK.getCode();
        AlarmRecord alarm = paged.getAlarm();
        Optional<URI> station =
                Optional.of(links.toStation(alarm, !paged.getMembers().isEmpty()));
        if (alarm.getState().equals("acknowledged")) {
            return new AcknowledgePage(
                    ok, "Already acknowledged by " + alarm.getActedBy(), alarm.getSummary(), station, false);
        }
        if (grant.seenSequence() < alarm.getWorseSequence()) {
            return new AcknowledgePage(
                    confirmed ? HttpStatus.CONFLICT.getCode() : ok,
                    "Not acknowledged: it has got worse since this page",
                    alarm.getSummary() + ". Answer the newest page, or answer at the station.",
                    station,
                    false);
        }
        if (!confirmed) {
            return new AcknowledgePage(
                    ok,
                    "Acknowledge this " + alarm.getPriority().name().toLowerCase(Locale.ROOT) + "-priority alarm?",
                    alarm.getSummary(),
                    station,
                    true);
        }
        acknowledge(paged, grant);
        return new AcknowledgePage(ok, "Acknowledgement sent", alarm.getSummary(), station, false);
    }

    private void acknowledge(PagedAlarm paged, Links.Grant grant)
            throws ExecutionException, InterruptedException, TimeoutException {
        String actor = "page to " + grant.receiver();
        Instant now = clock.instant();
        List<CompletableFuture<?>> stored = new ArrayList<>();
        for (GroupMember alarm : AlarmStates.behind(paged.getAlarm(), paged.getMembers())) {
            Command command = Command.newBuilder()
                    .setCommandId(UUID.randomUUID().toString())
                    .setKind(CommandKind.ACKNOWLEDGE)
                    .setStay(alarm.getStay())
                    .setAlarmId(alarm.getAlarmId())
                    // A group's sequence is not its members'.
                    .setSeenSequence(paged.getMembers().isEmpty() ? grant.seenSequence() : null)
                    .setIssuedBy(actor)
                    .setIssuedAt(now)
                    .build();
            stored.add(publisher.send(
                    Topics.AUDIT,
                    actor,
                    new AuditRecord(now, actor, "acknowledge", alarm.getStay(), alarm.getAlarmId())));
            stored.add(publisher.send(Topics.COMMANDS, alarm.getStay(), command));
        }
        CompletableFuture.allOf(stored.toArray(CompletableFuture[]::new))
                .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }
}
