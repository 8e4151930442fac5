package org.isoline.ingest.hl7;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.PatientEvent.Kind;
import org.isoline.platform.input.BadInputException;

/** Turns ADT messages into patient events. */
final class AdtReader {
    private static final Map<String, Kind> KIND_BY_TRIGGER = kinds();
    private static final int LOCATION = 3;
    private static final int PRIOR_LOCATION = 6;

    private final Hl7Settings settings;
    private final DeviceProfile profile;
    private final LocalDate today;

    AdtReader(Hl7Settings settings, DeviceProfile profile, LocalDate today) {
        this.settings = settings;
        this.profile = profile;
        this.today = today;
    }

    /** One event for each patient in the message; none for a trigger that does not concern monitoring. */
    List<Message> read(Hl7Message message) {
        String trigger = message.header().get(9, 2);
        for (Segment event : message.segments("EVN")) {
            trigger = trigger.isEmpty() ? event.get(1) : trigger;
        }
        Kind kind = KIND_BY_TRIGGER.get(trigger);
        if (kind == null) {
            return List.of();
        }
        List<Message> events = new ArrayList<>();
        Map<String, Segment> patient = new HashMap<>();
        for (Segment segment : message.segments("PID", "PV1", "MRG")) {
            if (segment.name().equals("PID") && patient.containsKey("PID")) {
                events.add(event(kind, trigger, patient));
                patient.clear();
            }
            patient.put(segment.name(), segment);
        }
        events.add(event(kind, trigger, patient));
        return events;
    }

    private PatientEvent event(Kind kind, String trigger, Map<String, Segment> patient) {
        Segment pid = patient.get("PID");
        String recordNumber = pid == null ? "" : Person.recordNumber(pid, 3);
        if (pid == null || recordNumber.isEmpty()) {
            throw new BadInputException("PID-3 gives no record number");
        }
        PatientDetails details = Person.details(pid, today);
        Segment visit = patient.get("PV1");
        String unit = visit == null ? "" : visit.get(LOCATION);
        String bed = settings.isMonitored(unit) ? profile.bedIn(visit, LOCATION) : "";
        return switch (kind) {
            case UPDATE -> PatientEvent.of(kind, recordNumber, "", "", details);
            case END -> PatientEvent.of(kind, recordNumber, bed, "", PatientDetails.NONE);
            case MERGE -> {
                Segment merge = patient.get("MRG");
                yield new PatientEvent(
                        kind, recordNumber, merge == null ? "" : Person.recordNumber(merge, 1), "", "", details);
            }
            case PLACE, SWAP -> {
                boolean moved =
                        trigger.equals("A02") && visit != null && settings.isMonitored(visit.get(PRIOR_LOCATION));
                String from = moved ? profile.bedIn(visit, PRIOR_LOCATION) : "";
                if (!bed.isEmpty()) {
                    yield new PatientEvent(kind, recordNumber, from, bed, unit, details);
                }
                if (trigger.equals("A02") && unit.isEmpty()) {
                    throw new BadInputException("PV1-3 gives no bed to transfer to");
                }
                // A move to a unit without telemetry ends the stay; an admission that awaits its bed does not.
                yield PatientEvent.of(
                        unit.isEmpty() ? Kind.UPDATE : Kind.END, recordNumber, unit.isEmpty() ? "" : from, "", details);
            }
        };
    }

    private static Map<String, Kind> kinds() {
        Map<String, Kind> kinds = new HashMap<>();
        // Admit, transfer, outpatient to inpatient, cancel transfer, cancel discharge.
        Stream.of("A01", "A02", "A06", "A12", "A13").forEach(trigger -> kinds.put(trigger, Kind.PLACE));
        // Discharge, cancel admission.
        Stream.of("A03", "A11").forEach(trigger -> kinds.put(trigger, Kind.END));
        // Updates and registrations also come after a discharge or for a clinic visit, so their location is not
        // trusted.
        Stream.of("A04", "A08", "A31").forEach(trigger -> kinds.put(trigger, Kind.UPDATE));
        Stream.of("A18", "A34", "A40", "A47").forEach(trigger -> kinds.put(trigger, Kind.MERGE));
        kinds.put("A17", Kind.SWAP);
        return Map.copyOf(kinds);
    }
}
