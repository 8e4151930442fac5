package org.isoline.station.trial;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.TooManyRequestsResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import org.isoline.ecg.limit.Limits;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.job.BackgroundJob;
import org.isoline.station.audit.Audit;

/** Limit trials, one at a time. They live in this copy's memory. */
public final class TrialRoutes implements Routes, AutoCloseable {
    private static final int USUAL_HOURS = 12;
    private static final int MOST_HOURS = 48;
    private static final int MOST_UNFINISHED = 4;
    private static final int MOST_KEPT = 20;

    private final TrialSource source;
    private final Audit audit;
    private final BooleanSupplier monitoringIsBehind;
    private final ExecutorService worker =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "isoline-limit-trials"));
    private final Map<String, BackgroundJob> trials = new LinkedHashMap<>();

    public TrialRoutes(TrialSource source, Audit audit, BooleanSupplier monitoringIsBehind) {
        this.source = source;
        this.audit = audit;
        this.monitoringIsBehind = monitoringIsBehind;
    }

    @Override
    public void register(Router router) {
        router.post("/api/v1/limit-trials", Permission.ADMINISTER, this::start);
        router.get(
                "/api/v1/limit-trials/{id}",
                Permission.ADMINISTER,
                request -> request.json(named(request).describe().put("id", request.pathParam("id"))));
        router.delete("/api/v1/limit-trials/{id}", Permission.ADMINISTER, request -> {
            named(request).cancel();
            audit.record(Requests.caller(request).name(), "cancel-limit-trial", null, request.pathParam("id"));
            request.status(HttpStatus.NO_CONTENT);
        });
    }

    private void start(Context request) {
        JsonNode body = Requests.jsonObject(request);
        body.fieldNames().forEachRemaining(field -> {
            if (!Set.of("limits", "ward", "hours").contains(field)) {
                throw new BadInputException("a trial takes limits, ward and hours, but not " + field);
            }
        });
        Limits tried = limits(body.path("limits"));
        double hours = body.hasNonNull("hours") ? body.path("hours").doubleValue() : USUAL_HOURS;
        if (!(hours > 0 && hours <= MOST_HOURS)) {
            throw new BadInputException("hours must be a number above 0, and at most " + MOST_HOURS);
        }
        if (body.hasNonNull("ward") && !body.path("ward").isTextual()) {
            throw new BadInputException("ward must be a ward's name");
        }
        String ward = body.path("ward").asText("").strip();
        String id = UUID.randomUUID().toString();
        audit.record(
                Requests.caller(request).name(),
                "limit-trial",
                null,
                "%s: %s for %s h with %s"
                        .formatted(id, ward.isEmpty() ? "hospital" : "ward:" + ward, hours, tried.overrides()));
        enqueue(
                id,
                source.prepare(
                        tried,
                        ward.isEmpty() ? null : ward,
                        Duration.ofSeconds((long) Math.ceil(hours * 3600)),
                        monitoringIsBehind));
        request.status(HttpStatus.ACCEPTED).json(Map.of("id", id));
    }

    private static Limits limits(JsonNode json) {
        if (!json.isObject()) {
            throw new BadInputException("limits must be an object, such as {\"asystoleSeconds\": 5}");
        }
        Map<String, Double> overrides = new HashMap<>();
        json.properties().forEach(limit -> {
            JsonNode value = limit.getValue();
            if (!value.isNumber() && !(value.isBoolean() && limit.getKey().endsWith("Enabled"))) {
                throw new BadInputException(limit.getKey() + " must be a number");
            }
            overrides.put(limit.getKey(), value.asDouble());
        });
        try {
            return new Limits(overrides);
        } catch (IllegalArgumentException wrong) {
            throw new BadInputException(String.valueOf(wrong.getMessage()), wrong);
        }
    }

    private synchronized void enqueue(String id, BackgroundJob trial) {
        List<String> done = trials.entrySet().stream()
                .filter(each -> each.getValue().describe().path("done").asBoolean())
                .map(Map.Entry::getKey)
                .toList();
        if (trials.size() - done.size() >= MOST_UNFINISHED) {
            throw new TooManyRequestsResponse(MOST_UNFINISHED + " trials are under way; wait for one, or cancel it");
        }
        if (trials.size() >= MOST_KEPT) {
            trials.remove(done.get(0));
        }
        trials.put(id, trial);
        worker.execute(trial);
    }

    private synchronized BackgroundJob named(Context request) {
        return Optional.ofNullable(trials.get(request.pathParam("id")))
                .orElseThrow(() -> new NotFoundResponse("this copy of the station has no such trial"));
    }

    @Override
    public synchronized void close() {
        trials.values().forEach(BackgroundJob::cancel);
        worker.shutdown();
    }
}
