package org.isoline.station.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.kafka.history.TopicRead;
import org.isoline.kafka.history.TopicRead.Found;
import org.isoline.schemas.avro.LeadTrend;
import org.isoline.schemas.avro.TrendRecord;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.json.ApiJson;
import org.jspecify.annotations.Nullable;

/** A stay's measurements over some hours, in columns, with at most one point for each part of the span. */
final class Trend {
    private static final int POINTS = 480;

    private Trend() {}

    static ObjectNode read(TopicRead reading, String stay, Duration span, Instant now) {
        long spanMicros = span.toMillis() * 1000;
        long partMicros = spanMicros / POINTS;
        Deque<Found<TrendRecord>> all = new ArrayDeque<>();
        reading.of(Topics.TRENDS, stay).sample(now.minus(span), POINTS, found -> {
            all.add(found);
            // A replay holds more of the patient's time than has passed.
            while (all.element().value().getAtMicros() < found.value().getAtMicros() - spanMicros) {
                all.remove();
            }
        });
        long coveredMicros = all.isEmpty()
                ? 0
                : all.getLast().value().getAtMicros() - all.getFirst().value().getAtMicros();
        return columns(all, Math.max(1, Math.min(partMicros, coveredMicros / POINTS)));
    }

    /** A part of the patient's clock, in finer detail. */
    static ObjectNode read(TopicRead reading, String stay, PatientSpan span) {
        List<Found<TrendRecord>> all = new ArrayList<>();
        reading.of(Topics.TRENDS, stay).around(span, TrendRecord::getAtMicros, all::add);
        all.removeIf(found -> !span.holds(found.value().getAtMicros()));
        return columns(all, Math.max(1, (span.toMicros() - span.fromMicros()) / POINTS));
    }

    /** Each part's lowest or highest heart rate, so that thinning hides no arrest and no run. */
    private static ArrayNode extremeRates(
            Collection<Found<TrendRecord>> all, long partMicros, BinaryOperator<Float> extreme) {
        Map<Long, Optional<Float>> parts = new TreeMap<>();
        all.forEach(found -> parts.merge(
                Math.floorDiv(found.value().getAtMicros(), partMicros),
                Optional.ofNullable(found.value().getHeartRate()),
                (one, other) -> Stream.concat(one.stream(), other.stream()).reduce(extreme)));
        ArrayNode column = ApiJson.array(List.of());
        parts.values().forEach(rate -> column.add(ApiJson.value(rate.orElse(null))));
        return column;
    }

    /** Keeps each part's largest ST change, so that thinning hides no peak. */
    private static List<Found<TrendRecord>> thinned(Collection<Found<TrendRecord>> all, long partMicros) {
        Map<Long, Found<TrendRecord>> worst = new TreeMap<>();
        all.forEach(found -> worst.merge(
                Math.floorDiv(found.value().getAtMicros(), partMicros),
                found,
                BinaryOperator.maxBy(Comparator.comparingDouble(point -> largestChange(point.value())))));
        return List.copyOf(worst.values());
    }

    private static double largestChange(TrendRecord point) {
        return point.getLeads().stream()
                .map(LeadTrend::getStChangeMicrovolts)
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .max()
                .orElse(-1);
    }

    private static ObjectNode columns(Collection<Found<TrendRecord>> all, long partMicros) {
        List<Found<TrendRecord>> points = thinned(all, partMicros);
        ObjectNode json = ApiJson.object();
        json.set("lowestHeartRate", extremeRates(all, partMicros, Math::min));
        json.set("highestHeartRate", extremeRates(all, partMicros, Math::max));
        json.set("atMicros", column(points, point -> point.value().getAtMicros()));
        json.set("receivedAt", column(points, Found::receivedAt));
        json.set("heartRate", column(points, point -> point.value().getHeartRate()));
        ObjectNode levels = json.putObject("stMicrovolts");
        ObjectNode changes = json.putObject("stChangeMicrovolts");
        points.stream()
                .flatMap(point -> point.value().getLeads().stream().map(LeadTrend::getLead))
                .distinct()
                .forEach(lead -> {
                    levels.set(lead, column(points, point -> measured(point, lead, LeadTrend::getStMicrovolts)));
                    changes.set(lead, column(points, point -> measured(point, lead, LeadTrend::getStChangeMicrovolts)));
                });
        return json;
    }

    private static @Nullable Integer measured(Found<TrendRecord> point, String lead, Function<LeadTrend, Float> value) {
        return point.value().getLeads().stream()
                .filter(trend -> trend.getLead().equals(lead))
                .findFirst()
                .map(value)
                .map(Math::round)
                .orElse(null);
    }

    private static ArrayNode column(
            List<Found<TrendRecord>> points, Function<Found<TrendRecord>, @Nullable Object> value) {
        ArrayNode column = ApiJson.array(List.of());
        points.forEach(point -> column.add(ApiJson.value(value.apply(point))));
        return column;
    }
}
