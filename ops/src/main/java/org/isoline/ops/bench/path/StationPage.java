package org.isoline.ops.bench.path;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Keeps open what the station's page does: the live stream, which it opens anew with a ward's tiles once it has beds. */
public final class StationPage implements AutoCloseable {
    private static final int TILES = 40;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final int port;
    private final String token;
    private final int tiles;
    private final AtomicLong waveEvents = new AtomicLong();
    private volatile @Nullable Socket stream;
    private volatile boolean closed;

    public StationPage(int port, String token, int beds) {
        this.port = port;
        this.token = token;
        tiles = Math.min(TILES, beds);
        Thread thread = new Thread(this::watch, "station-page");
        thread.setDaemon(true);
        thread.start();
    }

    /** How many times the page has been sent signal to draw. */
    public long waveEvents() {
        return waveEvents.get();
    }

    @Override
    public void close() throws IOException {
        closed = true;
        Socket open = stream;
        if (open != null) {
            open.close();
        }
    }

    private void watch() {
        List<String> stays = List.of();
        while (!closed) {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
                stream = socket;
                stays = read(socket, stays);
            } catch (IOException gone) {
                // The trial sees that no more waves come.
                return;
            }
        }
    }

    /** Returns the stays to show, once it knows more of them. */
    private List<String> read(Socket socket, List<String> shown) throws IOException {
        String query = shown.stream()
                .map(stay -> "tile=" + URLEncoder.encode(stay, StandardCharsets.UTF_8))
                .collect(Collectors.joining("&"));
        // HTTP/1.0 gets the events without the framing of chunked transfer.
        socket.getOutputStream()
                .write(("GET /api/v1/live?" + query + " HTTP/1.0\r\nAuthorization: Bearer " + token + "\r\n\r\n")
                        .getBytes(StandardCharsets.US_ASCII));
        BufferedReader events =
                new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        Set<String> known = new LinkedHashSet<>();
        for (String line = events.readLine(); line != null && !closed; line = events.readLine()) {
            if (line.equals("event: waves")) {
                waveEvents.incrementAndGet();
            } else if (line.equals("event: beds") && shown.isEmpty()) {
                String data = String.valueOf(events.readLine()).replaceFirst("data: ", "");
                known.addAll(JSON.readTree(data).findValuesAsText("stay"));
                if (known.size() >= tiles) {
                    return known.stream().limit(tiles).toList();
                }
            }
        }
        throw new IOException("the station ended the stream");
    }
}
