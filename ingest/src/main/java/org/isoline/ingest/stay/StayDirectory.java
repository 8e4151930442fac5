package org.isoline.ingest.stay;

import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.isoline.ingest.message.Identifiers;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.Sex;
import org.isoline.schemas.stay.StayIds;
import org.jspecify.annotations.Nullable;

/**
 * Which stay is in which bed, as the patients topic and "new patient" commands tell it. Thread-safe.
 *
 * <p>A bed has a fixed sequence of ids. While no recorded stay is in the bed, its stay is the first of them that has
 * never been used. So gateways agree without talking to each other, and a first signal has nothing to write that could
 * overwrite an admission.
 */
final class StayDirectory {

    private final Map<String, Long> offsets = new HashMap<>();
    private final Map<String, Patient> open = new HashMap<>();
    private final Map<String, Patient> expected = new HashMap<>();
    private final Map<String, Set<String>> staysByBed = new HashMap<>();
    private final Map<String, Set<String>> staysByRecordNumber = new HashMap<>();
    private final Set<String> endedAtStation = new HashSet<>();
    private final Map<String, Departure> departures = new HashMap<>();
    private final Map<String, Unused> unused = new HashMap<>();

    private final Clock clock;

    private record Unused(int turn, String stay) {}

    StayDirectory(Clock clock) {
        this.clock = clock;
    }

    /** Takes a record of the patients topic, unless a later one of its stay is known. */
    synchronized void learn(String stay, @Nullable Patient patient, long offset) {
        if (offsets.getOrDefault(stay, -1L) >= offset) {
            return;
        }
        offsets.put(stay, offset);
        Patient newer = expected.get(stay);
        if (newer == null || patient == null || !patient.getUpdatedAt().isBefore(newer.getUpdatedAt())) {
            expected.remove(stay);
            apply(stay, patient);
        }
    }

    /** Takes a record that still waits in the spool. Older ones of its stay that are read meanwhile change nothing. */
    synchronized void expect(Patient patient) {
        offsets.putIfAbsent(patient.getStay(), -1L);
        expected.put(patient.getStay(), patient);
        apply(patient.getStay(), patient);
    }

    private void apply(String stay, @Nullable Patient patient) {
        Patient before = open.remove(stay);
        if (before != null) {
            unlist(staysByBed, before.getBed(), stay);
            unlist(staysByRecordNumber, before.getRecordNumber(), stay);
        }
        if (patient == null) {
            return;
        }
        if (patient.getEndedAt() != null) {
            boolean atStation = endedAtStation.remove(stay);
            depart(patient.getBed(), new Departure(stay, patient.getEndedAt(), !atStation));
            return;
        }
        if (before != null && !Identifiers.key(before.getBed()).equals(Identifiers.key(patient.getBed()))) {
            depart(before.getBed(), new Departure(stay, patient.getUpdatedAt(), true));
        }
        open.put(stay, patient);
        list(staysByBed, patient.getBed(), stay);
        list(staysByRecordNumber, patient.getRecordNumber(), stay);
    }

    synchronized void depart(String bed, Departure departure) {
        // Another gateway's fast clock must not send the next patient's signal to the stay that left.
        Instant at = Collections.min(List.of(departure.at(), clock.instant().truncatedTo(ChronoUnit.MILLIS)));
        departures.merge(
                Identifiers.key(bed),
                new Departure(departure.stay(), at, departure.byAdmissions()),
                (one, other) -> one.at().isAfter(other.at()) ? one : other);
    }

    synchronized void endAtStation(String stay) {
        if (open.containsKey(stay) || !offsets.containsKey(stay)) {
            endedAtStation.add(stay);
        }
    }

    /** Whether "new patient" has ended this stay, and its record does not say so yet. */
    synchronized boolean isEndedAtStation(String stay) {
        return endedAtStation.contains(stay);
    }

    synchronized Optional<Departure> lastDeparture(String bed) {
        return Optional.ofNullable(departures.get(Identifiers.key(bed)));
    }

    /** The stay that was in the bed at that time, if it has left since. A clock that was set back finds none. */
    synchronized Optional<Departure> leftSince(String bed, Instant at) {
        return lastDeparture(bed)
                .filter(left -> at.isBefore(left.at()) && !left.at().isAfter(clock.instant()));
    }

    /** The stay in this bed. If it has no record yet, a blank one that begins {@code now}. */
    synchronized Patient inBed(String bed, Instant now) {
        String key = Identifiers.key(bed);
        return newest(staysByBed.get(key)).orElseGet(() -> blank(firstUnused(key), bed, now));
    }

    /** The stay that this bed would have once {@code leaving} has left it. */
    synchronized Patient nextInBed(String bed, String leaving, Instant now) {
        String key = Identifiers.key(bed);
        for (int turn = 0; ; turn++) {
            String stay = StayIds.of(key, turn);
            if (!offsets.containsKey(stay) && !endedAtStation.contains(stay) && !stay.equals(leaving)) {
                return blank(stay, bed, now);
            }
        }
    }

    synchronized Optional<Patient> withRecordNumber(String recordNumber) {
        return newest(staysByRecordNumber.get(Identifiers.key(recordNumber)));
    }

    private Optional<Patient> newest(@Nullable Set<String> stays) {
        return stays == null
                ? Optional.empty()
                : stays.stream()
                        .map(stay -> Objects.requireNonNull(open.get(stay)))
                        .max(Comparator.comparing(Patient::getUpdatedAt).thenComparing(Patient::getStay));
    }

    private String firstUnused(String bedKey) {
        Unused next = unused.computeIfAbsent(bedKey, key -> new Unused(0, StayIds.of(key, 0)));
        while (offsets.containsKey(next.stay())) {
            next = new Unused(next.turn() + 1, StayIds.of(bedKey, next.turn() + 1));
            unused.put(bedKey, next);
        }
        return next.stay();
    }

    private static Patient blank(String stay, String bed, Instant now) {
        Patient patient = new Patient();
        patient.setStay(stay);
        patient.setBed(bed);
        patient.setWard("");
        patient.setBeganAt(now);
        patient.setUpdatedAt(now);
        patient.setSex(Sex.UNKNOWN);
        patient.setRiskFactors(Map.of());
        patient.setTroponins(List.of());
        return patient;
    }

    private static void list(Map<String, Set<String>> index, @Nullable String name, String stay) {
        if (name != null) {
            index.computeIfAbsent(Identifiers.key(name), key -> new HashSet<>()).add(stay);
        }
    }

    private static void unlist(Map<String, Set<String>> index, @Nullable String name, String stay) {
        if (name != null) {
            index.computeIfPresent(
                    Identifiers.key(name), (key, stays) -> stays.remove(stay) && stays.isEmpty() ? null : stays);
        }
    }
}
