package org.isoline.station.history;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.board.Board;

/** The alarm burden of a ward or the hospital, counted from the topics. */
public record BurdenRoutes(Board board, TopicHistory history, Clock clock) implements Routes {
    private static final int MOST_DAYS = 90;

    @Override
    public void register(Router router) {
        router.get("/api/v1/burden", Permission.VIEW, request -> {
            Instant to = clock.instant();
            Instant from = to.minus(Duration.ofDays(new Query(request).integer("days", 7, MOST_DAYS)));
            String ward = request.queryParam("ward");
            AlarmBurden burden = new AlarmBurden(from, to, name -> ward == null || ward.equals(name));
            request.json(history.read(reading -> {
                reading.each(Topics.PATIENTS, Instant.EPOCH, burden::add);
                board.beds().statuses().forEach(burden::addIfUnknown);
                reading.each(Topics.ALARMS, from, burden::add);
                return burden.toJson();
            }));
        });
    }
}
