package org.isoline.ops.wiring;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TimeoutException;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.role.Role;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates and checks the topics, waiting for as long as Kafka is away. A refusal or a mismatch is fatal. */
final class TopicPreparation implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(TopicPreparation.class);
    private static final int ANSWER_MILLIS = 5000;
    private static final int ATTEMPTS_PER_WARNING = 12;

    private final CompletableFuture<Void> outcome = new CompletableFuture<>();
    private final Thread thread;
    private volatile String failure = "";

    TopicPreparation(Cluster cluster) {
        thread = new Thread(() -> prepare(cluster), "topics");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns once the topics are as they must be. */
    void await() {
        outcome.join();
        if (!failure.isEmpty()) {
            throw new IllegalStateException(failure);
        }
    }

    @Override
    public String name() {
        return "topics";
    }

    /** Only a gateway starts before this ends, and it is ready without Kafka. */
    @Override
    public Optional<String> whyNotReady() {
        return Optional.empty();
    }

    @Override
    public Optional<String> whyDead() {
        return Optional.of(failure).filter(why -> !why.isEmpty());
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void prepare(Cluster cluster) {
        try {
            for (int attempt = 0; !created(cluster); attempt++) {
                if (attempt % ATTEMPTS_PER_WARNING == 0) {
                    LOG.warn("Waiting for Kafka: {}", cluster.settings());
                }
            }
        } catch (ExecutionException | InterruptedException | RuntimeException e) {
            Throwable cause = e instanceof IllegalStateException || e.getCause() == null ? e : e.getCause();
            failure = e.equals(cause) ? String.valueOf(e.getMessage()) : "Kafka cannot be used: " + cause.getMessage();
        } finally {
            outcome.complete(null);
        }
    }

    private static boolean created(Cluster cluster) throws ExecutionException, InterruptedException {
        try (Admin admin = cluster.admin()) {
            admin.describeCluster(new DescribeClusterOptions().timeoutMs(ANSWER_MILLIS))
                    .nodes()
                    .get();
            cluster.createTopics();
            return true;
        } catch (ExecutionException | IllegalStateException e) {
            if (e.getCause() instanceof InvalidReplicationFactorException
                    && cluster.settings().replicas().isEmpty()) {
                LOG.warn(
                        "Waiting for more brokers; set topics.replicas to do with fewer: {}",
                        e.getCause().getMessage());
                Thread.sleep(ANSWER_MILLIS);
                return false;
            }
            if (e.getCause() instanceof TimeoutException) {
                return false;
            }
            throw e;
        }
    }
}
