package org.isoline.recording.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;

/** The one place where a file's bytes become text, and where its text is made fit for a message. */
public final class Text {
    private static final int SNIFFED_BYTES = 16 * 1024;
    private static final int LONGEST_QUOTE = 40;

    private Text() {}

    /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as Windows-1252. */
    public static Reader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), SNIFFED_BYTES);
        in.mark(SNIFFED_BYTES);
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        if (start.length >= 3 && start[0] == (byte) 0xef && start[1] == (byte) 0xbb && start[2] == (byte) 0xbf) {
            in.skipNBytes(3);
        }
        return new InputStreamReader(in, charsetOf(start));
    }

    public static String decode(byte[] bytes) {
        return new String(bytes, utf8OrLegacy(bytes));
    }

    private static Charset charsetOf(byte[] start) {
        int[] zeros = new int[4];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 4] += start[i] == 0 ? 1 : 0;
        }
        // Digits and separators are ASCII, so a wide encoding shows in where its zero bytes fall.
        int most = start.length / 8;
        if (zeros[1] > most && zeros[2] > most) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        if (zeros[1] > most && zeros[3] > most) {
            return start[0] == (byte) 0xff ? StandardCharsets.UTF_16 : StandardCharsets.UTF_16LE;
        }
        return zeros[0] > most && zeros[2] > most ? StandardCharsets.UTF_16 : utf8OrLegacy(start);
    }

    private static Charset utf8OrLegacy(byte[] start) {
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                .isError();
        return malformed ? Charset.forName("windows-1252") : StandardCharsets.UTF_8;
    }

    public static boolean isBinary(Path file) throws IOException {
        char[] start = new char[SNIFFED_BYTES];
        try (Reader in = open(file)) {
            int length = Math.max(0, in.read(start));
            return CharBuffer.wrap(start, 0, length)
                                    .chars()
                                    .filter(c -> c < '\t')
                                    .count()
                            * 50
                    > length;
        }
    }

    /** A cell without the blanks and quotes around it. */
    public static String bare(String line, int start, int end) {
        int from = line.startsWith("=\"", start) && start < end ? start + 1 : start;
        int to = end;
        while (from < to && isPadding(line.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(line.charAt(to - 1))) {
            to--;
        }
        return line.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' '
                || c == '"'
                || c == '\''
                || (c > '~' && "\u00a0\u200b\u202f\u3000\ufeff\u2018\u2019\u201c\u201d".indexOf(c) >= 0);
    }

    /** Whether a line has no content, as a spreadsheet saves an empty row. */
    public static boolean isBlankRow(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (!isPadding(line.charAt(i)) && ",;|".indexOf(line.charAt(i)) < 0) {
                return false;
            }
        }
        // This is how pandas writes a missing value in a file of one column.
        return !line.equals("\"\"");
    }

    public static boolean isComment(String line) {
        return (line.startsWith("#") && !line.startsWith("#N/A")) || line.startsWith("%") || line.startsWith("//");
    }

    /** With typographic minus signs, spaces and the digits of other scripts as their ASCII forms. */
    public static String asciiNumerals(String text) {
        return text.chars().allMatch(c -> c <= '~')
                ? text
                : asciiDigits(Normalizer.normalize(text, Normalizer.Form.NFKC))
                        .replace('\u066b', '.')
                        .replace('\u2212', '-')
                        .replace('\u2013', '-')
                        .replace('\u2019', '\'');
    }

    /** Also without the marks that set the direction of writing. */
    private static String asciiDigits(String text) {
        StringBuilder ascii = new StringBuilder(text.length());
        text.chars()
                .filter(c -> Character.getType(c) != Character.FORMAT)
                .forEach(c -> ascii.append(Character.isDigit(c) ? (char) ('0' + Character.digit(c, 10)) : (char) c));
        return ascii.toString();
    }

    /** In quotes, on one line, short, and with nothing that a terminal would obey. */
    public static String quote(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + printable(start) + "'";
    }

    public static String printable(String text) {
        StringBuilder clean = new StringBuilder(text.length());
        text.chars().forEach(c -> clean.append(Character.isISOControl(c) ? ' ' : (char) c));
        return clean.toString();
    }

    /** To six significant digits, without trailing zeros. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
