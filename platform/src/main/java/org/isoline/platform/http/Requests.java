package org.isoline.platform.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Objects;
import org.isoline.platform.access.Caller;
import org.isoline.platform.input.BadInputException;

/** What handlers read from a request. */
public final class Requests {
    /** The limit for a body that holds a command or a form, rather than signal. */
    public static final int SMALL_BODY_BYTES = 64 * 1024;

    static final String CALLER = "isoline.caller";

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(32).build())
            .build());

    private Requests() {}

    /** Who made the request. A public route has no caller. */
    public static Caller caller(Context request) {
        return Objects.requireNonNull(request.attribute(CALLER), "a public route has no caller");
    }

    /** The body, or a 413 past the limit, whether or not its length was announced. */
    public static byte[] body(Context request, int limitBytes) {
        if (request.req().getContentLengthLong() <= limitBytes) {
            try {
                byte[] body = request.bodyInputStream().readNBytes(limitBytes + 1);
                if (body.length <= limitBytes) {
                    return body;
                }
            } catch (IOException cut) {
                throw new BadInputException("the request's body was cut short", cut);
            }
        }
        throw new ContentTooLargeResponse("the body is larger than the limit of " + limitBytes + " bytes");
    }

    /** A small body as a JSON object. An empty body is an empty object. */
    public static JsonNode jsonObject(Context request) {
        try {
            JsonNode body = JSON.readTree(body(request, SMALL_BODY_BYTES));
            if (body.isMissingNode()) {
                return JSON.createObjectNode();
            }
            if (!body.isObject()) {
                throw new BadInputException("the body must be a JSON object");
            }
            return body;
        } catch (IOException malformed) {
            // The parser's message quotes the body, which may hold a password.
            throw new BadInputException("the body is not valid JSON", malformed);
        }
    }
}
