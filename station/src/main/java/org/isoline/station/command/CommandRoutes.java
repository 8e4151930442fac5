package org.isoline.station.command;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.input.ShortText;
import org.isoline.schemas.alarm.AlarmJson;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.station.board.Board;
import org.isoline.station.board.OpenAlarms;
import org.jspecify.annotations.Nullable;

/** What a clinician does about an alarm or a stay. */
public record CommandRoutes(Board board, Commands commands) implements Routes {
    private static final List<CommandKind> STAY_COMMANDS =
            List.of(CommandKind.RESUME, CommandKind.RELEARN, CommandKind.NEW_PATIENT);
    private static final Duration EFFECT_WAIT = Duration.ofSeconds(2);
    private static final Duration EFFECT_POLL = Duration.ofMillis(25);

    @Override
    public void register(Router router) {
        router.post(
                "/api/v1/alarms/{alarmId}/acknowledge",
                Permission.RESPOND,
                request -> answerAlarm(request, CommandKind.ACKNOWLEDGE));
        router.post(
                "/api/v1/alarms/{alarmId}/pause",
                Permission.RESPOND,
                request -> answerAlarm(request, CommandKind.PAUSE));
        router.post("/api/v1/stays/{stay}/standby", Permission.RESPOND, this::standby);
        for (CommandKind kind : STAY_COMMANDS) {
            router.post("/api/v1/stays/{stay}/" + Commands.nameOf(kind), Permission.RESPOND, request -> {
                String stay = monitoredStay(request, board).getStay();
                commands.sendToStay(
                        commands.draft(kind, stay, Requests.caller(request)).build(), "");
                request.status(HttpStatus.ACCEPTED);
            });
        }
    }

    static StayStatus monitoredStay(Context request, Board board) throws InterruptedException {
        board.refresh();
        return Optional.ofNullable(board.beds().status(request.pathParam("stay")))
                .orElseThrow(() -> new NotFoundResponse("this stay is not being monitored"));
    }

    private void standby(Context request) throws InterruptedException {
        JsonNode body = Requests.jsonObject(request);
        String place = ShortText.cleaned("place", body.path("place").asText(""));
        Integer seconds = positive(body, "seconds");
        Command command = commands.draft(
                        CommandKind.STANDBY, monitoredStay(request, board).getStay(), Requests.caller(request))
                .setStandbySeconds(seconds)
                .setPlace(place.isEmpty() ? null : place)
                .build();
        // The place is free text, which may name the patient.
        commands.sendToStay(command, seconds == null ? "" : seconds + " s");
        request.status(HttpStatus.ACCEPTED);
    }

    private void answerAlarm(Context request, CommandKind kind) throws InterruptedException {
        JsonNode body = Requests.jsonObject(request);
        Integer pauseSeconds = kind == CommandKind.PAUSE ? positive(body, "seconds") : null;
        Integer seen = positive(body, "sequence");
        String alarmId = request.pathParam("alarmId");
        if (seen == null || board.alarms().find(alarmId).isEmpty()) {
            // A page can reach its reader before the alarm, or its newest event, reaches this copy.
            board.refresh();
        }
        AlarmRecord alarm =
                board.alarms().find(alarmId).orElseThrow(() -> new NotFoundResponse("there is no such alarm"));
        if (seen != null && seen < alarm.getWorseSequence()) {
            throw new ConflictResponse("the alarm has got worse since you saw it; look again");
        }
        Command command = commands.draft(kind, alarm.getStay(), Requests.caller(request))
                .setAlarmId(alarmId)
                .setPauseSeconds(pauseSeconds)
                .setSeenSequence(Objects.requireNonNullElse(seen, alarm.getSequence()))
                .build();
        commands.sendToStay(command, alarmId);
        AlarmRecord after = awaitEffect(alarm, kind);
        request.status(shows(after, kind) ? HttpStatus.OK : HttpStatus.ACCEPTED).json(AlarmJson.of(after));
    }

    /** Waits briefly, so that a caller who lists the alarms next sees what it did. */
    private AlarmRecord awaitEffect(AlarmRecord before, CommandKind kind) throws InterruptedException {
        AlarmRecord alarm = before;
        for (long polls = EFFECT_WAIT.dividedBy(EFFECT_POLL); polls > 0 && !shows(alarm, kind); polls--) {
            Thread.sleep(EFFECT_POLL.toMillis());
            alarm = board.alarms().find(before.getAlarmId()).orElse(alarm);
        }
        return alarm;
    }

    private static boolean shows(AlarmRecord alarm, CommandKind kind) {
        return OpenAlarms.hasCleared(alarm)
                || alarm.getState().equals(kind == CommandKind.PAUSE ? "paused" : "acknowledged");
    }

    private static @Nullable Integer positive(JsonNode body, String field) {
        JsonNode value = body.path(field);
        if (value.isMissingNode() || value.isNull()) {
            return null;
        }
        if (!value.isInt() || value.intValue() < 1) {
            throw new BadInputException(field + " must be a whole number above 0");
        }
        return value.intValue();
    }
}
