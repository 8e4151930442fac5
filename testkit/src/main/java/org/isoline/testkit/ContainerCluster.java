package org.isoline.testkit;

import org.testcontainers.containers.GenericContainer;
import org.testcontainers.containers.Network;
import org.testcontainers.containers.wait.strategy.Wait;
import org.testcontainers.kafka.KafkaContainer;

/** Kafka and Confluent Schema Registry in Docker. Testcontainers removes them when the JVM ends. */
final class ContainerCluster {
    private static final int REGISTRY_PORT = 8081;

    private ContainerCluster() {}

    static TestCluster.Addresses start() {
        Network network = Network.newNetwork();
        KafkaContainer kafka = new KafkaContainer("apache/kafka:4.1.0")
                .withNetwork(network)
                .withListener("kafka:19092")
                .withEnv("KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS", "1000");
        kafka.start();
        GenericContainer<?> registry = new GenericContainer<>("confluentinc/cp-schema-registry:8.0.0")
                .withNetwork(network)
                .withExposedPorts(REGISTRY_PORT)
                .withEnv("SCHEMA_REGISTRY_HOST_NAME", "registry")
                .withEnv("SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS", "PLAINTEXT://kafka:19092")
                .waitingFor(Wait.forHttp("/subjects"));
        registry.start();
        return new TestCluster.Addresses(
                kafka.getBootstrapServers(),
                "http://" + registry.getHost() + ":" + registry.getMappedPort(REGISTRY_PORT));
    }
}
