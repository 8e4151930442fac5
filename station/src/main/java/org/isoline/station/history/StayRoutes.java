package org.isoline.station.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.kafka.history.StayLog;
import org.isoline.kafka.history.TopicRead;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.samples.PackedSamples;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.audit.Audit;
import org.isoline.station.board.Board;
import org.isoline.station.json.ApiJson;

/** One stay, present and past. The past can still be read after the stay has ended. */
public record StayRoutes(Board board, TopicHistory history, Audit audit, Clock clock) implements Routes {
    private static final String STAY = "/api/v1/stays/{stay}";
    private static final int MOST_TREND_HOURS = 72;
    private static final int MOST_EVENT_HOURS = 90 * 24;
    private static final int MOST_STRIP_SECONDS = 60;

    /** An averaged beat further than this from a moment does not show that moment. */
    private static final Duration COMPLEX_REACH = Duration.ofMinutes(2);

    @Override
    public void register(Router router) {
        router.get(STAY, Permission.VIEW, this::open);
        router.get(STAY + "/trend", Permission.VIEW, request -> {
            Query query = new Query(request);
            Duration span = Duration.ofHours(query.integer("hours", 24, MOST_TREND_HOURS));
            Optional<PatientSpan> zoom = zoom(query);
            answer(
                    request,
                    (reading, stay) -> zoom.map(part -> Trend.read(reading, stay, part))
                            .orElseGet(() -> Trend.read(reading, stay, span, receivedNear(query))));
        });
        router.get(STAY + "/events", Permission.VIEW, request -> {
            Duration span = Duration.ofHours(new Query(request).integer("hours", 24, MOST_EVENT_HOURS));
            answer(
                    request,
                    (reading, stay) ->
                            Events.read(reading, stay, clock.instant().minus(span)));
        });
        router.get(STAY + "/strip", Permission.VIEW, this::strip);
        router.get(STAY + "/complexes", Permission.VIEW, this::complexes);
    }

    private void open(Context request) throws InterruptedException {
        String stay = request.pathParam("stay");
        audit.recordOpening(Requests.caller(request), stay);
        board.refresh();
        request.json(
                board.beds().details(stay).orElseThrow(() -> new NotFoundResponse("this stay is not being monitored")));
    }

    private Optional<PatientSpan> zoom(Query query) {
        Optional<Long> from = query.micros("from");
        Optional<Long> to = query.micros("to");
        if (from.isEmpty() && to.isEmpty()) {
            return Optional.empty();
        }
        long micros = from.isPresent() && to.isPresent() ? to.get() - from.get() : 0;
        if (micros <= 0 || micros > Duration.ofHours(MOST_TREND_HOURS).toMillis() * 1000) {
            throw new BadInputException(
                    "from and to come together, in order, and at most " + MOST_TREND_HOURS + " h apart");
        }
        return Optional.of(new PatientSpan(from.orElseThrow(), to.orElseThrow(), receivedNear(query)));
    }

    private void strip(Context request) throws InterruptedException {
        Query query = new Query(request);
        long from = query.micros("from").orElseThrow(() -> new BadInputException("from is missing"));
        long to = from + query.integer("seconds", 10, MOST_STRIP_SECONDS) * 1_000_000L;
        PatientSpan span = new PatientSpan(from, to, receivedNear(query));
        answer(
                request,
                (reading, stay) -> Strip.read(reading, stay, board.beds().status(stay), span));
    }

    private void complexes(Context request) throws InterruptedException {
        Query query = new Query(request);
        Optional<Long> atMicros = query.micros("at");
        Instant receivedNear = receivedNear(query);
        answer(request, (reading, stay) -> {
            Optional<ComplexRecord> current = nearest(reading.of(Topics.COMPLEXES, stay), atMicros, receivedNear);
            // A reference that was learnt later says nothing about that moment.
            Optional<ComplexRecord> reference = Optional.ofNullable(board.beds().reference(stay))
                    .filter(learnt -> learnt.getAtMicros() <= atMicros.orElse(Long.MAX_VALUE))
                    .or(() -> atMicros.flatMap(moment -> formerReference(reading, stay, moment)));
            return ApiJson.object().<ObjectNode>set("current", toJson(current)).set("reference", toJson(reference));
        });
    }

    /** One that was learnt again since, or whose stay has ended, is on its topic until Kafka compacts it away. */
    private static Optional<ComplexRecord> formerReference(TopicRead reading, String stay, long momentMicros) {
        List<ComplexRecord> all = new ArrayList<>();
        reading.of(Topics.REFERENCES, stay).each(Instant.EPOCH, found -> all.add(found.value()));
        return all.stream()
                .filter(learnt -> learnt.getAtMicros() <= momentMicros)
                .reduce((older, newer) -> newer);
    }

    public static Optional<ComplexRecord> newestComplex(TopicRead reading, String stay, Instant now) {
        return nearest(reading.of(Topics.COMPLEXES, stay), Optional.empty(), now);
    }

    private static Optional<ComplexRecord> nearest(
            StayLog<ComplexRecord> log, Optional<Long> atMicros, Instant receivedNear) {
        long moment = atMicros.orElse(Long.MAX_VALUE);
        List<ComplexRecord> newest = new ArrayList<>();
        log.around(new PatientSpan(moment, moment, receivedNear), ComplexRecord::getAtMicros, found -> {
            if (!found.value().getReference()) {
                newest.add(found.value());
            }
            if (newest.size() > 2) {
                newest.remove(0);
            }
        });
        ToLongFunction<ComplexRecord> distance = complex -> Math.abs(moment - complex.getAtMicros());
        return newest.stream()
                .min(Comparator.comparingLong(distance))
                .filter(complex ->
                        atMicros.isEmpty() || distance.applyAsLong(complex) <= COMPLEX_REACH.toMillis() * 1000);
    }

    public static JsonNode toJson(Optional<ComplexRecord> beat) {
        return ApiJson.value(beat.map(complex -> {
                    ObjectNode json = ApiJson.of(complex);
                    ObjectNode leads = json.putObject("leads");
                    short[][] microvolts = PackedSamples.unpack(
                            complex.getMicrovolts(), complex.getLeads().size());
                    for (int lead = 0; lead < microvolts.length; lead++) {
                        leads.set(
                                complex.getLeads().get(lead),
                                ApiJson.microvolts(microvolts[lead], 0, microvolts[lead].length, 1));
                    }
                    return json;
                })
                .orElse(null));
    }

    private Instant receivedNear(Query query) {
        return query.instant("receivedNear").orElseGet(clock::instant);
    }

    private void answer(Context request, BiFunction<TopicRead, String, ObjectNode> question)
            throws InterruptedException {
        String stay = request.pathParam("stay");
        audit.recordRead(Requests.caller(request), stay);
        request.json(history.read(reading -> question.apply(reading, stay)));
    }
}
