package org.isoline.station.prior;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.safety.st.prior.BeatLevels;
import org.isoline.ecg.safety.st.prior.PriorVerdict;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.avro.Sex;
import org.isoline.station.audit.Audit;
import org.isoline.station.board.Board;
import org.isoline.station.command.Commands;
import org.isoline.station.history.StayRoutes;
import org.isoline.station.history.TopicHistory;
import org.isoline.station.json.ApiJson;
import org.jspecify.annotations.Nullable;

/** Attaches an earlier ECG to a stay, and shows it beside the present beat. */
public final class PriorEcgRoutes implements Routes {
    private static final String PATH = "/api/v1/stays/{stay}/prior-ecg";
    private static final int MOST_BYTES = 8 << 20;
    private static final int READERS = 2;
    private static final Duration EFFECT_WAIT = Duration.ofSeconds(3);
    private static final Duration EFFECT_POLL = Duration.ofMillis(25);

    /** Both ages are whole years, and the stay's was not noted today. */
    private static final int AGE_SLACK_YEARS = 2;

    private final Semaphore readers = new Semaphore(READERS);
    private final Board board;
    private final TopicHistory history;
    private final Commands commands;
    private final Audit audit;
    private final Clock clock;

    public PriorEcgRoutes(Board board, TopicHistory history, Commands commands, Audit audit, Clock clock) {
        this.board = board;
        this.history = history;
        this.commands = commands;
        this.audit = audit;
        this.clock = clock;
    }

    @Override
    public void register(Router router) {
        router.get(PATH, Permission.VIEW, request -> {
            audit.recordRead(Requests.caller(request), request.pathParam("stay"));
            request.json(comparison(monitoredStay(request)));
        });
        router.put(PATH, Permission.RESPOND, this::attach);
        router.delete(PATH, Permission.RESPOND, request -> change(request, monitoredStay(request), null));
    }

    private String monitoredStay(Context request) throws InterruptedException {
        board.refresh();
        String stay = request.pathParam("stay");
        if (board.beds().status(stay) == null) {
            throw new NotFoundResponse("this stay is not being monitored");
        }
        return stay;
    }

    private void attach(Context request) throws InterruptedException, IOException {
        String stay = monitoredStay(request);
        if (!readers.tryAcquire()) {
            throw new ServiceUnavailableResponse("the station is busy reading other ECGs; try again");
        }
        PriorEcgFile file;
        try {
            file = PriorEcgFile.read(Requests.body(request, MOST_BYTES));
        } finally {
            readers.release();
        }
        Optional<String> doubt =
                Optional.ofNullable(board.beds().patient(stay)).flatMap(known -> mismatch(file, known));
        if (doubt.isPresent() && !"true".equals(request.queryParam("samePatient"))) {
            throw new ConflictResponse("this may be another patient's ECG: " + doubt.get()
                    + "; confirm that it is this patient's (samePatient)");
        }
        change(
                request,
                stay,
                file.toRecord(
                        stay, Requests.caller(request).name(), clock.instant().truncatedTo(ChronoUnit.MILLIS)));
    }

    private Optional<String> mismatch(PriorEcgFile file, Patient patient) {
        PatientContext.Sex sex = file.patient().sex();
        if (sex != PatientContext.Sex.UNKNOWN
                && patient.getSex() != Sex.UNKNOWN
                && !sex.name().equals(patient.getSex().name())) {
            return Optional.of("it is of a " + sex.name().toLowerCase(Locale.ROOT) + " patient");
        }
        Integer then = file.patient().ageYears();
        Integer now = patient.getAgeYears();
        LocalDateTime recordedAt = file.recordedAt();
        if (then == null || now == null || recordedAt == null) {
            return Optional.empty();
        }
        long age = then + ChronoUnit.YEARS.between(recordedAt, LocalDateTime.now(clock));
        return Math.abs(age - now) > AGE_SLACK_YEARS
                ? Optional.of("its patient is now about " + age)
                : Optional.empty();
    }

    /** The stay's processor writes the topic, so what is shown is what the alarms go by. */
    private void change(Context request, String stay, @Nullable PriorEcg prior) throws InterruptedException {
        commands.setPriorEcg(stay, prior, Requests.caller(request));
        for (long polls = EFFECT_WAIT.dividedBy(EFFECT_POLL); polls > 0 && !shows(stay, prior); polls--) {
            Thread.sleep(EFFECT_POLL.toMillis());
        }
        request.status(shows(stay, prior) ? HttpStatus.OK : HttpStatus.ACCEPTED).json(comparison(stay));
    }

    private boolean shows(String stay, @Nullable PriorEcg wanted) {
        PriorEcg shown = board.beds().priorEcg(stay);
        return Objects.equals(
                shown == null ? null : shown.getAttachedAt(), wanted == null ? null : wanted.getAttachedAt());
    }

    private ObjectNode comparison(String stay) throws InterruptedException {
        PriorEcg prior = board.beds().priorEcg(stay);
        ObjectNode json = ApiJson.object().putNull("prior").putNull("current").put("qrsChanged", false);
        ObjectNode leads = json.putObject("leads");
        if (prior == null) {
            return json;
        }
        Optional<ComplexRecord> current =
                history.read(reading -> StayRoutes.newestComplex(reading, stay, clock.instant()));
        JsonNode beat = StayRoutes.toJson(Optional.of(prior.getBeat()));
        json.set("prior", ApiJson.of(prior).set("beat", beat));
        json.set("current", StayRoutes.toJson(current));
        BeatLevels then = levels(prior.getBeat());
        BeatLevels now = current.map(PriorEcgRoutes::levels).orElse(BeatLevels.NONE);
        BeatLevels reference = Optional.ofNullable(board.beds().reference(stay))
                .map(PriorEcgRoutes::levels)
                .orElse(BeatLevels.NONE);
        json.put("qrsChanged", !now.jMicrovolts().isEmpty() && PriorVerdict.qrsHasChanged(then, now));
        now.jMicrovolts().forEach((lead, level) -> {
            int sign = level < 0 ? -1 : 1;
            PriorVerdict verdict = PriorVerdict.of(then, now, lead, sign);
            // What was gone earlier in this stay is a change, and must not pass for old.
            boolean returned =
                    verdict == PriorVerdict.OLD && PriorVerdict.of(reference, now, lead, sign) == PriorVerdict.NEW;
            leads.put(lead, returned ? "returned" : verdict.name().toLowerCase(Locale.ROOT));
        });
        return json;
    }

    private static BeatLevels levels(ComplexRecord beat) {
        return new BeatLevels(beat.getJMicrovolts(), beat.getStMicrovolts(), beat.getQrsMillis());
    }
}
