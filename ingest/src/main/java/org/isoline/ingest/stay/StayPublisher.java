package org.isoline.ingest.stay;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Publisher;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts messages on Kafka under their stays. It never waits for long: when Kafka does not answer it says so, and the
 * caller keeps the messages. One thread delivers; health may be asked from any.
 */
public final class StayPublisher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StayPublisher.class);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    private final StayDirectory directory;
    private final Admissions admissions;
    private final BedStreams bedsides;
    private final Publisher publisher;
    private final Follower follower;
    private final Supplier<CompletableFuture<Void>> probing;
    private volatile CompletableFuture<Void> probe;

    public StayPublisher(Cluster cluster, Wards wards, Duration handover, Clock clock) {
        directory = new StayDirectory(clock);
        admissions = new Admissions(directory, wards);
        bedsides = new BedStreams(directory, wards, handover);
        publisher = cluster.publisher(Map.of(
                ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis(),
                ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 5_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 10_000,
                ProducerConfig.LINGER_MS_CONFIG, 1));
        follower = cluster.follow("stays")
                .fromStart(Topics.PATIENTS, record -> directory.learn(record.key(), record.value(), record.offset()))
                .fromStart(Topics.COMMANDS, record -> hear(record.value()))
                .start();
        // Encoding waits for the registry, so the schemas' ids are fetched before anything is delivered.
        probing = () -> CompletableFuture.runAsync(
                        () -> Stream.of(Topics.SAMPLES, Topics.PATIENTS, Topics.COMMANDS)
                                .forEach(topic -> cluster.codec(topic).register()),
                        StayPublisher::inBackground)
                .thenCompose(registered -> follower.sync());
        probe = probing.get();
    }

    /** Whether Kafka has answered since the last failure, and the stays are up to date. */
    public boolean isReachable() {
        return probe.isDone() && !probe.isCompletedExceptionally();
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    /** Returns how many of the messages, from the first on, are now on Kafka. */
    public int deliver(List<Arrival> arrivals) {
        if (!isReachable()) {
            return 0;
        }
        Sending sending = new Sending();
        int delivered = 0;
        try {
            for (int i = 0; i < arrivals.size(); i++) {
                Arrival arrival = arrivals.get(i);
                if (arrival.message() instanceof SignalMessage signal) {
                    bedsides.route(signal, arrival.at(), sending);
                } else if (arrival.message() instanceof PatientEvent event) {
                    sending.finish();
                    admissions.apply(event, arrival.at()).forEach(sending::write);
                    delivered = i + 1;
                }
            }
            sending.finish();
            return arrivals.size();
        } catch (BusyException away) {
            retryLater(away.getMessage());
            return delivered;
        }
    }

    /**
     * Does what depends on time passing. Call it about once a second.
     *
     * @param deliveredUpTo everything that arrived before this has been delivered; null while there is a backlog
     */
    public void tick(@Nullable Instant deliveredUpTo) {
        if (probe.isCompletedExceptionally()) {
            retryLater(probe.handle((done, failure) -> failure.getMessage()).join());
        } else if (deliveredUpTo != null && isReachable()) {
            try {
                bedsides.endTrailingStays(deliveredUpTo, new Sending());
            } catch (BusyException away) {
                retryLater(away.getMessage());
            }
        }
    }

    /** The bed of an admitted patient, as far as is known. */
    public Optional<String> bedOf(String recordNumber) {
        return directory.withRecordNumber(recordNumber).map(Patient::getBed);
    }

    @Override
    public void close() {
        follower.close();
        publisher.close();
    }

    private void hear(@Nullable Command command) {
        if (command != null && command.getKind() == CommandKind.NEW_PATIENT) {
            directory.endAtStation(command.getStay());
        }
    }

    private void retryLater(@Nullable String reason) {
        LOG.warn("Kafka is not taking samples ({}); they wait in the spool", reason);
        bedsides.forgetFaultsSent();
        probe = new CompletableFuture<Void>()
                .completeOnTimeout(null, RETRY_PAUSE.toMillis(), TimeUnit.MILLISECONDS)
                .thenCompose(paused -> probing.get());
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "gateway-probe");
        thread.setDaemon(true);
        thread.start();
    }

    /** Throws {@link BusyException} when Kafka fails or is slow. */
    private final class Sending implements BedStreams.Output {
        private final List<CompletableFuture<RecordMetadata>> unanswered = new ArrayList<>();

        @Override
        public void write(Patient patient) {
            RecordMetadata stored = await(publisher.send(Topics.PATIENTS, patient.getStay(), patient));
            directory.learn(patient.getStay(), patient, stored.offset());
        }

        @Override
        public void send(Command command) {
            track(publisher.send(Topics.COMMANDS, command.getStay(), command));
        }

        @Override
        public void send(SampleChunk chunk) {
            track(publisher.send(Topics.SAMPLES, chunk.getStay(), chunk));
        }

        void finish() {
            await(CompletableFuture.allOf(unanswered.toArray(CompletableFuture<?>[]::new)));
            unanswered.clear();
        }

        private void track(CompletableFuture<RecordMetadata> sent) {
            // A send that has failed already spent its patience, and so would each of the next.
            if (sent.isCompletedExceptionally()) {
                await(sent);
            }
            unanswered.add(sent);
        }

        private <T> T await(CompletableFuture<T> answer) {
            try {
                return answer.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            } catch (ExecutionException failed) {
                throw new BusyException(String.valueOf(failed.getMessage()));
            } catch (TimeoutException slow) {
                throw new BusyException("no answer in " + PATIENCE.toSeconds() + " s");
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new BusyException("interrupted");
            }
        }
    }
}
