package org.isoline.ingest.stay;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.SampleChunk;
import org.isoline.schemas.samples.PackedSamples;
import org.jspecify.annotations.Nullable;

/** Gives each bed's signal its stay, and notices what only the signal tells about who is in the bed. For one thread. */
final class BedStreams {
    /** Longer than the batches that monitors send, and shorter than the silence that raises {@code NO_DATA}. */
    private static final Duration GONE_AFTER = Duration.ofSeconds(12);

    private static final Duration FORGOTTEN_AFTER = Duration.ofHours(24);
    private static final String MISMATCH = Condition.PATIENT_MISMATCH.name();

    private final StayDirectory directory;
    private final Wards wards;
    private final Duration handover;
    private final Map<String, Bedside> beds = new HashMap<>();

    /** Where the consequences go. */
    interface Output {
        /** Returns once the record is stored and the directory knows it. */
        void write(Patient patient);

        void send(Command command);

        void send(SampleChunk chunk);
    }

    /**
     * What was last heard from a bed.
     *
     * @param mismatch null until the device has named a patient in this stay
     * @param trailingUntil until when the signal may be that of the patient who left
     */
    private record Bedside(
            String bed,
            String stay,
            String stream,
            String patient,
            @Nullable Boolean mismatch,
            Instant heardAt,
            Instant trailingUntil) {}

    BedStreams(StayDirectory directory, Wards wards, Duration handover) {
        this.directory = directory;
        this.wards = wards;
        this.handover = handover;
    }

    void route(SignalMessage signal, Instant at, Output output) {
        String key = Identifiers.key(signal.bed());
        Optional<Departure> departure = directory.leftSince(signal.bed(), at);
        if (departure.isPresent()) {
            // It waited in the spool while another gateway heard that its patient had left.
            output.send(chunk(signal, departure.get().stay(), wardOf(signal, ""), at));
            return;
        }
        Bedside before = beds.get(key);
        Patient stay = present(signal, at, before, output);
        boolean continues = before != null && before.stay().equals(stay.getStay());
        if (!continues
                && stay.getRecordNumber() == null
                && directory.lastDeparture(signal.bed()).isPresent()
                && signal.isBlank()) {
            // A monitor that was left on at a vacated bed.
            return;
        }
        Instant trailingUntil = trailingUntil(signal, before, continues);
        Bedside same = continues ? before : null;
        String patient = signal.patient().isEmpty() && same != null ? same.patient() : signal.patient();
        output.send(chunk(signal, stay.getStay(), wardOf(signal, stay.getWard()), at));
        Boolean mismatch = compare(stay, patient, same == null ? null : same.mismatch(), at, output);
        beds.put(key, new Bedside(signal.bed(), stay.getStay(), signal.stream(), patient, mismatch, at, trailingUntil));
    }

    /**
     * A patient is often unplugged a little after the discharge or transfer is entered. That last signal is monitored
     * as a nameless stay, which ends here when the signal does, so that it raises no {@code NO_DATA}.
     */
    void endTrailingStays(Instant now, Output output) {
        beds.values().removeIf(bedside -> bedside.heardAt().isBefore(now.minus(FORGOTTEN_AFTER)));
        for (Bedside bedside : beds.values()) {
            if (bedside.heardAt().isBefore(bedside.trailingUntil())
                    && bedside.heardAt().isBefore(now.minus(GONE_AFTER))) {
                Patient stay = directory.inBed(bedside.bed(), now);
                if (stay.getStay().equals(bedside.stay()) && stay.getRecordNumber() == null) {
                    output.write(Admissions.ended(stay, now));
                }
            }
        }
    }

    /** The chunk under the stay that is in its bed as far as is known, with no consequences. */
    SampleChunk preview(SignalMessage signal, Instant at) {
        Patient stay = directory.inBed(signal.bed(), at);
        return chunk(signal, stay.getStay(), wardOf(signal, stay.getWard()), at);
    }

    /** After a failure, what was sent may not have arrived. */
    void forgetFaultsSent() {
        beds.replaceAll((key, was) -> new Bedside(
                was.bed(), was.stay(), was.stream(), was.patient(), null, was.heardAt(), was.trailingUntil()));
    }

    private Instant trailingUntil(SignalMessage signal, @Nullable Bedside before, boolean sameStay) {
        if (before == null || !before.stream().equals(signal.stream())) {
            return Instant.MIN;
        }
        return sameStay
                ? before.trailingUntil()
                : directory
                        .lastDeparture(signal.bed())
                        .filter(left -> left.stay().equals(before.stay()) && left.byAdmissions())
                        .map(left -> left.at().plus(handover))
                        .orElse(Instant.MIN);
    }

    private Patient present(SignalMessage signal, Instant at, @Nullable Bedside before, Output output) {
        Patient stay = directory.inBed(signal.bed(), at);
        boolean anotherPatient = before != null
                && before.stay().equals(stay.getStay())
                && stay.getRecordNumber() == null
                && differ(before.patient(), signal.patient())
                // Two devices that name different patients must not end the stay with every chunk.
                && (before.stream().equals(signal.stream()) || before.heardAt().isBefore(at.minus(GONE_AFTER)));
        while (anotherPatient || directory.isEndedAtStation(stay.getStay())) {
            output.write(Admissions.ended(stay, at));
            directory.depart(signal.bed(), new Departure(stay.getStay(), at, false));
            stay = directory.inBed(signal.bed(), at);
            anotherPatient = false;
        }
        return stay;
    }

    private static @Nullable Boolean compare(
            Patient stay, String named, @Nullable Boolean before, Instant at, Output output) {
        if (stay.getRecordNumber() == null || named.isEmpty()) {
            return before;
        }
        boolean mismatch = differ(stay.getRecordNumber(), named);
        // The first match is sent too: a fault may be open from before this gateway started.
        if (before == null || before != mismatch) {
            output.send(Command.newBuilder()
                    .setCommandId(UUID.randomUUID().toString())
                    .setKind(mismatch ? CommandKind.REPORT_FAULT : CommandKind.CLEAR_FAULT)
                    .setStay(stay.getStay())
                    .setIssuedBy("gateway")
                    .setIssuedAt(at)
                    .setCondition(MISMATCH)
                    .setBed(stay.getBed())
                    .setDetail("the device names another patient than the admission does")
                    .build());
        }
        return mismatch;
    }

    private static boolean differ(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !Identifiers.key(one).equals(Identifiers.key(other));
    }

    private String wardOf(SignalMessage signal, String admittedTo) {
        if (!admittedTo.isEmpty()) {
            return admittedTo;
        }
        return signal.ward().isEmpty() ? wards.of(signal.bed()) : signal.ward();
    }

    private static SampleChunk chunk(SignalMessage signal, String stay, String ward, Instant at) {
        SignalLayout layout = signal.layout();
        return new SampleChunk(
                stay,
                signal.bed(),
                ward,
                signal.stream(),
                signal.streamStart(),
                signal.block().firstSample(),
                at,
                layout.sampleRateHz(),
                layout.leads(),
                layout.microvoltsPerUnit(),
                PackedSamples.pack(signal.block().counts()),
                signal.endOfStream());
    }
}
