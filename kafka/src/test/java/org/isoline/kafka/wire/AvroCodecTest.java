package org.isoline.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.Heartbeat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AvroCodecTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final AuditRecord RECORD =
            new AuditRecord(Instant.parse("2026-01-01T12:00:00Z"), "night-shift", "acknowledge", "s", "");

    private final Map<String, String> schemasById =
            new ConcurrentHashMap<>(Map.of("7", AuditRecord.getClassSchema().toString()));
    private final Queue<Integer> outage = new ConcurrentLinkedQueue<>();
    private HttpServer server;
    private RegistryClient registry;

    @BeforeEach
    void startRegistry() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        registry = new RegistryClient(Map.of(
                "schema.registry.url", "http://127.0.0.1:" + server.getAddress().getPort()));
    }

    @AfterEach
    void stopRegistry() {
        registry.close();
        server.stop(0);
    }

    @Test
    void aValueStartsWithZeroAndItsSchemaId() {
        byte[] bytes = codec().encode(RECORD);
        assertThat(bytes).startsWith(0, 0, 0, 0, 7);
        assertThat(codec().decode(bytes)).isEqualTo(RECORD);
    }

    @Test
    void anOutageIsWaitedOutRatherThanBlamedOnTheRecord() {
        byte[] bytes = codec().encode(RECORD);
        outage.addAll(List.of(503, 404));
        assertThat(codec().decode(bytes)).isEqualTo(RECORD);
        assertThat(outage).isEmpty();
    }

    @Test
    void eachKindOfDamageHasItsReason() {
        AvroCodec<AuditRecord> codec = codec();
        byte[] good = codec.encode(RECORD);
        schemasById.put("8", Heartbeat.getClassSchema().toString());
        Map.of(
                        "empty", new byte[0],
                        "first byte is 123", "{}".getBytes(StandardCharsets.UTF_8),
                        "end of its schema id", new byte[3],
                        "cut short or damaged", Arrays.copyOf(good, good.length - 4),
                        "left over", Arrays.copyOf(good, good.length + 1),
                        "no schema with id 9", new byte[] {0, 0, 0, 0, 9, 1},
                        "cannot be read as AuditRecord", new byte[] {0, 0, 0, 0, 8, 1})
                .forEach((reason, bytes) -> assertThatThrownBy(() -> codec.decode(bytes))
                        .isInstanceOf(MalformedRecordException.class)
                        .hasMessageContaining(reason));
    }

    @Test
    void randomDamageGivesOnlyTheDeclaredError() {
        AvroCodec<AuditRecord> codec = codec();
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            byte[] bytes = codec.encode(RECORD);
            for (int hit = 0; hit < 4; hit++) {
                bytes[5 + random.nextInt(bytes.length - 5)] = (byte) random.nextInt();
            }
            try {
                codec.decode(bytes);
            } catch (MalformedRecordException declared) {
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    private AvroCodec<AuditRecord> codec() {
        return new AvroCodec<>(registry, "audit", AuditRecord.class);
    }

    private void answer(HttpExchange exchange) throws IOException {
        Integer failure = outage.poll();
        String schema = schemasById.get(exchange.getRequestURI().getPath().replace("/schemas/ids/", ""));
        if (failure != null) {
            send(exchange, failure, "a proxy's page");
        } else if (exchange.getRequestMethod().equals("POST")) {
            send(exchange, 200, Map.of("id", 7));
        } else {
            send(
                    exchange,
                    schema == null ? 404 : 200,
                    schema == null ? Map.of("error_code", 40403) : Map.of("schema", schema));
        }
    }

    private static void send(HttpExchange exchange, int status, Object body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(JSON.writeValueAsBytes(body));
        }
    }
}
