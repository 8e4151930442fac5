package org.isoline.ops.drill;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Stands in for a paging system, on loopback, and keeps what it is sent. */
public final class WebhookReceiver implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpServer server;
    private final List<Page> pages = new CopyOnWriteArrayList<>();

    /** One request: its {@code webhook-id}, and its body's {@code type} and {@code data}. */
    public record Page(String id, String type, JsonNode data) {
        public String text(String field) {
            return data.path(field).asText();
        }
    }

    public WebhookReceiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::receive);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/pages";
    }

    /** In order of arrival, redeliveries included. */
    public List<Page> pages() {
        return List.copyOf(pages);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            JsonNode body = JSON.readTree(exchange.getRequestBody());
            pages.add(new Page(
                    String.valueOf(exchange.getRequestHeaders().getFirst("webhook-id")),
                    body.path("type").asText(),
                    body.path("data")));
            exchange.sendResponseHeaders(204, -1);
        }
    }
}
