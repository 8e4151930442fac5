package org.isoline.ingest.stay;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.Troponin;

/** Works out which records of the patients topic an event changes. An event that comes twice acts once. */
final class Admissions {
    private static final Duration REPEAT_WINDOW = Duration.ofHours(24);

    private final StayDirectory directory;
    private final Wards wards;

    Admissions(StayDirectory directory, Wards wards) {
        this.directory = directory;
        this.wards = wards;
    }

    /** The new records, in the order in which they must be written; none if the patient is not in a bed here. */
    List<Patient> apply(PatientEvent event, Instant at) {
        return switch (event.kind()) {
            case PLACE, SWAP -> place(event, at);
            case END -> leaving(event, at).map(stay -> ended(stay, at)).stream().toList();
            case UPDATE ->
                find(event, at).map(stay -> updated(stay, event.details(), at)).stream()
                        .toList();
            case MERGE ->
                directory.withRecordNumber(event.former()).map(stay -> identified(stay, event, at)).stream()
                        .toList();
        };
    }

    private List<Patient> place(PatientEvent event, Instant at) {
        List<Patient> changes = new ArrayList<>();
        Patient occupant = directory.inBed(event.bed(), at);
        Patient stay = directory.withRecordNumber(event.recordNumber()).orElse(null);
        if (stay == null && !event.former().isEmpty()) {
            // The admission was never heard of. Recording the stay in its old bed first shows that bed as vacated.
            stay = Optional.of(directory.inBed(event.former(), at))
                    .filter(this::isNameless)
                    .orElse(null);
            Optional.ofNullable(stay).ifPresent(changes::add);
        }
        if (stay != null && isEndedAtStation(stay)) {
            changes.add(ended(stay, at));
            stay = null;
        }
        if (stay == null) {
            stay = isNameless(occupant) ? occupant : directory.nextInBed(event.bed(), occupant.getStay(), at);
        }
        boolean sameBed = Identifiers.key(stay.getBed()).equals(Identifiers.key(event.bed()));
        if (!stay.getStay().equals(occupant.getStay())) {
            changes.add(
                    event.kind() == PatientEvent.Kind.SWAP && !sameBed
                            ? moved(occupant, stay.getBed(), stay.getWard(), at)
                            : ended(occupant, at));
        }
        String ward = event.ward().isEmpty() ? wards.of(event.bed()) : event.ward();
        changes.add(
                moved(identified(stay, event, at), event.bed(), ward.isEmpty() && sameBed ? stay.getWard() : ward, at));
        return changes;
    }

    private boolean isNameless(Patient stay) {
        return stay.getRecordNumber() == null && !isEndedAtStation(stay);
    }

    private Optional<Patient> leaving(PatientEvent event, Instant at) {
        Optional<Patient> stay = find(event, at);
        if (stay.isEmpty() && !event.bed().isEmpty()) {
            // The admission was never heard of, so the bed's nameless stay is this patient's, unless one left just now.
            boolean repeated = directory
                    .lastDeparture(event.bed())
                    .filter(left -> left.at().isAfter(at.minus(REPEAT_WINDOW)))
                    .isPresent();
            return Optional.of(directory.inBed(event.bed(), at))
                    .filter(occupant -> occupant.getRecordNumber() == null && !repeated);
        }
        return stay;
    }

    private Optional<Patient> find(PatientEvent event, Instant at) {
        if (!event.recordNumber().isEmpty()) {
            return directory.withRecordNumber(event.recordNumber());
        }
        // An event that the spool delivers again finds its own departure, at its own time.
        Instant since = event.kind() == PatientEvent.Kind.END ? at.minusMillis(1) : at;
        if (directory.leftSince(event.bed(), since).isPresent()) {
            return Optional.empty();
        }
        Patient occupant = directory.inBed(event.bed(), at);
        return Optional.of(
                isEndedAtStation(occupant) ? directory.nextInBed(event.bed(), occupant.getStay(), at) : occupant);
    }

    private boolean isEndedAtStation(Patient stay) {
        return directory.isEndedAtStation(stay.getStay());
    }

    static Patient ended(Patient stay, Instant at) {
        Patient next = copy(stay, at);
        next.setEndedAt(at);
        return next;
    }

    private static Patient moved(Patient stay, String bed, String ward, Instant at) {
        Patient next = copy(stay, at);
        next.setBed(bed);
        next.setWard(ward);
        return next;
    }

    private static Patient identified(Patient stay, PatientEvent event, Instant at) {
        Patient next = updated(stay, event.details(), at);
        next.setRecordNumber(event.recordNumber());
        return next;
    }

    private static Patient copy(Patient stay, Instant at) {
        Patient next = new Patient();
        stay.getSchema().getFields().forEach(field -> next.put(field.pos(), stay.get(field.pos())));
        next.setUpdatedAt(at);
        return next;
    }

    private static Patient updated(Patient stay, PatientDetails details, Instant at) {
        Patient next = copy(stay, at);
        Optional.ofNullable(details.name()).ifPresent(next::setName);
        Optional.ofNullable(details.ageYears()).ifPresent(next::setAgeYears);
        Optional.ofNullable(details.sex()).ifPresent(next::setSex);
        Optional.ofNullable(details.chestPain()).ifPresent(next::setChestPain);
        Optional.ofNullable(details.painOnset()).ifPresent(next::setPainOnset);
        Map<String, Double> riskFactors = new TreeMap<>(stay.getRiskFactors());
        riskFactors.putAll(details.riskFactors());
        next.setRiskFactors(riskFactors);
        next.setTroponins(joined(stay.getTroponins(), details.troponins()));
        return next;
    }

    /** A second result for the same blood and assay is a correction. */
    private static List<Troponin> joined(List<Troponin> known, List<Troponin> fresh) {
        TreeSet<Troponin> results =
                new TreeSet<>(Comparator.comparing(Troponin::getDrawnAt).thenComparing(Troponin::getAssay));
        results.addAll(fresh);
        results.addAll(known);
        return results.stream()
                .skip(Math.max(0, results.size() - PatientDetails.MAX_TROPONINS))
                .toList();
    }
}
