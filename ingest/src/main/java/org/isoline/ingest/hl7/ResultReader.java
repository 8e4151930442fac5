package org.isoline.ingest.hl7;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.signal.LeadNames;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.isoline.ingest.hl7.WaveformRow.Attribute;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.ingest.message.TroponinResult;
import org.isoline.ingest.waveform.BatchSplicer;
import org.isoline.ingest.waveform.ChunkBuilder;
import org.isoline.ingest.waveform.SkippedWaveforms;
import org.isoline.ingest.waveform.TimedSamples;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Troponin;
import org.jspecify.annotations.Nullable;

/** Finds the ECG waveforms and troponin results in one ORU message, and passes over its other observations. */
final class ResultReader {
    /** Cancelled, deleted, posted in error, not yet done, only ordered. */
    private static final Set<String> NO_RESULT = Set.of("X", "D", "W", "I", "O");

    private static final int LONGEST_SINGLE_VALUE = 12;

    private final Hl7Message message;
    private final Hl7Settings settings;
    private final DeviceProfile profile;
    private final ZoneId zone;
    private final SkippedWaveforms skipped;
    private final List<TimedSamples> batches = new ArrayList<>();
    private final List<Message> results = new ArrayList<>();

    private final List<WaveformRow> patientRows = new ArrayList<>();
    private final List<Troponin> troponins = new ArrayList<>();
    private final List<WaveformRow> orderRows = new ArrayList<>();
    private final List<Attribute> orderAttributes = new ArrayList<>();
    private final Map<String, Hl7Time> times = new HashMap<>();
    private String recordNumber = "";
    private String equipment = "";
    private String bedOfSignal = "";
    private @Nullable Segment visit;
    private @Nullable String bedOfVisit;
    private @Nullable Segment order;
    private @Nullable WaveformRow lastWave;
    private boolean afterWave;
    private int values;

    ResultReader(Hl7Message message, Hl7Settings settings, DeviceProfile profile, SkippedWaveforms skipped) {
        this.skipped = skipped;
        this.message = message;
        this.settings = settings;
        this.profile = profile;
        zone = profile.zoneOf(message.header());
    }

    List<Message> read(BatchSplicer splicer) {
        for (Segment segment : message.segments("PID", "PV1", "OBR", "OBX")) {
            switch (segment.name()) {
                case "PID" -> {
                    endPatient();
                    recordNumber = Person.recordNumber(segment, 3);
                }
                case "PV1" -> setVisit(segment);
                case "OBR" -> {
                    endOrder();
                    order = segment;
                }
                default -> observe(segment);
            }
        }
        endPatient();
        return Stream.concat(batches.stream().map(splicer::splice), results.stream())
                .toList();
    }

    /** The bed of the last waveform that was read, or that could not be. */
    Optional<String> bedOfSignal() {
        return Optional.of(bedOfSignal).filter(bed -> !bed.isEmpty());
    }

    private void setVisit(@Nullable Segment segment) {
        visit = segment;
        bedOfVisit = null;
    }

    private String bed() {
        if (bedOfVisit == null) {
            bedOfVisit = profile.bedIn(visit, 3);
        }
        return bedOfVisit;
    }

    private void observe(Segment row) {
        if (row.get(2).equals("NA")) {
            bedOfSignal = bed();
            afterWave = true;
            lastWave = profile.lead(row).map(lead -> wave(lead, row)).orElse(null);
            if (lastWave == null) {
                skipped.addUnknown(row.get(3, 1), row.get(3, 2));
            }
            return;
        }
        if (row.value().length() > LONGEST_SINGLE_VALUE) {
            profile.lead(row)
                    .filter(lead ->
                            LeadNames.recognise(lead).isPresent() || row.get(2).equals("MA"))
                    .ifPresent(lead -> skipped.addUnreadable(lead, "an OBX of type NA"));
        }
        Attribute.in(row).ifPresent(attribute -> {
            // Vendors number OBX-4 in many ways, but all put a waveform's own attributes straight after it.
            if (!afterWave) {
                orderAttributes.add(attribute);
            } else {
                waveOf(attribute).ifPresent(attribute.effect());
            }
        });
        settings.assayOf(row.get(3, 1))
                .or(() -> settings.assayOf(row.get(3, 4)))
                .filter(assay -> !NO_RESULT.contains(row.get(11)))
                .ifPresent(assay -> troponins.add(TroponinResult.of(
                        timeOf(row).instant(),
                        assay,
                        row.value().replace(message.componentSeparator(), ' '),
                        row.get(6))));
    }

