package org.isoline.processors.summary;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.LogAndContinueExceptionHandler;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.isoline.kafka.cluster.Cluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the summaries beside a processor. No alarm depends on them, so their trouble is a metric, never unreadiness. */
public final class Summariser implements AutoCloseable {
    private static final String NAME = "processor-summaries";
    private static final Logger LOG = LoggerFactory.getLogger(Summariser.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration RESTART_PAUSE = Duration.ofSeconds(10);
    private static final int COMMIT_MILLIS = 5000;

    private final KafkaStreams streams;
    private final ScheduledExecutorService pacing = Executors.newSingleThreadScheduledExecutor();

    /**
     * @param monitoring the processor's own Streams properties, of which this takes the address and the replicas
     * @param mustWait true while live monitoring needs the machine
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The pacing runs until its executor is shut down.
    public Summariser(Cluster cluster, Map<String, Object> monitoring, BooleanSupplier mustWait, MeterRegistry meters) {
        Properties properties = new Properties();
        properties.putAll(cluster.clientProperties());
        Stream.of(
                        StreamsConfig.STATE_DIR_CONFIG,
                        StreamsConfig.REPLICATION_FACTOR_CONFIG,
                        StreamsConfig.topicPrefix(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG),
                        StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG),
                        StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG))
                .filter(monitoring::containsKey)
                .forEach(key -> properties.put(key, monitoring.get(key)));
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.groupId(NAME));
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, COMMIT_MILLIS);
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 6 * COMMIT_MILLIS);
        // Nobody waits for a summary, so few large fetches are the cheapest.
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.FETCH_MIN_BYTES_CONFIG), 256 << 10);
        properties.put(
                StreamsConfig.DESERIALIZATION_EXCEPTION_HANDLER_CLASS_CONFIG, LogAndContinueExceptionHandler.class);
        properties.put(
                StreamsConfig.PROCESSING_EXCEPTION_HANDLER_CLASS_CONFIG,
                LogAndContinueProcessingExceptionHandler.class);
        streams = new KafkaStreams(SummaryTopology.build(cluster), properties);
        streams.setUncaughtExceptionHandler(failure -> {
            LOG.warn("The hourly summaries failed, and start again: {}", failure.toString());
            LockSupport.parkNanos(RESTART_PAUSE.toNanos());
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        });
        Gauge.builder(
                        "isoline.summaries.running",
                        streams,
                        running -> running.state() == KafkaStreams.State.RUNNING ? 1 : 0)
                .description("1 while this processor adds up the hourly summaries")
                .register(meters);
        streams.start();
        pacing.scheduleWithFixedDelay(() -> setPaused(mustWait.getAsBoolean()), 0, 1, TimeUnit.SECONDS);
    }

    private void setPaused(boolean paused) {
        if (paused) {
            streams.pause();
        } else if (streams.isPaused()) {
            streams.resume();
        }
    }

    @Override
    public void close() {
        pacing.shutdownNow();
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
