package org.isoline.ingest.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Memo;
import org.isoline.ingest.message.SignalMessage;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** JSON as devices and people write it: with a byte-order mark, comments, trailing commas or NaN. */
final class LenientJson {
    static final int MAX_DEPTH = 32;

    private static final int MAX_NUMBER_LENGTH = 64;
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_-]");
    private static final Memo<String> FOLDED =
            new Memo<>(name -> SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT));
    private static final Memo<OffsetDateTime> TIMES = new Memo<>(LenientJson::timeIn);
    private static final int MAX_TREE_TOKENS = 100_000;
    private static final ObjectMapper STREAMS = mapper(2L * SignalMessage.MAX_VALUES);
    private static final ObjectMapper TREES = mapper(MAX_TREE_TOKENS);

    private LenientJson() {}

    /** Reads the members of an object, whose opening brace is the current token. */
    interface ObjectReading<T> {
        T read(JsonParser parser) throws IOException;
    }

    /** Reads a document that is one object. Errors give the place, but quote nothing: it may name a patient. */
    static <T> T read(InputStream document, ObjectReading<T> reading) {
        return read(document, STREAMS, reading);
    }

    private static <T> T read(InputStream document, ObjectMapper mapper, ObjectReading<T> reading) {
        try (JsonParser parser = mapper.createParser(document)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new BadInputException("the message must be a JSON object");
            }
            T result = reading.read(parser);
            if (parser.nextToken() != null) {
                throw new BadInputException("something follows the JSON object; send one object in each message");
            }
            return result;
        } catch (StreamConstraintsException e) {
            throw new BadInputException(
                    "the JSON nests deeper than %d levels, has too many values, or holds an overlong name or number"
                            .formatted(MAX_DEPTH),
                    e);
        } catch (JsonProcessingException e) {
            throw new BadInputException("the message is not valid JSON" + placeOf(e.getLocation()) + causeOf(e), e);
        } catch (CharConversionException e) {
            throw new BadInputException("the message is not text in UTF-8", e);
        } catch (IOException e) {
            throw new BadInputException("the message was cut short", e);
        }
    }

    /** A field's name without letter case and word separators. */
    static String folded(String name) {
        return FOLDED.of(name);
    }

    /** A whole document. The limit on tokens keeps the tree small. */
    static JsonNode tree(InputStream document) {
        return read(document, TREES, TREES::readTree);
    }

    /** Empty for an empty text. */
    static Optional<Boolean> flag(String what, String text) {
        return switch (folded(text)) {
            case "" -> Optional.empty();
            case "true", "yes", "1" -> Optional.of(true);
            case "false", "no", "0" -> Optional.of(false);
            default -> throw new BadInputException(what + " must be true or false");
        };
    }

    /** An ISO 8601 time. One without a zone is refused, as it could be hours out. */
    static Instant instant(String what, String text) {
        try {
            OffsetDateTime time = TIMES.of(text);
            if (time.getYear() < 1900 || time.getYear() > 9998) {
                throw new BadInputException(what + " must lie between the years 1900 and 9999");
            }
            return time.toInstant();
        } catch (DateTimeException e) {
            throw new BadInputException(
                    what + " must be a time with its zone, such as 2026-12-21T09:00:00Z, but is "
                            + Identifiers.quote(text),
                    e);
        }
    }

    private static OffsetDateTime timeIn(String text) {
        return OffsetDateTime.parse(text.strip()
                .replaceFirst("[ t](?=\\d\\d:)", "T")
                .replaceFirst(" ?(z|UTC)$", "Z")
                .replaceFirst(" ?([+-]\\d\\d):?(\\d\\d)$", "$1:$2"));
    }

    private static ObjectMapper mapper(long maxTokens) {
        return new ObjectMapper(JsonFactory.builder()
                .enable(
                        JsonReadFeature.ALLOW_TRAILING_COMMA,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_SINGLE_QUOTES,
                        JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxTokenCount(maxTokens)
                        .maxNestingDepth(MAX_DEPTH)
                        .maxNumberLength(MAX_NUMBER_LENGTH)
                        .maxNameLength(Identifiers.MAX_LENGTH * 4)
                        .build())
                .build());
    }

    private static String placeOf(@Nullable JsonLocation place) {
        return place == null ? "" : " at line %d, column %d".formatted(place.getLineNr(), place.getColumnNr());
    }

    private static String causeOf(JsonProcessingException e) {
        String message = String.valueOf(e.getOriginalMessage());
        if (e instanceof JsonEOFException || message.contains("end-of-input")) {
            return ": it ends too early";
        }
        if (message.startsWith("Duplicate")) {
            return ": a field is given twice";
        }
        return message.contains("UTF-8") ? ": it is not in UTF-8, or has curly quotes" : "";
    }
}
