package org.isoline.station.census;

import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.ShortText;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.audit.Audit;
import org.isoline.station.audit.PromptPublisher;
import org.isoline.station.board.Board;
import org.isoline.station.history.TopicHistory;
import org.isoline.station.json.ApiJson;

/**
 * Admitting, transferring, discharging and finding patients. It writes the patients topic as a gateway does, but a
 * person is there to ask: where the hospital's feed would displace another patient, this refuses.
 */
public final class CensusRoutes implements Routes {
    private static final String STAY = "/api/v1/stays/{stay}";
    private static final int MOST_FOUND = 50;

    private final Board board;
    private final TopicHistory history;
    private final PromptPublisher outbox;
    private final Audit audit;
    private final Clock clock;

    public CensusRoutes(Board board, TopicHistory history, PromptPublisher outbox, Audit audit, Clock clock) {
        this.board = board;
        this.history = history;
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
    }

    @Override
    public void register(Router router) {
        router.get("/api/v1/patients", Permission.VIEW, this::search);
        router.get(STAY + "/patient", Permission.VIEW, this::identify);
        router.post("/api/v1/stays", Permission.RESPOND, request -> {
            AdmissionForm form = AdmissionForm.read(request, "bed", "ward", "recordNumber", "name", "ageYears", "sex");
            change(request, "admit", (census, now) -> admit(census, form, now));
        });
        router.post(STAY + "/transfer", Permission.RESPOND, request -> {
            AdmissionForm form = AdmissionForm.read(request, "bed", "ward", "takeSignal");
            change(request, "transfer", (census, now) -> transfer(census, present(census, request), form, now));
        });
        router.post(
                STAY + "/discharge",
                Permission.RESPOND,
                request ->
                        change(request, "discharge", (census, now) -> List.of(ended(present(census, request), now))));
    }

    private void search(Context request) throws InterruptedException {
        String words = ShortText.cleaned("search", Objects.requireNonNullElse(request.queryParam("search"), ""));
        board.refresh();
        List<Patient> found =
                history.read(reading -> new Census(reading, board.beds().statuses()).matching(words, MOST_FOUND));
        // What was typed is a name, which the audit topic must not hold.
        audit.record(Requests.caller(request).name(), "search-patients", null, found.size() + " found");
        request.json(ApiJson.array(found));
    }

    private void identify(Context request) throws InterruptedException {
        String stay = request.pathParam("stay");
        audit.recordRead(Requests.caller(request), stay);
        request.json(ApiJson.of(history.read(
                        reading -> Census.recordOf(reading, stay, board.beds().status(stay)))
                .orElseThrow(() -> new NotFoundResponse("nothing is known of who was in this stay"))));
    }

    /** @param changes gives the records to write, in order, with that of the patient concerned last */
    private synchronized void change(Context request, String action, BiFunction<Census, Instant, List<Patient>> changes)
            throws InterruptedException {
        board.refresh();
        Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
        List<Patient> records = history.read(
                reading -> changes.apply(new Census(reading, board.beds().statuses()), now));
        Patient concerned = records.get(records.size() - 1);
        String actor = Requests.caller(request).name();
        records.stream()
                .filter(other -> !other.getStay().equals(concerned.getStay()))
                .forEach(other -> audit.record(actor, "end-stay", other.getStay(), other.getBed()));
        audit.record(actor, action, concerned.getStay(), concerned.getBed());
        records.forEach(patient -> outbox.write(Topics.PATIENTS, patient.getStay(), patient));
        request.json(ApiJson.of(concerned));
    }

    private static List<Patient> admit(Census census, AdmissionForm form, Instant now) {
        String bed = form.required("bed");
        String number = form.required("recordNumber");
        List<Patient> records = new ArrayList<>();
        Optional<Patient> known = ongoing(census, census.open(Patient::getRecordNumber, number), records, now);
        Optional<Patient> occupant = ongoing(census, census.open(Patient::getBed, bed), records, now);
        if (known.isPresent() && !known.equals(occupant)) {
            throw new ConflictResponse(
                    "this record number is in bed " + known.get().getBed() + "; transfer that patient");
        }
        if (known.isEmpty() && occupant.map(Patient::getRecordNumber).isPresent()) {
            throw occupied(bed);
        }
        Patient.Builder patient = Patient.newBuilder(occupant.orElseGet(() -> census.nextIn(bed, now)))
                .setRecordNumber(number)
                .setUpdatedAt(now);
        form.text("ward").ifPresent(patient::setWard);
        form.text("name").ifPresent(patient::setName);
        form.ageYears().ifPresent(patient::setAgeYears);
        form.sex().ifPresent(patient::setSex);
        records.add(patient.build());
        return records;
    }

    private static List<Patient> transfer(Census census, Patient patient, AdmissionForm form, Instant now) {
        String bed = form.required("bed");
        List<Patient> records = new ArrayList<>();
        Optional<Patient> occupant = ongoing(census, census.open(Patient::getBed, bed), records, now);
        Optional<Patient> other = occupant.filter(stay -> !stay.getStay().equals(patient.getStay()));
        if (other.map(Patient::getRecordNumber).isPresent()) {
            throw occupied(bed);
        }
        if (other.isPresent() && !form.body().path("takeSignal").asBoolean()) {
            throw new ConflictResponse(
                    "bed " + bed + " has the signal of someone who is not admitted; confirm that it is"
                            + " this patient's (takeSignal)");
        }
        other.ifPresent(stay -> records.add(ended(stay, now)));
        // A stay with no record yet is recorded in its old bed first, which shows the gateways that bed as vacated.
        records.add(patient);
        records.add(Patient.newBuilder(patient)
                .setBed(occupant.map(Patient::getBed).orElse(bed))
                .setWard(form.text("ward")
                        .or(() -> occupant.map(Patient::getWard))
                        .orElse(patient.getWard()))
                .setUpdatedAt(now)
                .build());
        return records;
    }

    /** The newest of these that goes on. Those that "new patient" has ended get a record that says so. */
    private static Optional<Patient> ongoing(Census census, List<Patient> open, List<Patient> records, Instant now) {
        List<Patient> over = open.stream()
                .filter(stay -> census.wasEndedByCommand(stay.getStay()))
                .toList();
        over.forEach(stay -> records.add(ended(stay, now)));
        return open.stream().filter(stay -> !over.contains(stay)).max(Comparator.comparing(Patient::getUpdatedAt));
    }

    private static Patient present(Census census, Context request) {
        return census.withId(request.pathParam("stay"))
                .filter(stay -> stay.getEndedAt() == null && !census.wasEndedByCommand(stay.getStay()))
                .orElseThrow(() -> new NotFoundResponse("this stay is not being monitored"));
    }

    private static Patient ended(Patient stay, Instant now) {
        return Patient.newBuilder(stay).setEndedAt(now).setUpdatedAt(now).build();
    }

    private static ConflictResponse occupied(String bed) {
        return new ConflictResponse("bed " + bed + " has another patient; transfer or discharge them first");
    }
}
