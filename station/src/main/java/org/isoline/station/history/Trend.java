package org.isoline.station.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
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
        return columns(thinned(all, Math.max(1, Math.min(partMicros, coveredMicros / POINTS))));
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

    private static ObjectNode columns(List<Found<TrendRecord>> points) {
        ObjectNode json = ApiJson.object();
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
