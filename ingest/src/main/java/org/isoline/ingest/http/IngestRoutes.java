package org.isoline.ingest.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.javalin.http.Context;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotFoundResponse;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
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
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The gateway's HTTP routes. Each answers 202 once what it was sent is durable. */
public final class IngestRoutes implements Routes {
    private static final Logger LOG = LoggerFactory.getLogger(IngestRoutes.class);
    private static final int MAX_OPEN_REQUESTS = 1024;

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
        CompletableFuture<Void> submit(Context request, InputStream body);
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
        postAsync(
                router,
                "samples",
                ChunkJson.MAX_BYTES,
                (request, body) -> intake.submit(ChunkJson.read(body, intake::refused)));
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

    private void storeFhir(Context request, InputStream body) {
        FhirJson.Hints hints = new FhirJson.Hints(
                Objects.requireNonNullElse(request.queryParam("bed"), ""),
                Objects.requireNonNullElse(request.queryParam("unit"), ""),
                census::bedOf);
        SkippedWaveforms skipped = new SkippedWaveforms();
        FhirJson.read(body, hints, skipped).stream()
                .map(splicer::splice)
                .toList()
                .forEach(intake::store);
        skipped.warning().ifPresent(warning -> {
            traffic.skipped(warning);
            request.contentType("application/fhir+json").result(FhirJson.operationOutcome(warning));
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

    private void post(Router router, String path, int limitBytes, BiConsumer<Context, InputStream> storing) {
        postAsync(router, path, limitBytes, (request, body) -> {
            storing.accept(request, body);
            return CompletableFuture.completedFuture(null);
        });
    }

    /** No thread waits while a message is being stored. */
    private void postAsync(Router router, String path, int limitBytes, Submission storing) {
        router.post("/api/v1/" + path, Permission.SEND, request -> {
            if (request.header(Header.EXPECT) != null && request.req().getContentLengthLong() > limitBytes) {
                refuse(request, TooLargeException.beyond(limitBytes));
            } else if (!openRequests.tryAcquire()) {
                refuse(request, new BusyException("more than " + MAX_OPEN_REQUESTS + " requests are open at once"));
            } else {
                MemoryBudget.Buffer buffer = allowance.buffer(limitBytes);
                request.future(() -> BodyReader.read(request, buffer, refusal -> refuse(request, refusal))
                        .thenCompose(whole -> whole
                                ? buffer.read(body -> store(request, body, storing))
                                : CompletableFuture.completedFuture(null))
                        .whenComplete((stored, failure) -> {
                            buffer.close();
                            openRequests.release();
                        }));
            }
        });
    }

    private CompletableFuture<Void> store(Context request, InputStream body, Submission storing) {
        try {
            return storing.submit(request, body)
                    .thenRun(() -> {
                        traffic.count(Outcome.STORED);
                        request.status(HttpStatus.ACCEPTED);
                    })
                    // Writing an answer can block, which the thread that stores every bed's messages must not.
                    .exceptionallyAsync(
                            failure -> {
                                if (!(failure.getCause() instanceof BusyException busy)) {
                                    throw new CompletionException(failure.getCause());
                                }
                                refuse(request, busy);
                                return null;
                            },
                            request.req().getAsyncContext()::start);
        } catch (BadInputException | BusyException | NotFoundResponse refusal) {
            refuse(request, refusal);
            return CompletableFuture.completedFuture(null);
        }
    }

    /** Sends the answer at once, even while the body is still arriving. */
    private void refuse(Context request, RuntimeException refusal) {
        traffic.refused(refusal);
        if (refusal instanceof BusyException) {
            request.status(HttpStatus.SERVICE_UNAVAILABLE).header(Header.RETRY_AFTER, "1");
        } else if (refusal instanceof NotFoundResponse) {
            request.status(HttpStatus.NOT_FOUND);
        } else {
            request.status(
                    refusal instanceof TooLargeException ? HttpStatus.CONTENT_TOO_LARGE : HttpStatus.BAD_REQUEST);
        }
        byte[] answer = JsonNodeFactory.instance
                .objectNode()
                .put("error", refusal.getMessage())
                .toString()
                .getBytes(StandardCharsets.UTF_8);
        try {
            request.contentType("application/json").res().setContentLength(answer.length);
            request.res().getOutputStream().write(answer);
        } catch (IOException gone) {
            LOG.debug("The sender did not wait for its answer", gone);
        }
    }
}
