package org.isoline.platform.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.isoline.platform.access.Access;
import org.isoline.platform.access.Caller;
import org.isoline.platform.access.Session;
import org.isoline.platform.input.BadInputException;

/** What handlers read from a request. */
public final class Requests {
    /** The limit for a body that holds a command or a form, rather than signal. */
    public static final int SMALL_BODY_BYTES = 64 * 1024;

    static final String CALLER = "isoline.caller";
    static final String RECHECK = "isoline.recheck";

    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(32).build())
            .build());

    private Requests() {}

    /** Who made the request. A public route has no caller. */
    public static Caller caller(Context request) {
        return Objects.requireNonNull(request.attribute(CALLER), "a public route has no caller");
    }

    /** For a long response: whether the credential that it began with is still good. */
    public static boolean isStillAdmitted(Context request) {
        BooleanSupplier recheck = request.attribute(RECHECK);
        return recheck != null && recheck.getAsBoolean();
    }

    public static Optional<Session> session(Context request, Access access) {
        return Optional.ofNullable(request.cookie(access.cookieName())).flatMap(access::byCookie);
    }

    /**
     * Refuses a request that another site made the browser send. Such a site cannot add a header of its own choosing
     * without a CORS grant, and none is ever given.
     */
    public static void requireOwnPage(Context request) {
        String site = request.header("Sec-Fetch-Site");
        if (request.header("X-Isoline-Page") == null || (site != null && !site.equals("same-origin"))) {
            throw new ForbiddenResponse("this must come from the station's own page, with the X-Isoline-Page header");
        }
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
        return optionalJsonObject(request).orElseGet(JSON::createObjectNode);
    }

    /** A small body as a JSON object, or empty when there is none. */
    public static Optional<JsonNode> optionalJsonObject(Context request) {
        try {
            JsonNode body = JSON.readTree(body(request, SMALL_BODY_BYTES));
            if (body.isMissingNode()) {
                return Optional.empty();
            }
            if (!body.isObject()) {
                throw new BadInputException("the body must be a JSON object");
            }
            return Optional.of(body);
        } catch (IOException malformed) {
            // The parser's message quotes the body, which may hold a password.
            throw new BadInputException("the body is not valid JSON", malformed);
        }
    }
}
