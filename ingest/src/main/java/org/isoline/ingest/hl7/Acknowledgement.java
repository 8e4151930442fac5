package org.isoline.ingest.hl7;

import ca.uhn.hl7v2.ErrorCode;
import ca.uhn.hl7v2.parser.DefaultEscaping;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.jspecify.annotations.Nullable;

/** The answer to one message, in the original or the enhanced mode as its MSH-15 asks. */
final class Acknowledgement {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMddHHmmssZ", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DefaultEscaping ESCAPING = new DefaultEscaping();

    private final @Nullable Segment header;
    private final Instant now;

    /** The header is null when not even that could be read. */
    Acknowledgement(@Nullable Segment header, Instant now) {
        this.header = header;
        this.now = now;
    }

    byte[] accepted() {
        return encode(isEnhanced() ? "CA" : "AA", "", "");
    }

    /** The message is wrong, and sending it again will not help. */
    byte[] rejected(String reason) {
        return encode(isEnhanced() ? "CE" : "AE", reason, error(ErrorCode.DATA_TYPE_ERROR, reason));
    }

    /** The message is to be sent again. */
    byte[] deferred(String reason) {
        return encode(isEnhanced() ? "CE" : "AR", reason, error(ErrorCode.APPLICATION_INTERNAL_ERROR, reason));
    }

    private boolean isEnhanced() {
        return echo(15, 1, "").equals("AL");
    }

    private byte[] encode(String code, String reason, String error) {
        String id = Long.toString(ThreadLocalRandom.current().nextLong(Long.MAX_VALUE), Character.MAX_RADIX);
        String start = String.join(
                "|",
                "MSH",
                "^~\\&",
                "ISOLINE",
                echo(6, 1, ""),
                echo(3, 1, ""),
                echo(4, 1, ""),
                TIME.format(now),
                "",
                "ACK^" + echo(9, 2, "") + "^ACK",
                id,
                echo(11, 1, "P"),
                echo(12, 1, "2.6"));
        String verdict = "MSA|" + code + "|" + echo(10, 1, "") + (reason.isEmpty() ? "" : "|" + ascii(reason));
        // The header was read as Latin-1, so its fields go back byte for byte.
        return (start + "\r" + verdict + "\r" + error).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String error(ErrorCode code, String reason) {
        return "ERR|||" + code.getCode() + "^" + code.getMessage() + "^HL70357|E||||" + ascii(reason) + "\r";
    }

    private String echo(int field, int component, String otherwise) {
        String text = header == null ? "" : header.get(field, component);
        return text.isEmpty() ? otherwise : escape(text);
    }

    private static String ascii(String text) {
        return escape(text.replaceAll("\\P{ASCII}", "?"));
    }

    private static String escape(String text) {
        return ESCAPING.escape(text.replaceAll("\\p{Cntrl}", " "), EncodingCharacters.defaultInstance());
    }
}
