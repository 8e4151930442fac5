package org.isoline.ingest.message;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.platform.input.BadInputException;

/** Numbers as senders write them. Java's own parser also takes "1f", "0x1p3" and "Infinity". */
public final class Numbers {
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})([eE][+-]?\\d{1,2})?");
    private static final int LONGEST_PLAIN = 15;

    private Numbers() {}

    /** NaN if it is not a number. */
    public static double parse(String text) {
        return parse(text, 0, text.length());
    }

    /** The same for a part of a text, with no garbage for the whole numbers that waveforms are made of. */
    public static double parse(String text, int from, int to) {
        boolean negative = from < to && text.charAt(from) == '-';
        int first = negative ? from + 1 : from;
        int at = first;
        long whole = 0;
        while (at < to && at - first < LONGEST_PLAIN && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            whole = 10 * whole + text.charAt(at++) - '0';
        }
        if (at == to && at > first) {
            return (double) (negative ? -whole : whole);
        }
        String number = text.substring(from, to).strip();
        return DECIMAL.matcher(number).matches() ? Double.parseDouble(number) : Double.NaN;
    }

    public static double required(String what, String text) {
        double number = parse(text);
        if (Double.isNaN(number)) {
            throw new BadInputException(
                    what + " must be a number such as 250 or 2.5, but is " + Identifiers.quote(text));
        }
        return number;
    }

    /** The samples of a text such as {@code 12^14^^15}. A word that {@code isMissing} accepts becomes NaN. */
    public static float[] samples(String lead, String text, char separator, Predicate<String> isMissing) {
        int count = text.isEmpty() ? 0 : 1;
        for (int i = 0; i < text.length(); i++) {
            count += text.charAt(i) == separator ? 1 : 0;
        }
        if (count > SignalMessage.MAX_VALUES) {
            throw new TooLargeException("a message may hold at most " + SignalMessage.MAX_VALUES + " samples");
        }
        float[] samples = new float[count];
        int from = 0;
        for (int i = 0; i < samples.length; i++) {
            int to = from;
            while (to < text.length() && text.charAt(to) != separator) {
                to++;
            }
            samples[i] = (float) parse(text, from, to);
            if (Float.isNaN(samples[i]) && !isMissing.test(text.substring(from, to))) {
                throw new BadInputException("sample %d of %s is not a number: %s"
                        .formatted(i, Identifiers.quote(lead), Identifiers.quote(text.substring(from, to))));
            }
            from = to + 1;
        }
        return samples;
    }
}
