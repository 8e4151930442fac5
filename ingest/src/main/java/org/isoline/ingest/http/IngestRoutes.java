package org.isoline.ingest.http;

import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.InputStream;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import org.isoline.ingest.intake.BusyException;
import org.isoline.ingest.intake.InputMeters;
import org.isoline.ingest.intake.InputMeters.Outcome;
import org.isoline.ingest.intake.Intake;
import org.isoline.ingest.intake.MemoryBudget;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.ingest.json.FhirJson;
import org.isoline.ingest.json.PatientJson;
import org.isoline.ingest.message.PatientEvent;
import org.isoline.ingest.waveform.BatchSplicer;
import org.isoline.ingest.waveform.SkippedWaveforms;
import org.isoline.platform.http.Post;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;

/** The gateway's HTTP routes. Each answers 202 once what it was sent is durable. */
public final class IngestRoutes implements Routes {
    private static final int MAX_OPEN_REQUESTS = 1024;
    private static final CompletableFuture<Void> DONE = CompletableFuture.completedFuture(null);

    private final Semaphore openRequests = new Semaphore(MAX_OPEN_REQUESTS);
    private final Intake intake;
    private final Census census;
    private final MemoryBudget allowance;
    private final BatchSplicer splicer;
    private final InputMeters traffic;

    /** Who is in a bed. */
    public interface Census {
        Optional<String> bedOf(String recordNumber);

        /** False while an admission may be waiting in the spool, or unread on Kafka. */
        boolean isCurrent();
    }

    private interface Submission {
        /** Completes once the body is durable. */
        CompletableFuture<Void> submit(Post request, InputStream body);
    }

    public IngestRoutes(Intake intake, Census census, MemoryBudget allowance, MeterRegistry meters, Clock clock) {
        this.intake = intake;
        this.census = census;
        this.allowance = allowance;
        splicer = new BatchSplicer(clock);
        traffic = new InputMeters(meters, "http");
    }

    @Override
    public void register(Router router) {
        route(
                router,
                "samples",
                ChunkJson.MAX_BYTES,
                (request, body) -> intake.submit(ChunkJson.read(body, intake::refused)),
                false);
        post(router, "fhir", FhirJson.MAX_BYTES, this::storeFhir);
        post(router, "fhir/Observation", FhirJson.MAX_BYTES, this::storeFhir);
        post(router, "admissions", PatientJson.MAX_BYTES, (request, body) -> intake.store(PatientJson.admission(body)));
        post(router, "discharges", PatientJson.MAX_BYTES, (request, body) -> intake.store(PatientJson.discharge(body)));
        post(router, "context", PatientJson.MAX_BYTES, (request, body) -> storeIfAdmitted(PatientJson.context(body)));
        post(
                router,
                "lab-results",
                PatientJson.MAX_BYTES,
                (request, body) -> storeIfAdmitted(PatientJson.troponin(body)));
    }

    private void storeFhir(Post request, InputStream body) {
        FhirJson.Hints hints = new FhirJson.Hints(request.query("bed"), request.query("unit"), census::bedOf);
        SkippedWaveforms skipped = new SkippedWaveforms();
        FhirJson.read(body, hints, skipped).stream()
                .map(splicer::splice)
                .toList()
                .forEach(intake::store);
        skipped.warning().ifPresent(warning -> {
            traffic.skipped(warning);
            request.answer(HttpStatus.ACCEPTED.getCode(), "application/fhir+json", FhirJson.operationOutcome(warning));
        });
    }

    private void storeIfAdmitted(PatientEvent event) {
        if (!event.recordNumber().isEmpty()
                && census.isCurrent()
                && census.bedOf(event.recordNumber()).isEmpty()) {
            throw new NotFoundResponse(
                    "no patient with this record number is in a bed; admit them first, or give only the bed");
        }
        intake.store(event);
    }

    private void post(Router router, String path, int limitBytes, BiConsumer<Post, InputStream> storing) {
        Submission blocking = (request, body) -> {
            storing.accept(request, body);
            return DONE;
        };
        route(router, path, limitBytes, blocking, true);
    }

    /** Unless {@code storing} blocks, no thread waits while a message is being stored. */
    private void route(Router router, String path, int limitBytes, Submission storing, boolean blocks) {
        router.postNonBlocking("/api/v1/" + path, request -> {
            if (request.awaitsContinue() && request.body().getLength() > limitBytes) {
                refuse(request, TooLargeException.beyond(limitBytes));
                return DONE;
            }
            if (!openRequests.tryAcquire()) {
                refuse(request, new BusyException("more than " + MAX_OPEN_REQUESTS + " requests are open at once"));
                return DONE;
            }
            MemoryBudget.Buffer buffer = allowance.buffer(limitBytes);
            Executor reading = task -> {
                boolean takesLong = blocks || buffer.content().available() > BodyReader.MOST_BYTES_IN_PASSING;
                if (takesLong) {
                    request.pool().execute(task);
                } else {
                    task.run();
                }
            };
            return BodyReader.read(request, buffer, refusal -> refuse(request, refusal))
                    .thenComposeAsync(
                            whole -> whole
                                    ? buffer.read(body -> storing.submit(request, body))
                                            .thenRun(this::stored)
                                    : DONE,
                            reading)
                    .whenComplete((stored, failure) -> {
                        buffer.close();
                        openRequests.release();
                    })
                    // The thread that stores every bed's messages has no time to word refusals.
                    .exceptionallyAsync(
                            failure -> {
                                refuseOrRethrow(request, failure);
                                return null;
                            },
                            request.pool());
        });
    }

    private void stored() {
        traffic.count(Outcome.STORED);
    }

    private void refuseOrRethrow(Post request, Throwable failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        if (!(cause instanceof BadInputException
                || cause instanceof BusyException
                || cause instanceof NotFoundResponse)) {
            throw new CompletionException(cause);
        }
        refuse(request, (RuntimeException) cause);
    }

    private void refuse(Post request, RuntimeException refusal) {
        traffic.refused(refusal);
        HttpStatus status = HttpStatus.BAD_REQUEST;
        if (refusal instanceof BusyException) {
            status = HttpStatus.SERVICE_UNAVAILABLE;
            request.answerHeaders().put(Header.RETRY_AFTER, "1");
        } else if (refusal instanceof NotFoundResponse) {
            status = HttpStatus.NOT_FOUND;
        } else if (refusal instanceof TooLargeException) {
            status = HttpStatus.CONTENT_TOO_LARGE;
        }
        request.refuse(status.getCode(), String.valueOf(refusal.getMessage()));
    }
}
