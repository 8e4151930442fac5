package org.isoline.ingest.message;

import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.platform.input.ShortText;

/** The short texts that name beds, wards, streams, leads and patients. */
public final class Identifiers {
    public static final int MAX_LENGTH = ShortText.MAX_LENGTH;

    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'[^']*'");
    private static final int QUOTED_LENGTH = 40;

    private Identifiers() {}

    public static String required(String what, String text) {
        String name = optional(what, text);
        if (name.isEmpty()) {
            throw new BadInputException(what + " is missing or empty");
        }
        return name;
    }

    public static String optional(String what, String text) {
        return ShortText.cleaned(what, text);
    }

    public static String key(String name) {
        return ShortText.key(name);
    }

    /** A sender's text, made short and harmless for an error message. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text;
        return "'" + CONTROL.matcher(shown).replaceAll("?").replace('\'', '`') + "'";
    }

    /** An error message without the sender's text, for the log. */
    public static String withoutQuotes(String message) {
        return QUOTED.matcher(message).replaceAll("'...'");
    }
}
