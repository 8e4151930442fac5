package org.isoline.ingest.message;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.platform.input.BadInputException;

/** Numbers as senders write them. Java's own parser also takes "1f", "0x1p3" and "Infinity". */
public final class Numbers {
    private static final Pattern DECIMAL =
            Pattern.compile("[+-]?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})([eE][+-]?\\d{1,2})?");
    private static final int LONGEST_PLAIN = 15;
    private static final int MOST_INT_DIGITS = 9;
    private static final int USUAL_SAMPLES = 256;

    private Numbers() {}

    /** NaN if it is not a number. */
    public static double parse(String text) {
        int first = text.startsWith("-") ? 1 : 0;
        int at = first;
        long whole = 0;
        while (at < text.length() && at - first < LONGEST_PLAIN && isDigit(text.charAt(at))) {
            whole = 10 * whole + text.charAt(at++) - '0';
        }
        if (at == text.length() && at > first) {
            return (double) (first == 1 ? -whole : whole);
        }
        String number = text.strip();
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
        float[] samples = new float[USUAL_SAMPLES];
        int count = 0;
        for (int from = 0; from <= text.length() && !text.isEmpty(); ) {
            if (count == samples.length) {
                samples = grown(samples);
            }
            // Nearly all are whole numbers, which are read in passing.
            int minus = from < text.length() && text.charAt(from) == '-' && separator != '-' ? 1 : 0;
            int to = from + minus;
            int whole = 0;
            while (to < text.length() && isDigit(text.charAt(to))) {
                whole = 10 * whole + text.charAt(to++) - '0';
            }
            int digits = to - from - minus;
            if (digits > 0 && digits <= MOST_INT_DIGITS && (to == text.length() || text.charAt(to) == separator)) {
                samples[count] = (float) ((whole ^ -minus) + minus);
            } else {
                int next = text.indexOf(separator, from);
                to = next < 0 ? text.length() : next;
                samples[count] = sample(lead, count, text.substring(from, to), isMissing);
            }
            count++;
            from = to + 1;
        }
        return Arrays.copyOf(samples, count);
    }

    private static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }

    private static float[] grown(float[] samples) {
        if (samples.length == SignalMessage.MAX_VALUES) {
            throw new TooLargeException("a message may hold at most " + SignalMessage.MAX_VALUES + " samples");
        }
        return Arrays.copyOf(samples, Math.min(2 * samples.length, SignalMessage.MAX_VALUES));
    }

    private static float sample(String lead, int index, String word, Predicate<String> isMissing) {
        float sample = (float) parse(word);
        if (Float.isNaN(sample) && !isMissing.test(word)) {
            throw new BadInputException("sample %d of %s is not a number: %s"
                    .formatted(index, Identifiers.quote(lead), Identifiers.quote(word)));
        }
        return sample;
    }
}
