package org.isoline.processors.trial;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.ordering.Chunk;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.history.TopicRead;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.job.BackgroundJob;
import org.isoline.processors.ProcessorSettings;
import org.isoline.processors.limits.WardLimits;
import org.isoline.processors.records.RecordMapper;
import org.isoline.processors.topology.InputDecoder;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.topic.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A limit trial on the signal that the samples topic still holds. It only reads, so it can page nobody. */
public final class TopicTrial implements BackgroundJob {
    private static final Logger LOG = LoggerFactory.getLogger(TopicTrial.class);
    private static final Duration LONGEST = Duration.ofHours(1);

    /** Each takes two monitors on the heap. */
    private static final int MOST_STAYS_OF_PARTITION = 500;

    private final Cluster cluster;
    private final ProcessorSettings settings;
    private final Limits tried;
    private final @Nullable String ward;
    private final Instant from;
    private final Instant until;
    private final BooleanSupplier mustWait;

    private volatile double progress;
    private volatile boolean cancelled;
    private volatile @Nullable ObjectNode outcome;

    /** The tried limits go over the present ones of {@code ward}, or of the hospital when that is null. */
    public TopicTrial(
            Cluster cluster,
            ProcessorSettings settings,
            Limits tried,
            @Nullable String ward,
            Duration span,
            BooleanSupplier mustWait) {
        this.cluster = cluster;
        this.settings = settings;
        this.tried = tried;
        this.ward = ward;
        this.mustWait = mustWait;
        until = Instant.now();
        from = until.minus(span);
    }

    @Override
    public void run() {
        long deadlineNanos = System.nanoTime() + LONGEST.toNanos();
        TrialPace pace = new TrialPace(mustWait, () -> cancelled || System.nanoTime() - deadlineNanos > 0);
        try (TopicRead read = new TopicRead(cluster, LONGEST)) {
            pace.rest();
            WardLimits present = present(read);
            WardLimits changed = present.with(ward == null ? "hospital" : "ward:" + ward, tried);
            TrialResult result = new TrialResult();
            for (int partition = 0; partition < cluster.partitions(); partition++) {
                new PartitionTrial(present, changed, pace, partition).replay(read, result);
            }
            progress = 1;
            outcome = result.json();
        } catch (CancellationException | TopicRead.TooSlowException stopped) {
            fail(cancelled ? "it was cancelled" : "it took over an hour; try one ward, or fewer hours");
        } catch (BadInputException tooLarge) {
            fail(String.valueOf(tooLarge.getMessage()));
        } catch (RuntimeException failure) {
            LOG.error("A limit trial failed", failure);
            fail("it failed; the log has the cause");
        }
    }

    private WardLimits present(TopicRead read) {
        Map<String, Limits> commanded = new HashMap<>();
        read.eachOf(
                Topics.LIMITS,
                0,
                Instant.EPOCH,
                command -> commanded.put(command.getStay(), Limits.known(command.getLimits())));
        return new WardLimits(settings.limits(), scope -> commanded.getOrDefault(scope, Limits.DEFAULT));
    }

    private final class PartitionTrial {
        private final WardLimits present;
        private final WardLimits changed;
        private final TrialPace pace;
        private final int partition;
        private final Map<String, Patient> patients = new HashMap<>();
        private final Map<String, Limits> patientLimits = new HashMap<>();
        private final Map<String, StayTrial> stays = new HashMap<>();
        private @Nullable Instant first;

        PartitionTrial(WardLimits present, WardLimits changed, TrialPace pace, int partition) {
            this.present = present;
            this.changed = changed;
            this.pace = pace;
            this.partition = partition;
        }

        void replay(TopicRead read, TrialResult result) {
            read.eachOf(Topics.PATIENTS, partition, Instant.EPOCH, patient -> patients.put(patient.getStay(), patient));
            read.eachOf(
                    Topics.STAYS,
                    partition,
                    Instant.EPOCH,
                    stay -> patientLimits.put(stay.getStay(), Limits.known(stay.getPatientLimits())));
            read.eachOf(Topics.SAMPLES, partition, from, this::accept);
            stays.values().forEach(stay -> stay.finishInto(result));
        }

        private void accept(SampleChunk record) {
            pace.rest();
            // The stored signal may begin long after the span does.
            first = first == null ? record.getArrivedAt() : first;
            double share =
                    (double) Duration.between(first, record.getArrivedAt()).toMillis()
                            / Math.max(1, Duration.between(first, until).toMillis());
            progress = Math.max(progress, (partition + Math.min(0.99, share)) / cluster.partitions());
            Patient patient = patients.get(record.getStay());
            String itsWard = record.getWard().isEmpty() && patient != null ? patient.getWard() : record.getWard();
            Optional<Chunk> chunk =
                    ward == null || ward.equals(itsWard) ? InputDecoder.usable(record) : Optional.empty();
            if (chunk.isPresent()) {
                StayTrial stay = stays.computeIfAbsent(record.getStay(), id -> begin(id, patient));
                stay.setWardLimits(present.of(itsWard), changed.of(itsWard));
                stay.accept(record.getBed(), chunk.get());
            }
        }

        private StayTrial begin(String id, @Nullable Patient patient) {
            if (stays.size() >= MOST_STAYS_OF_PARTITION) {
                throw new BadInputException(
                        "it has over " + MOST_STAYS_OF_PARTITION + " stays in a partition; try one ward");
            }
            return new StayTrial(
                    id,
                    settings.analysis(),
                    patient == null ? PatientContext.UNKNOWN : RecordMapper.context(patient),
                    patientLimits.getOrDefault(id, Limits.DEFAULT));
        }
    }

    private void fail(String cause) {
        outcome = JsonNodeFactory.instance.objectNode().put("error", "the trial has no result: " + cause);
    }

    @Override
    public void cancel() {
        cancelled = true;
        if (outcome == null) {
            fail("it was cancelled");
        }
    }

    @Override
    public ObjectNode describe() {
        ObjectNode result = outcome;
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("done", result != null)
                .put("progress", progress)
                .put("ward", ward)
                .put("from", from.toString())
                .put("to", until.toString());
        tried.overrides().forEach(json.putObject("limits")::put);
        return result == null ? json : json.setAll(result);
    }
}
