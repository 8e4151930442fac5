package org.isoline.station.disclosure;

import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.NotFoundResponse;
import io.javalin.http.ServiceUnavailableResponse;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.isoline.kafka.history.PatientSpan;
import org.isoline.kafka.history.TopicRead;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Requests;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.station.audit.Audit;
import org.isoline.station.board.Board;
import org.isoline.station.census.Census;
import org.isoline.station.history.Query;
import org.isoline.station.history.TopicHistory;
import org.jspecify.annotations.Nullable;

/** All of a stay's stored signal: to page through, and to download. */
public final class DisclosureRoutes implements Routes {
    private static final long MINUTE_MICROS = 60_000_000;
    private static final int MOST_MINUTES = 60;
    private static final Duration DOWNLOAD_DEADLINE = Duration.ofMinutes(3);

    /** Stands for no bound, and leaves room to add to and take from. */
    private static final long FAR_MICROS = Long.MAX_VALUE / 4;

    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final Board board;
    private final TopicHistory history;
    private final Audit audit;
    private final Clock clock;

    /** Downloads hold a reader of the history for long, so they leave some for the strips of alarms. */
    private final Semaphore downloads = new Semaphore(2);

    public DisclosureRoutes(Board board, TopicHistory history, Audit audit, Clock clock) {
        this.board = board;
        this.history = history;
        this.audit = audit;
        this.clock = clock;
    }

    @Override
    public void register(Router router) {
        router.get("/api/v1/stays/{stay}/disclosure", Permission.VIEW, this::page);
        router.get("/api/v1/stays/{stay}/recording", Permission.VIEW, this::download);
    }

    private void page(Context request) throws InterruptedException {
        Query query = new Query(request);
        String stay = request.pathParam("stay");
        long lengthMicros = query.integer("minutes", 15, MOST_MINUTES) * MINUTE_MICROS;
        Optional<Long> from = query.micros("from");
        Instant near = query.instant("receivedNear").orElseGet(clock::instant);
        audit.recordRead(Requests.caller(request), stay);
        StayStatus status = board.beds().status(stay);
        request.json(history.read(reading -> {
            long start = from.orElseGet(() ->
                    (Math.floorDiv(newestMicros(reading, stay, status, near) - 1, MINUTE_MICROS) + 1) * MINUTE_MICROS
                            - lengthMicros);
            PatientSpan span = new PatientSpan(start, start + lengthMicros, near);
            DisclosurePage page = new DisclosurePage(span, request.queryParam("lead"));
            SignalTimeline.around(reading, stay, status, span, page::add);
            return page.toJson();
        }));
    }

    private static long newestMicros(TopicRead reading, String stay, @Nullable StayStatus status, Instant near) {
        AtomicLong newest = new AtomicLong(near.toEpochMilli() * 1000);
        SignalTimeline.around(
                reading,
                stay,
                status,
                new PatientSpan(FAR_MICROS, FAR_MICROS, near),
                signal -> newest.set(signal.endMicros()));
        return newest.get();
    }

    private void download(Context request) throws InterruptedException, IOException {
        Query query = new Query(request);
        RecordingFile kind = RecordingFile.named(request.queryParam("format"));
        PatientSpan span = new PatientSpan(
                query.micros("from").orElse(-FAR_MICROS),
                query.micros("to").orElse(FAR_MICROS),
                query.instant("receivedNear").orElseGet(clock::instant));
        if (span.toMicros() <= span.fromMicros()) {
            throw new BadInputException("to must be after from");
        }
        if (!downloads.tryAcquire()) {
            throw new ServiceUnavailableResponse("the station is busy with other downloads; try again");
        }
        try (ScratchFolder folder = new ScratchFolder();
                StoredSignal signal = new StoredSignal(folder.path().resolve("chunks"))) {
            Optional<Patient> patient = history.read(
                    DOWNLOAD_DEADLINE, reading -> gather(reading, request.pathParam("stay"), span, signal));
            if (signal.isEmpty()) {
                throw new NotFoundResponse("no signal of this stay is kept for that time");
            }
            String name = "%.40s_%s"
                    .formatted(
                            patient.map(Patient::getBed).orElse("ecg").replaceAll("[^A-Za-z0-9-]", "_"),
                            STAMP.format(Instant.ofEpochMilli(signal.startMicros() / 1000)));
            Path file = kind.write(signal, folder.path(), name, patient);
            audit.record(
                    Requests.caller(request).name(),
                    "download-recording",
                    request.pathParam("stay"),
                    file.getFileName() + ", " + Files.size(file) + " bytes");
            request.contentType(kind.contentType)
                    .header(Header.CONTENT_DISPOSITION, "attachment; filename=\"" + file.getFileName() + "\"");
            request.res().setContentLengthLong(Files.size(file));
            Files.copy(file, request.res().getOutputStream());
        } finally {
            downloads.release();
        }
    }

    private Optional<Patient> gather(TopicRead reading, String stay, PatientSpan span, StoredSignal signal) {
        StayStatus status = board.beds().status(stay);
        Optional<Patient> patient = Census.recordOf(reading, stay, status);
        // The search goes back from where the stay ended, rather than through all that other beds have sent since.
        Instant near = patient.map(Patient::getEndedAt)
                .filter(span.receivedNear()::isAfter)
                .orElse(span.receivedNear());
        if (span.fromMicros() == -FAR_MICROS) {
            SignalTimeline.whole(reading, stay, status, chunk -> signal.add(chunk, span));
        } else {
            SignalTimeline.around(
                    reading,
                    stay,
                    status,
                    new PatientSpan(span.fromMicros(), span.toMicros(), near),
                    chunk -> signal.add(chunk, span));
        }
        return patient;
    }

    /** Readable by this user only, and gone afterwards. */
    private record ScratchFolder(Path path) implements Closeable {
        ScratchFolder() throws IOException {
            this(Files.createTempDirectory("isoline-download"));
        }

        @Override
        public void close() throws IOException {
            try (Stream<Path> all = Files.walk(path)) {
                for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }
}
