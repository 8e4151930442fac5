package org.isoline.ops;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.kafka.registry.RegistryClient;
import org.isoline.ops.wiring.Closer;
import org.isoline.ops.wiring.Configuration;
import org.isoline.platform.config.ConfigurationFile;
import org.isoline.testkit.Certificates;
import org.isoline.testkit.TestCluster;

/** A broker that demands TLS, SASL and ACLs, and a registry behind HTTPS and a password. */
final class SecuredCluster implements AutoCloseable {
    static final String ADMINISTRATOR = "admin";
    private static final String STORE_PASSWORD = Certificates.PASSWORD;
    private static final String REGISTRY_USER = "isoline:registry-password";
    private static final String LOGIN_MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private final Closer closer = new Closer();
    private final Path keyStore;
    private final EmbeddedKafka kafka;
    private final int registryPort;

    SecuredCluster(Path folder, List<String> users) throws IOException, GeneralSecurityException {
        keyStore = Certificates.make(folder, "keys");
        String known = Stream.concat(Stream.of(ADMINISTRATOR), users.stream())
                .map(user -> " user_%s=\"%s\"".formatted(user, passwordOf(user)))
                .collect(Collectors.joining());
        Map<String, String> broker = new HashMap<>(Map.of(
                "listener.security.protocol.map", "CLIENTS:SASL_SSL,CONTROLLER:PLAINTEXT",
                "sasl.enabled.mechanisms", "PLAIN",
                "sasl.mechanism.inter.broker.protocol", "PLAIN",
                "listener.name.clients.plain.sasl.jaas.config",
                        login(ADMINISTRATOR, passwordOf(ADMINISTRATOR)).replace(";", known + ";"),
                "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                // Nobody is anonymous but the broker itself, on the controller's listener.
                "super.users", "User:admin;User:ANONYMOUS"));
        for (String store : List.of("ssl.keystore", "ssl.truststore")) {
            broker.putAll(Map.of(store + ".location", keyStore.toString(), store + ".password", STORE_PASSWORD));
        }
        kafka = closer.add(EmbeddedKafka.start(folder.resolve("kafka"), 0, EmbeddedKafka.freePort(), broker));
        registryPort = guard(TestCluster.freshSettings().registry().get("schema.registry.url"));
    }

    static String passwordOf(String user) {
        return user + "-password";
    }

    /** The documented example, pointed at this cluster. */
    Configuration configuration(String documentedYaml, String user, String password) {
        String yaml = documentedYaml
                .replaceFirst("bootstrap.servers: .*", "bootstrap.servers: " + kafka.bootstrapServers())
                .replace("registry.example.org:8081", "127.0.0.1:" + registryPort)
                .replace("/etc/isoline/trust.p12", keyStore.toString());
        Configuration read = Configuration.read(ConfigurationFile.parse(
                yaml,
                Map.of(
                        "KAFKA_JAAS",
                        login(user, password),
                        "TRUST_PASSWORD",
                        STORE_PASSWORD,
                        "REGISTRY_USER_INFO",
                        REGISTRY_USER)));
        return read.withHttp(read.http().withPort(0));
    }

    @Override
    public void close() {
        closer.close();
    }

    private static String login(String user, String password) {
        return LOGIN_MODULE + "username=\"%s\" password=\"%s\";".formatted(user, password);
    }

    private int guard(String openRegistryUrl) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(keyStore.toFile(), STORE_PASSWORD.toCharArray()), STORE_PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls));
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        server.createContext("/", exchange -> forward(exchange, client, openRegistryUrl));
        server.start();
        closer.add(() -> server.stop(0));
        return server.getAddress().getPort();
    }

    private static void forward(HttpExchange exchange, HttpClient client, String registryUrl) throws IOException {
        try (exchange) {
            String expected =
                    "Basic " + Base64.getEncoder().encodeToString(REGISTRY_USER.getBytes(StandardCharsets.UTF_8));
            if (!expected.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                exchange.sendResponseHeaders(401, -1);
                return;
            }
            HttpRequest request = HttpRequest.newBuilder(URI.create(registryUrl + exchange.getRequestURI()))
                    .header("Content-Type", RegistryClient.CONTENT_TYPE)
                    .method(
                            exchange.getRequestMethod(),
                            HttpRequest.BodyPublishers.ofByteArray(
                                    exchange.getRequestBody().readAllBytes()))
                    .build();
            HttpResponse<byte[]> answer = client.sendAsync(request, HttpResponse.BodyHandlers.ofByteArray())
                    .join();
            exchange.sendResponseHeaders(answer.statusCode(), answer.body().length);
            exchange.getResponseBody().write(answer.body());
        }
    }
}
