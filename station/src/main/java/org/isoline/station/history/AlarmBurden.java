package org.isoline.station.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.isoline.schemas.avro.AlarmPriority;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.station.json.ApiJson;
import org.jspecify.annotations.Nullable;

/** How many alarms staff bore over a span, and how long they took to answer. Give it each stay's records in order. */
final class AlarmBurden {
    private static final double MILLIS_PER_DAY = 86_400e3;
    private static final int NOISIEST_BEDS = 10;

    private final Instant from;
    private final Instant to;
    private final Predicate<String> wardWanted;
    private final Map<String, Occupancy> occupancies = new HashMap<>();
    private final Map<String, Instant> unanswered = new HashMap<>();
    private final Map<String, Tally> byCondition = new TreeMap<>();
    private final Map<AlarmPriority, Tally> byPriority = new EnumMap<>(AlarmPriority.class);
    private final Map<String, Integer> byBed = new TreeMap<>();
    private final Map<String, AlarmPriority> raisedAs = new HashMap<>();
    private final Tally total = new Tally();

    private record Occupancy(String ward, Instant began, Instant ended) {}

    private static final class Tally {
        int alarms;
        final LongStream.Builder millisToAcknowledge = LongStream.builder();
    }

    AlarmBurden(Instant from, Instant to, Predicate<String> wardWanted) {
        this.from = from;
        this.to = to;
        this.wardWanted = wardWanted;
    }

    void add(Patient patient) {
        Instant ended = Objects.requireNonNullElse(patient.getEndedAt(), to);
        if (ended.isAfter(from)) {
            occupancies.put(patient.getStay(), new Occupancy(patient.getWard(), patient.getBeganAt(), ended));
        } else {
            occupancies.remove(patient.getStay());
        }
    }

    /** For a stay whose samples came straight to Kafka, of which no gateway told. */
    void addIfUnknown(StayStatus status) {
        occupancies.putIfAbsent(status.getStay(), new Occupancy(status.getWard(), status.getSince(), to));
    }

    void add(AlarmRecord event) {
        String alarmId = event.getAlarmId();
        if (event.getEvent().equals("raised") && wardWanted.test(event.getWard())) {
            unanswered.put(alarmId, event.getDecidedAt());
            raisedAs.put(alarmId, event.getPriority());
            tallies(event, event.getPriority()).forEach(tally -> tally.alarms++);
            byBed.merge(event.getBed(), 1, Integer::sum);
        } else if (event.getEvent().equals("acknowledged") || event.getEvent().equals("cleared")) {
            Instant raised = unanswered.remove(alarmId);
            AlarmPriority priority = raisedAs.remove(alarmId);
            if (raised != null && priority != null && event.getEvent().equals("acknowledged")) {
                long millis = Duration.between(raised, event.getDecidedAt()).toMillis();
                tallies(event, priority).forEach(tally -> tally.millisToAcknowledge.add(millis));
            }
        }
    }

    /** Can be called once. */
    ObjectNode toJson() {
        double bedDays = occupancies.values().stream()
                        .filter(stay -> wardWanted.test(stay.ward()))
                        .mapToLong(this::millisInSpan)
                        .sum()
                / MILLIS_PER_DAY;
        ObjectNode json = ApiJson.object()
                .put("from", from.toString())
                .put("to", to.toString())
                .put("bedDays", bedDays);
        json.set("total", toJson("ALL", total, bedDays));
        ArrayNode conditions = json.putArray("conditions");
        byCondition.forEach((condition, tally) -> conditions.add(toJson(condition, tally, bedDays)));
        ArrayNode priorities = json.putArray("priorities");
        byPriority.forEach((priority, tally) -> priorities.insert(0, toJson(priority.name(), tally, bedDays)));
        ArrayNode beds = json.putArray("noisiestBeds");
        byBed.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(NOISIEST_BEDS)
                .forEach(bed -> beds.addObject().put("bed", bed.getKey()).put("alarms", bed.getValue()));
        return json;
    }

    private List<Tally> tallies(AlarmRecord event, AlarmPriority priority) {
        return List.of(
                total,
                byCondition.computeIfAbsent(event.getCondition(), condition -> new Tally()),
                byPriority.computeIfAbsent(priority, same -> new Tally()));
    }

    private long millisInSpan(Occupancy stay) {
        long began = Math.max(stay.began().toEpochMilli(), from.toEpochMilli());
        return Math.max(0, Math.min(stay.ended().toEpochMilli(), to.toEpochMilli()) - began);
    }

    private static ObjectNode toJson(String name, Tally tally, double bedDays) {
        long[] sorted = tally.millisToAcknowledge.build().sorted().toArray();
        return ApiJson.object()
                .put("name", name)
                .put("alarms", tally.alarms)
                .put("perBedDay", bedDays > 0 ? Double.valueOf(tally.alarms / bedDays) : null)
                .put("acknowledged", sorted.length)
                .put("medianSecondsToAcknowledge", percentileSeconds(sorted, 0.5))
                .put("p90SecondsToAcknowledge", percentileSeconds(sorted, 0.9));
    }

    /** By nearest rank. */
    private static @Nullable Double percentileSeconds(long[] sortedMillis, double share) {
        return sortedMillis.length == 0 ? null : sortedMillis[(int) Math.ceil(share * sortedMillis.length) - 1] / 1e3;
    }
}
