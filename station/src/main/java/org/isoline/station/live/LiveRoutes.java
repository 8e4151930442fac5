package org.isoline.station.live;

import io.javalin.http.Context;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.station.audit.Audit;
import org.isoline.station.board.Board;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The live stream: every bed's alarms, and the signal and numbers of the beds on one screen. */
public final class LiveRoutes implements Routes, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(LiveRoutes.class);
    private static final Duration TICK = Duration.ofMillis(125);
    private static final int TICKS_PER_RECHECK = 8;

    private final Board board;
    private final LatestVitals vitals;
    private final WaveformFanOut waves;
    private final Audit audit;
    private final int maxViewers;
    private final Semaphore seats;
    private final Clock clock;
    private volatile boolean closed;

    public LiveRoutes(
            Board board, LatestVitals vitals, WaveformFanOut waves, Audit audit, int maxViewers, Clock clock) {
        this.board = board;
        this.vitals = vitals;
        this.waves = waves;
        this.audit = audit;
        this.maxViewers = maxViewers;
        this.clock = clock;
        seats = new Semaphore(maxViewers);
    }

    @Override
    public void register(Router router) {
        router.get("/api/v1/live", Permission.VIEW, this::admit);
    }

    public int viewers() {
        return maxViewers - seats.availablePermits();
    }

    @Override
    public void close() {
        closed = true;
    }

    private void admit(Context request) {
        Screen screen = new Screen(Set.copyOf(request.queryParams("tile")), request.queryParam("patient"));
        if (screen.patient() != null) {
            audit.recordRead(Requests.caller(request), screen.patient());
        }
        if (closed || !seats.tryAcquire()) {
            throw new ServiceUnavailableResponse("this copy of the station cannot serve another page");
        }
        try (WaveformFanOut.Tap tap = waves.tap(screen.stays())) {
            stream(request, screen, tap);
        } catch (IOException left) {
            LOG.debug("A page closed its stream: {}", left.toString());
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        } finally {
            seats.release();
        }
    }

    private void stream(Context request, Screen screen, WaveformFanOut.Tap tap)
            throws IOException, InterruptedException {
        // The second header asks a proxy not to hold events back.
        request.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
        Writer out = new OutputStreamWriter(request.res().getOutputStream(), StandardCharsets.UTF_8);
        EventStreamWriter viewer = new EventStreamWriter(board, vitals, screen, out);
        while (!closed && Requests.isStillAdmitted(request)) {
            for (int tick = 0; tick < TICKS_PER_RECHECK && !closed; tick++) {
                viewer.update(tap.drain(), clock.instant());
                Thread.sleep(TICK.toMillis());
            }
        }
    }
}
