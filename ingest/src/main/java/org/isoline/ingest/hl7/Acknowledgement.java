package org.isoline.ingest.hl7;

import ca.uhn.hl7v2.ErrorCode;
import ca.uhn.hl7v2.parser.DefaultEscaping;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.jspecify.annotations.Nullable;

/**
 * The answers to one message (HL7 v2, chapter 2.9). Without MSH-15 and MSH-16 there is one, from the application. With
 * them the sender says when it wants the accept acknowledgement and the application's, so there are none, one or two.
 */
final class Acknowledgement {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("yyyyMMddHHmmssZ", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final Set<String> CONDITIONS = Set.of("AL", "NE", "ER", "SU");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");
    private static final DefaultEscaping ESCAPING = new DefaultEscaping();

    private final @Nullable Segment header;
    private final boolean exactlyOne;
    private final Instant now;

    /**
     * @param header null when not even that could be read
     * @param exactlyOne for a sender that waits for one answer whatever it asks for
     */
    Acknowledgement(@Nullable Segment header, boolean exactlyOne, Instant now) {
        this.header = header;
        this.exactlyOne = exactlyOne;
        this.now = now;
    }

    List<byte[]> accepted(Optional<String> warning) {
        return answers(
                "CA",
                "AA",
                warning.orElse(""),
                warning.map(text -> error(ErrorCode.TABLE_VALUE_NOT_FOUND, "W", text))
                        .orElse(""));
    }

    /** A type that is of no concern here. In the original mode it is accepted, as an AR would have it sent for ever. */
    List<byte[]> ignored() {
        String reason = "only ADT and ORU messages are taken";
        return wantsAccept(false)
                ? answers("CR", "AR", reason, error(ErrorCode.UNSUPPORTED_MESSAGE_TYPE, "E", reason))
                : answers("", "AA", "", "");
    }

    /** MSH-9 or MSH-12 cannot be taken, which alone deserves a CR. */
    List<byte[]> unsupported(ErrorCode code, String reason) {
        return answers("CR", "AR", reason, error(code, "E", reason));
    }

    /** The message is wrong, and sending it again will not help. */
    List<byte[]> rejected(String reason) {
        return answers("CE", "AE", reason, error(ErrorCode.DATA_TYPE_ERROR, "E", reason));
    }

    /** The message is to be sent again. */
    List<byte[]> deferred(String reason) {
        return answers("CE", "AR", reason, error(ErrorCode.APPLICATION_INTERNAL_ERROR, "E", reason));
    }

    /** @param accept empty if there is nothing to say at that level */
    private List<byte[]> answers(String accept, String application, String reason, String error) {
        boolean success = application.equals("AA");
        List<byte[]> answers = new ArrayList<>();
        if (!accept.isEmpty() && wantsAccept(success)) {
            answers.add(encode(accept, reason, error));
        }
        // What was not accepted never reached the application, unless the sender would else hear nothing.
        if (answers.isEmpty() ? wantsApplication(success) : success && !exactlyOne && wantsApplication(true)) {
            answers.add(encode(application, reason, error));
        }
        return answers;
    }

    private boolean wantsAccept(boolean success) {
        return exactlyOne ? condition(15).equals("AL") : holds(condition(15), success);
    }

    private boolean wantsApplication(boolean success) {
        return exactlyOne
                || (condition(16).isEmpty() ? Set.of("", "NE").contains(condition(15)) : holds(condition(16), success));
    }

    /** A value of table 0155, or empty. */
    private String condition(int field) {
        String value = echo(field, 1, "").toUpperCase(Locale.ROOT);
        return CONDITIONS.contains(value) ? value : "";
    }

    private static boolean holds(String condition, boolean success) {
        return condition.equals("AL") || condition.equals(success ? "SU" : "ER");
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
                echo(12, 1, "2.6") + (condition(15).isEmpty() && condition(16).isEmpty() ? "" : "|||NE|NE"));
        String verdict = "MSA|" + code + "|" + echo(10, 1, "") + (reason.isEmpty() ? "" : "|" + ascii(reason));
        // The header was read as Latin-1, so its fields go back byte for byte.
        return (start + "\r" + verdict + "\r" + error).getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String error(ErrorCode code, String severity, String reason) {
        return "ERR|||" + code.getCode() + "^" + code.getMessage() + "^HL70357|" + severity + "||||" + ascii(reason)
                + "\r";
    }

    private String echo(int field, int component, String otherwise) {
        String text = header == null ? "" : header.get(field, component);
        return text.isEmpty() ? otherwise : escape(text);
    }

    private static String ascii(String text) {
        return escape(text.replaceAll("\\P{ASCII}", "?"));
    }

    private static String escape(String text) {
        return ESCAPING.escape(CONTROL.matcher(text).replaceAll(" "), EncodingCharacters.defaultInstance());
    }
}
