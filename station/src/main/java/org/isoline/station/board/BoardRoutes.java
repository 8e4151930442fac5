package org.isoline.station.board;

import java.util.Comparator;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;

/** The board for programs. The page gets the same objects through its live stream. */
public record BoardRoutes(Board board) implements Routes {
    @Override
    public void register(Router router) {
        router.get("/api/v1/alarms", Permission.VIEW, request -> {
            board.refresh();
            request.json(board.alarms().toJson());
        });
        router.get("/api/v1/beds", Permission.VIEW, request -> {
            board.refresh();
            request.json(board.beds().feed().all().stream()
                    .sorted(Comparator.comparing(bed -> bed.path("bed").asText()))
                    .toList());
        });
    }
}
