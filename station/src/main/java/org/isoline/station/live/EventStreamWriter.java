package org.isoline.station.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.station.board.Board;
import org.isoline.station.board.MirroredObjects;
import org.isoline.station.json.ApiJson;
import org.isoline.station.json.SignalChunk;

/** Writes one page's server-sent events. Only the thread of that page's request calls it. */
final class EventStreamWriter {
    private static final Duration NUMBERS_INTERVAL = Duration.ofSeconds(1);
    private static final Duration STATUS_INTERVAL = Duration.ofMillis(500);

    /** The leads that show the rhythm best come first. */
    private static final List<String> TILE_LEADS = List.of("II", "V5", "I", "III", "V2");

    private final Board board;
    private final LatestVitals vitals;
    private final Screen screen;
    private final Writer out;
    private final MirroredObjects.Cursor beds;
    private final MirroredObjects.Cursor alarms;
    private JsonNode patientTold = ApiJson.object();
    private Instant nextNumbers = Instant.EPOCH;
    private Instant nextStatus = Instant.EPOCH;

    EventStreamWriter(Board board, LatestVitals vitals, Screen screen, Writer out) {
        this.board = board;
        this.vitals = vitals;
        this.screen = screen;
        this.out = out;
        beds = board.beds().feed().cursor();
        alarms = board.alarms().feed().cursor();
    }

    void update(List<SampleChunk> chunks, Instant now) throws IOException {
        if (board.hasCaughtUp()) {
            sendIfAny("beds", beds.changes());
            sendIfAny("alarms", alarms.changes());
            sendPatient();
        }
        if (!now.isBefore(nextStatus)) {
            nextStatus = now.plus(STATUS_INTERVAL);
            send(
                    "status",
                    ApiJson.object()
                            .put("now", now.toString())
                            .put("stale", board.whyStale().orElse(null)));
        }
        if (!now.isBefore(nextNumbers)) {
            nextNumbers = now.plus(NUMBERS_INTERVAL);
            send(
                    "vitals",
                    ApiJson.array(screen.stays().stream().map(vitals::toJson).toList()));
        }
        List<ObjectNode> waves = chunks.stream()
                .flatMap(chunk -> SignalChunk.of(chunk, board.beds().status(chunk.getStay())).stream())
                .map(this::wave)
                .toList();
        if (!waves.isEmpty()) {
            send("waves", ApiJson.array(waves));
        }
        out.flush();
    }

    private void sendPatient() throws IOException {
        String stay = screen.patient();
        if (stay != null) {
            JsonNode details = ApiJson.value(board.beds().details(stay).orElse(null));
            if (!details.equals(patientTold)) {
                patientTold = details;
                send("patient", details);
            }
        }
    }

    private ObjectNode wave(SignalChunk signal) {
        String stay = signal.chunk().getStay();
        List<String> leads = stay.equals(screen.patient()) ? signal.leads() : List.of(tileLead(stay, signal.leads()));
        return signal.toJson(leads, signal.startMicros(), signal.endMicros()).put("stay", stay);
    }

    private String tileLead(String stay, List<String> sent) {
        List<String> off = vitals.leadsOff(stay);
        return Stream.concat(TILE_LEADS.stream().filter(sent::contains), sent.stream())
                .min(Comparator.comparing(off::contains))
                .orElseThrow();
    }

    private void sendIfAny(String event, Optional<ObjectNode> data) throws IOException {
        if (data.isPresent()) {
            send(event, data.get());
        }
    }

    /** JSON escapes line breaks, so no name can end an event early. */
    private void send(String event, JsonNode data) throws IOException {
        out.write("event: " + event + "\ndata: " + data + "\n\n");
    }
}
