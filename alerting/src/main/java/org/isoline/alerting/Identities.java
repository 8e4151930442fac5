package org.isoline.alerting;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.isoline.alerting.channel.Identity;
import org.isoline.kafka.cluster.Cluster;
import org.isoline.kafka.cluster.Follower;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.topic.Topics;

/** Who is in which stay. It is started only if a receiver is to be told. Thread-safe. */
final class Identities implements AutoCloseable {
    /** A page goes without a name rather than late. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(2);

    private final Map<String, Identity> byStay = new ConcurrentHashMap<>();
    private final Follower follower;

    Identities(Cluster cluster) {
        follower = cluster.follow("pager-patients")
                .fromStart(Topics.PATIENTS, this::take)
                .start();
    }

    Optional<Identity> of(String stay) {
        if (!follower.hasCaughtUp()) {
            follower.sync()
                    .orTimeout(LONGEST_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                    .handle((done, late) -> true)
                    .join();
        }
        // Halfway through the topic, a stay may still bear a name that was later corrected.
        return follower.hasCaughtUp() ? Optional.ofNullable(byStay.get(stay)) : Optional.empty();
    }

    @Override
    public void close() {
        follower.close();
    }

    private void take(Received<Patient> received) {
        Patient patient = received.value();
        if (patient == null
                || patient.getEndedAt() != null
                || (patient.getName() == null && patient.getRecordNumber() == null)) {
            byStay.remove(received.key());
        } else {
            byStay.put(
                    received.key(),
                    new Identity(
                            Objects.toString(patient.getName(), ""), Objects.toString(patient.getRecordNumber(), "")));
        }
    }
}
