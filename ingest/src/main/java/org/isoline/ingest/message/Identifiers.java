package org.isoline.ingest.message;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;

/** The short texts that name beds, wards, streams, leads and patients. */
public final class Identifiers {
    public static final int MAX_LENGTH = 200;

    private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u200e\\u200f\\u2060\\ufeff]");
    private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");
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

    /** The name without the stray spaces and invisible marks that copying and pasting adds. */
    public static String optional(String what, String text) {
        if (text.length() > MAX_LENGTH) {
            throw new BadInputException(what + " is longer than " + MAX_LENGTH + " characters");
        }
        if (text.chars().allMatch(character -> character > ' ' && character <= '~')) {
            return text;
        }
        String visible = INVISIBLE
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll("");
        String name = SPACES.matcher(visible).replaceAll(" ").strip();
        if (CONTROL.matcher(name).find()) {
            throw new BadInputException(what + " holds a control character");
        }
        return name;
    }

    /** What two spellings of one bed or record number have in common. Stay ids are derived from it. */
    public static String key(String name) {
        return DASH.matcher(name.toUpperCase(Locale.ROOT)).replaceAll("-");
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
