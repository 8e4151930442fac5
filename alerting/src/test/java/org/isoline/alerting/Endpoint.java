package org.isoline.alerting;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP receiver on loopback that answers as the test says, and keeps what it was sent. */
public final class Endpoint implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 200);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Queue<Call> calls = new ConcurrentLinkedQueue<>();
    private volatile Behaviour behaviour = request -> Answer.OK;

    public record Request(Map<String, List<String>> headers, String body, JsonNode json, Instant at) {
        public String id() {
            return headers.get("Webhook-id").get(0);
        }

        public String type() {
            return json.path("type").asText();
        }

        public String data(String field) {
            return json.path("data").path(field).asText();
        }
    }

    public record Answer(int status, Map<String, String> headers) {
        public static final Answer OK = of(200);

        public static Answer of(int status) {
            return new Answer(status, Map.of());
        }
    }

    public interface Behaviour {
        Answer answer(Request request) throws InterruptedException;
    }

    private record Call(Request request, int status) {}

    public Endpoint() throws IOException {
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    /** Returns when the endpoint is closed. */
    public static Answer hang() throws InterruptedException {
        new CountDownLatch(1).await();
        return Answer.OK;
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    }

    public void answers(Behaviour next) {
        behaviour = next;
    }

    public List<Request> answered() {
        return calls.stream().map(Call::request).toList();
    }

    public List<Request> accepted() {
        return calls.stream()
                .filter(call -> call.status() / 100 == 2)
                .map(Call::request)
                .toList();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            Request request = new Request(exchange.getRequestHeaders(), body, JSON.readTree(body), Instant.now());
            Answer answer = behaviour.answer(request);
            calls.add(new Call(request, answer.status()));
            answer.headers().forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(answer.status(), -1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
