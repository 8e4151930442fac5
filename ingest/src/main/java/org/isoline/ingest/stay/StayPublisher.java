package org.isoline.ingest.stay;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.message.Arrival;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.outbound.CatchUp;
import org.isoline.ingest.outbound.OutboundBatch;
import org.isoline.ingest.outbound.OutboundRecord;
import org.isoline.ingest.outbound.PartitionSpools;
import org.isoline.ingest.outbound.Pushback;
import org.isoline.ingest.outbound.RecordSender;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.wire.MalformedRecordException;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Puts messages on Kafka under their stays. It never waits for long: what one partition does not confirm waits in that
 * partition's spool, and when Kafka does not answer at all it says so, and the caller keeps the messages. One thread delivers; health may be asked from any.
 */
public final class StayPublisher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StayPublisher.class);
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(500);

    private final StayDirectory directory;
    private final Admissions admissions;
    private final BedStreams bedsides;
    private final Cluster cluster;
    private final RecordSender sender;
    private final PartitionSpools spools;
    private final LiveRelay live;
    private final RefusedBeds refusedBeds = new RefusedBeds();
    private final Pushback pushback;
    private final Follower heartbeats;
    private final Follower follower;
    private final Supplier<CompletableFuture<Void>> probing;
    private volatile CompletableFuture<Void> probe;
    private boolean knowsSpooledPatients;

    public StayPublisher(Cluster cluster, PartitionSpools spools, Wards wards, Duration handover, Clock clock) {
        this.cluster = cluster;
        this.spools = spools;
        directory = new StayDirectory(clock);
        admissions = new Admissions(directory, wards);
        bedsides = new BedStreams(directory, wards, handover);
        sender = new RecordSender(cluster, PATIENCE, clock, refusedBeds::note);
        CatchUp catchUp = new CatchUp(clock);
        pushback = new Pushback(clock);
        heartbeats = cluster.follow("gateway-heartbeats")
                .since(
                        Topics.HEARTBEATS,
                        clock.instant(),
                        record -> Optional.ofNullable(record.value()).ifPresent(beat -> {
                            catchUp.hear(beat);
                            pushback.hear(beat, catchUp.partitionsBehind().contains(beat.getPartition()));
                        }))
                .start();
        live = new LiveRelay(
                cluster,
                sender,
                spools,
                arrival -> bedsides.preview((SignalMessage) arrival.message(), arrival.at()),
                catchUp,
                clock);
        follower = cluster.follow("stays")
                .fromStart(Topics.PATIENTS, record -> directory.learn(record.key(), record.value(), record.offset()))
                .fromStart(Topics.COMMANDS, record -> hear(record.value()))
                .start();
        // Encoding waits for the registry, and partitioning for Kafka, so both are asked before anything is delivered.
        probing = () -> CompletableFuture.runAsync(
                        () -> {
                            Stream.of(Topics.SAMPLES, Topics.LIVE, Topics.PATIENTS, Topics.COMMANDS, Topics.REJECTED)
                                    .forEach(topic -> cluster.codec(topic).register());
                            cluster.partitions();
                        },
                        StayPublisher::inBackground)
                .thenCompose(registered -> follower.syncAvailable());
        probe = probing.get();
    }

    /** Whether Kafka has answered since the last failure, and the stays are up to date. */
    public boolean isReachable() {
        return probe.isDone() && !probe.isCompletedExceptionally();
    }

    public boolean isAlive() {
        return follower.isAlive();
    }

    /** Why Kafka answers but does not take what it is sent. */
    public Optional<String> refusal() {
        return sender.refusal();
    }

    public long setAsideCount() {
        return sender.setAsideCount();
    }

    /** Notes why a bed's signal was refused, for the processor. From any thread. */
    public void refused(String bed, String reason) {
        refusedBeds.note(bed, reason);
    }

    /** Whether this is signal that would have to wait for its partition. */
    public boolean wouldWait(Arrival arrival) {
        return arrival.message() instanceof SignalMessage signal && spools.holds(partitionOf(signal, arrival.at()));
    }

    /** Completes the answer for what has been stored. Signal may have to wait for it, as {@link Pushback} decides. */
    public void answer(Arrival arrival, CompletableFuture<Void> answer) {
        if (arrival.message() instanceof SignalMessage signal && isReachable()) {
            pushback.answer(partitionOf(signal, arrival.at()), answer);
        } else {
            answer.complete(null);
        }
    }

    public long slowedPartitions() {
        return pushback.slowedPartitions();
    }

    private int partitionOf(SignalMessage signal, Instant at) {
        return cluster.partitionOf(directory.inBed(signal.bed(), at).getStay());
    }

    /** Sends what has just been accepted ahead of any large backlog, and some more of the partitions' spools. */
    public void catchUp(List<Arrival> accepted, long spooledBytes) throws IOException {
        live.note(accepted);
        if (isReachable()) {
            learnSpooledPatients();
            live.relay(spooledBytes);
            live.relaySuspects(accepted);
            spools.drain(sender, PATIENCE);
        }
    }

    /** Returns how many of the messages, from the first on, are now on Kafka or in their partition's spool. */
    public int deliver(List<Arrival> arrivals) {
        if (!isReachable()) {
            return 0;
        }
        Sending sending = new Sending();
        int delivered = 0;
        try {
            learnSpooledPatients();
            for (int i = 0; i < arrivals.size(); i++) {
                Arrival arrival = arrivals.get(i);
                if (arrival.message() instanceof SignalMessage signal) {
                    bedsides.route(signal, arrival.at(), sending);
                } else if (arrival.message() instanceof PatientEvent event) {
                    sending.batch.finish();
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
                learnSpooledPatients();
                Sending sending = new Sending();
                bedsides.endTrailingStays(deliveredUpTo, sending);
                refusedBeds.takeReports(directory, deliveredUpTo).forEach(sending::send);
                sending.finish();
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
        heartbeats.close();
        sender.close();
    }

    /** What an earlier run left for a partition that was away has not been on the patients topic yet. */
    private void learnSpooledPatients() {
        if (!knowsSpooledPatients) {
            knowsSpooledPatients = true;
            try {
                spools.forEach(record -> {
                    if (record.topic().equals(Topics.PATIENTS)) {
                        directory.expect(cluster.codec(Topics.PATIENTS).decode(record.value()));
                    }
                });
            } catch (IOException | MalformedRecordException e) {
                LOG.warn("The admissions in the spool count only once they are on Kafka: {}", e.toString());
            }
        }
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

    /** Throws {@link BusyException} when a record can be neither sent nor spooled. */
    private final class Sending implements BedStreams.Output {
        private final OutboundBatch batch = new OutboundBatch(cluster, sender, spools, PATIENCE);

        @Override
        public void write(Patient patient) {
            batch.store(OutboundRecord.of(cluster, Topics.PATIENTS, patient.getStay(), patient))
                    .ifPresentOrElse(
                            offset -> directory.learn(patient.getStay(), patient, offset),
                            () -> directory.expect(patient));
        }

        @Override
        public void send(Command command) {
            batch.add(OutboundRecord.of(cluster, Topics.COMMANDS, command.getStay(), command));
        }

        @Override
        public void send(SampleChunk chunk) {
            batch.add(OutboundRecord.of(cluster, Topics.SAMPLES, chunk.getStay(), chunk));
        }

        void finish() {
            batch.finish();
            if (batch.gotNoAnswer()) {
                retryLater(sender.refusal().orElse("no answer in " + PATIENCE.toSeconds() + " s"));
            }
        }
    }
}
