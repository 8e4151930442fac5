package org.isoline.station.board;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.isoline.ecg.limit.Limit;
import org.isoline.kafka.cluster.Received;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.station.json.ApiJson;
import org.jspecify.annotations.Nullable;

/** The stays being monitored, and who is in them. Ended stays are forgotten. */
public final class MonitoredBeds {
    private final Map<String, StayStatus> statuses = new ConcurrentHashMap<>();
    private final Map<String, Patient> patients = new ConcurrentHashMap<>();
    private final Map<String, ComplexRecord> references = new ConcurrentHashMap<>();
    private final Map<String, PriorEcg> priors = new ConcurrentHashMap<>();
    private final MirroredObjects feed = new MirroredObjects();

    MonitoredBeds() {}

    public MirroredObjects feed() {
        return feed;
    }

    public @Nullable StayStatus status(String stay) {
        return statuses.get(stay);
    }

    public List<StayStatus> statuses() {
        return List.copyOf(statuses.values());
    }

    public @Nullable ComplexRecord reference(String stay) {
        return references.get(stay);
    }

    public @Nullable Patient patient(String stay) {
        return patients.get(stay);
    }

    public @Nullable PriorEcg priorEcg(String stay) {
        return priors.get(stay);
    }

    /** The stay's status with its patient; empty unless it is being monitored. */
    public Optional<ObjectNode> details(String stay) {
        return Optional.ofNullable(statuses.get(stay))
                .map(status -> ApiJson.of(status).set("patient", ApiJson.value(patients.get(stay))));
    }

    void onStatus(Received<StayStatus> status) {
        replace(statuses, status.key(), status.value());
        publish(status.key());
    }

    void onPatient(Received<Patient> received) {
        Patient patient = received.value();
        replace(patients, received.key(), patient == null || patient.getEndedAt() != null ? null : patient);
        publish(received.key());
    }

    void onReference(Received<ComplexRecord> reference) {
        replace(references, reference.key(), reference.value());
    }

    void onPriorEcg(Received<PriorEcg> prior) {
        replace(priors, prior.key(), prior.value());
    }

    private void publish(String stay) {
        StayStatus status = statuses.get(stay);
        if (status == null) {
            feed.remove(stay);
            return;
        }
        Patient patient = patients.get(stay);
        feed.put(
                stay,
                ApiJson.object()
                        .put("stay", stay)
                        .put("bed", status.getBed())
                        .put("ward", status.getWard())
                        .put("standby", status.getStandby())
                        .put("standbyPlace", status.getStandbyPlace())
                        .put("standbyUntil", Objects.toString(status.getStandbyUntil(), null))
                        .put("name", patient == null ? null : patient.getName())
                        .put("admitted", patient != null && patient.getRecordNumber() != null)
                        .put("heartRateLowPerMinute", status.getLimits().get(Limit.HEART_RATE_LOW.key()))
                        .put("heartRateHighPerMinute", status.getLimits().get(Limit.HEART_RATE_HIGH.key())));
    }

    private static <V> void replace(Map<String, V> map, String key, @Nullable V value) {
        map.compute(key, (same, old) -> value);
    }
}