    private Optional<WaveformRow> waveOf(Attribute attribute) {
        for (int i = orderRows.size() - 1; i >= 0; i--) {
            String subId = orderRows.get(i).subId();
            if (!subId.isEmpty() && attribute.subId().startsWith(subId + ".")) {
                return Optional.of(orderRows.get(i));
            }
        }
        return Optional.ofNullable(lastWave);
    }

    private WaveformRow wave(String lead, Segment row) {
        String end = order == null ? "" : order.get(8);
        WaveformRow wave = new WaveformRow(
                lead, row, message.componentSeparator(), timeOf(row), end.isEmpty() ? null : time("OBR-8", end));
        values += wave.length();
        if (values > SignalMessage.MAX_VALUES) {
            throw new TooLargeException("a message may hold at most " + SignalMessage.MAX_VALUES + " samples");
        }
        equipment = equipment.isEmpty() ? row.get(18) : equipment;
        orderAttributes.forEach(attribute -> attribute.effect().accept(wave));
        orderRows.add(wave);
        return wave;
    }

    private Hl7Time timeOf(Segment row) {
        String ordered = order == null ? "" : order.get(7);
        return ordered.isEmpty() && !row.get(14).isEmpty() ? time("OBX-14", row.get(14)) : time("OBR-7", ordered);
    }

    /** Every lead's row gives the same few. */
    private Hl7Time time(String field, String text) {
        return times.computeIfAbsent(text, first -> Hl7Time.parse(field, text, zone));
    }

    private void endOrder() {
        patientRows.addAll(orderRows);
        orderRows.clear();
        orderAttributes.clear();
        lastWave = null;
        afterWave = false;
    }

    private void endPatient() {
        endOrder();
        patientRows.stream()
                .collect(Collectors.groupingBy(row -> row.start.instant(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(this::addBatch);
        if (!troponins.isEmpty()) {
            if (recordNumber.isEmpty()) {
                throw new BadInputException("PID-3 gives no record number for the troponin result");
            }
            results.add(PatientEvent.of(
                    PatientEvent.Kind.UPDATE, recordNumber, "", "", PatientDetails.ofTroponins(troponins)));
        }
        if (!patientRows.isEmpty() || !recordNumber.isEmpty()) {
            setVisit(null);
        }
        patientRows.clear();
        troponins.clear();
        equipment = "";
    }

    private void addBatch(List<WaveformRow> rows) {
        String bed = bed();
        if (bed.isEmpty()) {
            throw new BadInputException("PV1-3 gives no bed; set bed in the device's profile");
        }
        if (rows.size() > SignalLayout.MAX_LEADS) {
            throw new BadInputException("a message may have at most " + SignalLayout.MAX_LEADS + " ECG leads");
        }
        WaveformRow longest = Collections.max(rows, Comparator.comparingInt(WaveformRow::length));
        if (longest.length() == 0) {
            return;
        }
        if (longest.start.precision().toSeconds() > 1) {
            throw new BadInputException("a waveform's time must give the second");
        }
        double rateHz = longest.rateHz(profile);
        if (rows.stream().anyMatch(row -> row.length() > 0 && row.rateHz(profile) != rateHz)) {
            throw new BadInputException("the ECG leads of one moment must have the same sample rate");
        }
        ChunkBuilder waveforms = new ChunkBuilder();
        rows.stream()
                .sorted(Comparator.comparing(row -> row.lead, ChunkBuilder.USUAL_ORDER))
                .forEach(row -> row.addTo(waveforms, profile, longest.length()));
        String device = Identifiers.optional(
                "the device",
                String.join("/", message.header().get(3, 1), message.header().get(3, 2), equipment));
        batches.add(new TimedSamples(
                bed,
                visit == null ? "" : visit.get(3),
                recordNumber,
                device,
                longest.start.instant(),
                longest.start.precision(),
                rateHz,
                waveforms));
    }
}
