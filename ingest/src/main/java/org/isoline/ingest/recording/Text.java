package org.isoline.ingest.recording;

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

/** The one place where a file's bytes become text, and where its text is made fit for a message. */
final class Text {
    private static final int SNIFFED_BYTES = 16 * 1024;
    private static final int LONGEST_QUOTE = 40;

    private Text() {}

    /** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as Windows-1252. */
    static Reader open(Path file) throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(file), SNIFFED_BYTES);
        in.mark(SNIFFED_BYTES);
        byte[] start = in.readNBytes(SNIFFED_BYTES);
        in.reset();
        if (start.length >= 3 && start[0] == (byte) 0xef && start[1] == (byte) 0xbb && start[2] == (byte) 0xbf) {
            in.skipNBytes(3);
        }
        return new InputStreamReader(in, charsetOf(start));
    }

    static String decode(byte[] bytes) {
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

    /** In quotes, on one line, short, and with nothing that a terminal would obey. */
    static String quote(String text) {
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + printable(start) + "'";
    }

    static String printable(String text) {
        StringBuilder clean = new StringBuilder(text.length());
        text.chars().forEach(c -> clean.append(Character.isISOControl(c) ? ' ' : (char) c));
        return clean.toString();
    }

    /** To six significant digits, without trailing zeros. */
    static String number(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
