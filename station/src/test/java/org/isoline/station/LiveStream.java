package org.isoline.station;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Keeps the events of one live stream. */
final class LiveStream implements AutoCloseable {
    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final Stream<String> lines;
    private final CompletableFuture<Void> ended;
    private String name = "";

    private record Event(String name, JsonNode data) {}

    LiveStream(Stream<String> lines) {
        this.lines = lines;
        ended = CompletableFuture.runAsync(() -> lines.forEach(this::take), reader -> new Thread(reader).start());
    }

    List<JsonNode> all(String event) {
        return events.stream()
                .filter(seen -> seen.name().equals(event))
                .map(Event::data)
                .toList();
    }

    /** The first such event whose JSON holds this text. */
    JsonNode awaitEvent(String event, String text) {
        return await(event + " with " + text)
                .atMost(RunningStation.PATIENCE)
                .until(
                        () -> all(event).stream()
                                .filter(data -> data.toString().contains(text))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    boolean hasEnded() {
        return ended.isDone();
    }

    @Override
    public void close() {
        lines.close();
    }

    private void take(String line) {
        if (line.startsWith("event: ")) {
            name = line.substring("event: ".length());
        } else if (line.startsWith("data: ")) {
            events.add(new Event(name, RunningStation.parse(line.substring("data: ".length()))));
        }
    }
}
