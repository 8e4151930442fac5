package org.isoline.station.handover;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.isoline.kafka.history.TopicRead;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.ShortText;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.audit.Audit;
import org.isoline.station.board.Board;
import org.isoline.station.census.Census;
import org.isoline.station.history.Query;
import org.isoline.station.history.TopicHistory;
import org.isoline.station.json.ApiJson;

/** What the next shift needs to know of each stay. Lists come from their own topics, and figures from the summaries. */
public record HandoverRoutes(Board board, TopicHistory history, Audit audit, Clock clock) implements Routes {
    private static final int MOST_HOURS = 72;

    @Override
    public void register(Router router) {
        router.get("/api/v1/handover", Permission.VIEW, this::answer);
    }

    private void answer(Context request) throws InterruptedException {
        Instant to = clock.instant();
        Instant from = to.minus(Duration.ofHours(new Query(request).integer("hours", 12, MOST_HOURS)));
        String ward = ShortText.cleaned("ward", Objects.requireNonNullElse(request.queryParam("ward"), ""));
        String only = request.queryParam("stay");
        audit.record(Requests.caller(request).name(), "read-handover", only, ward);
        board.refresh();
        Predicate<String> wanted = stay -> only == null || only.equals(stay);
        request.json(ApiJson.array(history.read(reading -> read(reading, from, to, wanted, ward))));
    }

    private List<ObjectNode> read(TopicRead reading, Instant from, Instant to, Predicate<String> wanted, String ward) {
        Map<String, Shift> shifts = new HashMap<>();
        Function<String, Shift> shiftOf = stay -> shifts.computeIfAbsent(stay, absent -> new Shift(stay, from, to));
        // An alarm that was raised before the span and is still open is handed over too.
        board.alarms().all().stream()
                .filter(alarm -> wanted.test(alarm.getStay()))
                .forEach(alarm -> shiftOf.apply(alarm.getStay()).addOpen(alarm));
        reading.each(
                Topics.ALARMS,
                from,
                wanted,
                alarm -> shiftOf.apply(alarm.getStay()).add(alarm));
        for (Patient patient : new Census(reading, board.beds().statuses()).all()) {
            boolean wasHere = Objects.requireNonNullElse(patient.getEndedAt(), Instant.MIN)
                            .isAfter(from)
                    || board.beds().status(patient.getStay()) != null
                    || shifts.containsKey(patient.getStay());
            if (wasHere && wanted.test(patient.getStay())) {
                shiftOf.apply(patient.getStay()).place(patient, board.beds().status(patient.getStay()));
            }
        }
        shifts.values().removeIf(shift -> !ward.isEmpty() && !ward.equals(shift.ward()));
        reading.each(
                Topics.SUMMARIES,
                from,
                shifts::containsKey,
                hour -> shiftOf.apply(hour.getStay()).add(hour));
        reading.each(
                Topics.COMMANDS,
                from,
                shifts::containsKey,
                command -> shiftOf.apply(command.getStay()).add(command));
        reading.each(
                Topics.LIMITS,
                from,
                command -> shifts.values().stream()
                        .filter(shift ->
                                List.of("hospital", "ward:" + shift.ward()).contains(command.getStay()))
                        .forEach(shift -> shift.add(command)));
        return shifts.values().stream()
                .map(Shift::toJson)
                .sorted(Comparator.comparing(shift -> shift.path("bed").asText()))
                .toList();
    }
}
