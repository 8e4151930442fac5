package org.isoline.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.schemas.avro.AuditRecord;
import org.isoline.schemas.avro.Heartbeat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AvroCodecTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final AuditRecord RECORD =
            new AuditRecord(Instant.parse("2026-01-01T12:00:00Z"), "night-shift", "acknowledge", "s", "");

    private final Map<String, String> schemasById =
            new ConcurrentHashMap<>(Map.of("7", AuditRecord.getClassSchema().toString()));
    private final Queue<Integer> outage = new ConcurrentLinkedQueue<>();
    private final List<Headers> requests = new CopyOnWriteArrayList<>();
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
        outage.addAll(List.of(503, 404, 401, 401));
        assertThat(codec().decode(bytes)).isEqualTo(RECORD);
        assertThat(outage).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403})
    @Timeout(60)
    void aSchemaThatIsWithheldCostsItsOwnRecordsAndFewRequests(int status) {
        AvroCodec<AuditRecord> codec = codec();
        byte[] good = codec.encode(RECORD);
        byte[] foreign = ByteBuffer.wrap(good.clone()).putInt(1, status).array();

        for (int record = 0; record < 100; record++) {
            assertThatThrownBy(() -> codec.decode(foreign))
                    .isInstanceOf(MalformedRecordException.class)
                    .hasMessageContaining("HTTP " + status);
        }

        assertThat(requests).hasSizeLessThan(20);
        assertThat(codec.decode(good)).isEqualTo(RECORD);
    }

    @Test
    void aBearerTokenGoesWithItsClusterAndPool() {
        try (RegistryClient cloud = new RegistryClient(Map.of(
                "schema.registry.url",
                "http://127.0.0.1:" + server.getAddress().getPort(),
                "bearer.auth.token",
                "t",
                "bearer.auth.logical.cluster",
                "lsrc-1",
                "bearer.auth.identity.pool.id",
                "pool-2"))) {
            cloud.schemaWithId(7);
        }

        assertThat(Stream.of("Authorization", "target-sr-cluster", "Confluent-Identity-Pool-Id")
                        .map(requests.get(0)::getFirst))
                .containsExactly("Bearer t", "lsrc-1", "pool-2");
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
        requests.add(exchange.getRequestHeaders());
        Integer failure = exchange.getRequestURI().getPath().endsWith("/ids/401")
                ? Integer.valueOf(401)
                : exchange.getRequestURI().getPath().endsWith("/ids/403") ? Integer.valueOf(403) : outage.poll();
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
