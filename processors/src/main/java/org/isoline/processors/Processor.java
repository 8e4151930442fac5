package org.isoline.processors;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.platform.role.Role;
import org.isoline.processors.analysis.AnalysisConfiguration;
import org.isoline.processors.stay.Recoveries;
import org.isoline.processors.topology.MonitoringTopology;
import org.isoline.processors.topology.PartitionActivity;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The role that analyses samples and decides alarms. Any number of copies share the partitions. */
public final class Processor implements Role {
    static final String ROLE = "processor";

    private static final Logger LOG = LoggerFactory.getLogger(Processor.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(15);
    private static final long STALLED_MILLIS = 10_000;
    private static final long BEHIND_MILLIS = 60_000;
    private static final Duration RESTART_PAUSE = Duration.ofSeconds(1);
    private static final Duration TAKEOVER_LOOK_EVERY = Duration.ofMillis(250);
    private static final int UPKEEP_ANSWER_MILLIS = 5000;
    private static final Duration STAMP_EVERY = Duration.ofMinutes(1);

    private final KafkaSampleLog log;
    private final PartitionActivity activity;
    private final KafkaStreams streams;
    private final StandbyWatch standbyWatch;
    private final Format1Processors earlierRelease;
    private final Thread starter = new Thread(this::join, "isoline-processor-start");
    private final StateFolder folder;
    private final Admin admin;
    private final ScheduledExecutorService upkeep = Executors.newScheduledThreadPool(4, task -> {
        Thread thread = new Thread(task, "processor-upkeep");
        thread.setDaemon(true);
        return thread;
    });
    private volatile String lastFailure = "";

    private Processor(
            Cluster cluster, ProcessorSettings settings, StateFolder folder, MeterRegistry meters, int threadPriority) {
        this.folder = folder;
        Properties properties = new Properties();
        String memberId = folder.memberId();
        properties.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), memberId);
        properties.putAll(streamsProperties(cluster, settings, folder.path()));
        earlierRelease = new Format1Processors(cluster, memberId);
        earlierRelease.markAsLater(properties);
        StreamsConfig config = new StreamsConfig(properties);
        Instant currentAt = folder.currentAt();
        // Opening the folder writes to it, which must not make it look current to a later start.
        folder.markCurrent(currentAt);
        boolean outdated;
        try (StartUpChecks checks = new StartUpChecks(cluster)) {
            checks.createChangelogs(config);
            checks.moveOffsetsBackToLogEnds();
            // Half of it, as a copy lags its changelog.
            outdated = currentAt.plus(checks.deleteRetention().dividedBy(2)).isBefore(Instant.now());
        }
        activity = new PartitionActivity(meters, Clock.systemUTC());
        log = new KafkaSampleLog(cluster, transactionTimeout(config), Clock.systemUTC());
        AnalysisConfiguration analysis = settings.analysis();
        Recoveries recoveries = new Recoveries(cluster, log, analysis::monitor);
        MonitoringTopology.Parts parts = new MonitoringTopology.Parts(
                cluster, analysis::monitor, settings.limits(), log, recoveries, activity, threadPriority);
        try {
            streams = new KafkaStreams(MonitoringTopology.build(parts), config);
            if (outdated) {
                LOG.info(
                        "The local state is from {}, and may hold patients who have left; it is read anew from Kafka",
                        currentAt);
                streams.cleanUp();
            }
        } catch (RuntimeException e) {
            log.close();
            throw e;
        }
        standbyWatch = new StandbyWatch(streams, log, recoveries, cluster.partitions(), settings.threads());
        Map<String, Object> impatient = cluster.clientProperties();
        impatient.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, UPKEEP_ANSWER_MILLIS);
        impatient.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, UPKEEP_ANSWER_MILLIS);
        admin = Admin.create(impatient);
        Gauge.builder("isoline.processor.store.memory.bytes", StoreMemory::usedBytes)
                .description("What RocksDB holds of its budget")
                .register(meters);
    }

    /** Returns before it is ready. The topics must exist; local state is kept in {@code dataDir/processor}. */
    public static Processor start(Cluster cluster, ProcessorSettings settings, Path dataDir, MeterRegistry meters) {
        return start(cluster, settings, dataDir, meters, Thread.NORM_PRIORITY);
    }

    /**
     * For a process that has a gateway too, whose threads then go first. Signal that must wait is better off on Kafka,
     * where an arrest can overtake it, than in its sender; the gateway slows senders once analysis is far behind.
     */
    public static Processor startBesideGateway(
            Cluster cluster, ProcessorSettings settings, Path dataDir, MeterRegistry meters) {
        return start(cluster, settings, dataDir, meters, Thread.MIN_PRIORITY);
    }

    private static Processor start(
            Cluster cluster, ProcessorSettings settings, Path dataDir, MeterRegistry meters, int threadPriority) {
        Processor processor =
                new Processor(cluster, settings, new StateFolder(dataDir.resolve(ROLE)), meters, threadPriority);
        processor.streams.setUncaughtExceptionHandler(processor::afterFailure);
        processor.starter.start();

        FormerOwners formerOwners =
                new FormerOwners(cluster, processor.admin, processor.folder.memberId(), processor.activity::runs);
        processor.repeat(STAMP_EVERY, processor::markStateCurrent);
        processor.repeat(
                HangingTransactions.LOOK_EVERY,
                new HangingTransactions(cluster, processor.admin, processor.activity)::look);
        processor.repeat(TAKEOVER_LOOK_EVERY, processor.standbyWatch::look);
        processor.repeat(TAKEOVER_LOOK_EVERY, () -> {
            if (!processor.isRunning()) {
                formerOwners.endTheirTransactions();
            }
        });
        return processor;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // It runs until the executor is shut down.
    private void repeat(Duration every, Runnable task) {
        upkeep.scheduleWithFixedDelay(task, 0, every.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Whether live beds have to wait for analysis or a takeover, so that work which can wait should. */
    public boolean isOverloaded() {
        return activity.isOverloaded() || standbyWatch.isPreparing();
    }

    private void join() {
        try {
            earlierRelease.awaitDeparture();
            streams.start();
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException failure) {
            LOG.error("The processor cannot start", failure);
            lastFailure = " (" + failure + ")";
            streams.close(Duration.ZERO);
        }
    }

    /** The properties that the topology runs with, for one that is to be compared with it. */
    public static Map<String, Object> streamsProperties(Cluster cluster, ProcessorSettings settings, Path folder) {
        return StreamsTuning.properties(cluster, settings, folder);
    }

    private static Duration transactionTimeout(StreamsConfig config) {
        return Duration.ofMillis(Long.parseLong(
                String.valueOf(config.getProducerConfigs("any").get(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG))));
    }

    private void markStateCurrent() {
        if (isRunning() && log.silentMillis() <= STALLED_MILLIS) {
            folder.markCurrent(Instant.now());
        }
    }

    /** A new thread starts from the last commit, which outlasts any outage. Only a broken JVM is given up. */
    private StreamThreadExceptionResponse afterFailure(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        lastFailure = " (last failure: " + cause + ")";
        if (cause instanceof Error) {
            LOG.error("The processor stops", failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("A processing thread failed and is being replaced: {}", cause.toString());
        LockSupport.parkNanos(RESTART_PAUSE.toNanos());
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    @Override
    public String name() {
        return ROLE;
    }

    @Override
    public Optional<String> whyNotReady() {
        if (log.silentMillis() > STALLED_MILLIS) {
            return Optional.of("Kafka does not answer");
        }
        if (earlierRelease.present()) {
            // They watch the beds, and an upgrade one copy at a time must go on to stop them.
            return Optional.empty();
        }
        if (!isRunning()) {
            return whyDead().or(() -> Optional.of("taking over partitions and restoring their state" + lastFailure));
        }
        if (activity.stalledMillis() > STALLED_MILLIS) {
            return Optional.of("processing has stood still for " + activity.stalledMillis() / 1000 + " s");
        }
        if (activity.lagMillis() > BEHIND_MILLIS) {
            return Optional.of("analysis is " + activity.lagMillis() / 1000 + " s behind");
        }
        lastFailure = "";
        return Optional.empty();
    }

    private boolean isRunning() {
        return streams.state() == KafkaStreams.State.RUNNING
                && streams.metadataForLocalThreads().stream()
                        .flatMap(thread -> thread.activeTasks().stream())
                        .allMatch(task -> activity.runs(task.taskId().partition()));
    }

    @Override
    public Optional<String> whyDead() {
        return streams.state().hasStartedOrFinishedShuttingDown()
                ? Optional.of("processing has stopped" + lastFailure)
                : Optional.empty();
    }

    /** Commits, and leaves the group so that another processor takes over at once. */
    @Override
    public void close() {
        upkeep.shutdownNow();
        standbyWatch.close();
        admin.close(Duration.ZERO);
        starter.interrupt();
        try {
            starter.join(CLOSE_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        log.close();
    }
}
