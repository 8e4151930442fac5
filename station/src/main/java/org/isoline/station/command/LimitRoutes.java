package org.isoline.station.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.isoline.ecg.limit.Limits;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.station.board.Board;
import org.isoline.station.json.ApiJson;

/** The limits of a patient, a ward and the hospital. A change replaces all the overrides of its scope. */
public record LimitRoutes(Board board, Commands commands) implements Routes {
    private static final String HOSPITAL = "hospital";
    private static final String WARD = "ward:";

    @Override
    public void register(Router router) {
        router.get("/api/v1/limits", Permission.VIEW, this::list);
        router.get("/api/v1/conditions", Permission.VIEW, request -> request.json(Catalogue.conditions()));
        router.put(
                "/api/v1/limits/hospital",
                Permission.ADMINISTER,
                request -> commands.sendToScope(accept(request, HOSPITAL)));
        // In the query, as a ward's name may hold a slash.
        router.put("/api/v1/limits/ward", Permission.ADMINISTER, request -> {
            String ward =
                    Objects.requireNonNullElse(request.queryParam("name"), "").strip();
            if (ward.isEmpty()) {
                throw new BadInputException("name must name the ward");
            }
            commands.sendToScope(accept(request, WARD + ward));
        });
        router.put("/api/v1/stays/{stay}/limits", Permission.RESPOND, request -> {
            Command command =
                    accept(request, CommandRoutes.monitoredStay(request, board).getStay());
            commands.sendToStay(command, command.getLimits().toString());
        });
    }

    private void list(Context request) throws InterruptedException {
        board.refresh();
        ObjectNode json = ApiJson.object();
        json.set("catalogue", Catalogue.limits());
        json.putObject(HOSPITAL);
        ObjectNode wards = json.putObject("wards");
        board.limitsByScope().forEach((scope, command) -> {
            if (scope.equals(HOSPITAL)) {
                json.set(HOSPITAL, ApiJson.value(command.getLimits()));
            } else if (scope.startsWith(WARD)) {
                wards.set(scope.substring(WARD.length()), ApiJson.value(command.getLimits()));
            }
        });
        // The station does not read the processors' configuration, but their stays show what comes of it.
        ObjectNode inForce = json.putObject("inForce");
        for (StayStatus status : board.beds().statuses()) {
            ObjectNode ward = inForce.withObjectProperty(status.getWard());
            status.getLimits().forEach((key, value) -> {
                if (!status.getPatientLimits().containsKey(key)) {
                    ward.put(key, value);
                }
            });
        }
        request.json(json);
    }

    private Command accept(Context request, String scope) {
        // A forgotten body must not wipe the limits.
        JsonNode body = Requests.optionalJsonObject(request)
                .orElseThrow(() -> new BadInputException("the body is empty; send {} to remove every override"));
        Map<String, Double> overrides = new TreeMap<>();
        body.properties().forEach(field -> overrides.put(field.getKey(), checked(field.getKey(), field.getValue())));
        request.status(HttpStatus.ACCEPTED);
        return commands.draft(CommandKind.SET_LIMITS, scope, Requests.caller(request))
                .setLimits(overrides)
                .build();
    }

    private static double checked(String key, JsonNode value) {
        try {
            if (!value.isNumber()) {
                throw new BadInputException("%.60s must be a number".formatted(key));
            }
            Limits.check(key, value.doubleValue());
            return value.doubleValue();
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(String.valueOf(wrong.getMessage()), wrong);
        }
    }
}
