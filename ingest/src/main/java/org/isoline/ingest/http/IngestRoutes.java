package org.isoline.ingest.http;

import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.InputStream;
import java.util.List;
import java.util.function.Function;
import org.isoline.ingest.json.ChunkJson;
import org.isoline.ingest.message.BusyException;
import org.isoline.ingest.message.Intake;
import org.isoline.ingest.message.Message;
import org.isoline.ingest.message.TooLargeException;
import org.isoline.ingest.message.Traffic;
import org.isoline.ingest.message.Traffic.Outcome;
import org.isoline.platform.access.Permission;
import org.isoline.platform.http.Router;
import org.isoline.platform.http.Routes;
import org.isoline.platform.input.BadInputException;

/** The gateway's HTTP routes. Each answers 202 once what it was sent is durable. */
public final class IngestRoutes implements Routes {
    private final Intake intake;
    private final Traffic traffic;

    public IngestRoutes(Intake intake, MeterRegistry meters) {
        this.intake = intake;
        traffic = new Traffic(meters, "http");
    }

    @Override
    public void register(Router router) {
        router.post(
                "/api/v1/samples",
                Permission.SEND,
                request -> take(request, ChunkJson.MAX_BYTES, body -> List.of(ChunkJson.read(body))));
    }

    private void take(Context request, int limitBytes, Function<InputStream, List<? extends Message>> reading) {
        try {
            if (request.req().getContentLengthLong() > limitBytes) {
                throw LimitedBody.tooLarge(limitBytes);
            }
            reading.apply(new LimitedBody(request.bodyInputStream(), limitBytes)).stream()
                    .map(intake::submit)
                    .toList()
                    .forEach(Intake::await);
            traffic.count(Outcome.STORED);
            request.status(HttpStatus.ACCEPTED);
        } catch (BusyException busy) {
            traffic.count(Outcome.DEFERRED);
            request.header("Retry-After", "1");
            throw new HttpResponseException(
                    HttpStatus.SERVICE_UNAVAILABLE.getCode(), String.valueOf(busy.getMessage()));
        } catch (BadInputException bad) {
            traffic.count(Outcome.REJECTED);
            throw bad instanceof TooLargeException
                    ? new ContentTooLargeResponse(String.valueOf(bad.getMessage()))
                    : bad;
        }
    }
}
