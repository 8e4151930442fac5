package org.isoline.platform.input;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** A name, bed or record number as someone typed it. Gateways and stations must read it alike. */
public final class ShortText {
    public static final int MAX_LENGTH = 200;

    private static final Pattern INVISIBLE = Pattern.compile("[\\u200b\\u200e\\u200f\\u2060\\ufeff]");
    private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final Pattern DASH = Pattern.compile("[\\p{Pd}\\u2212]");

    private ShortText() {}

    /** The name without the stray spaces and invisible marks that copying and pasting adds. */
    public static String cleaned(String what, String text) {
        if (text.length() > MAX_LENGTH) {
            throw new BadInputException(what + " is longer than " + MAX_LENGTH + " characters");
        }
        if (isWithin(text, '!', '~')) {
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
        String upper = name.toUpperCase(Locale.ROOT);
        return isWithin(upper, ' ', '~') ? upper : DASH.matcher(upper).replaceAll("-");
    }

    private static boolean isWithin(String text, char lowest, char highest) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < lowest || text.charAt(i) > highest) {
                return false;
            }
        }
        return true;
    }
}
