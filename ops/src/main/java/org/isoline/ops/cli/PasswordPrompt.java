package org.isoline.ops.cli;

import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.isoline.platform.input.BadInputException;

/** Takes a new password. It is never an argument, which other users of the machine could see. */
final class PasswordPrompt {
    private static final int MAX_BYTES = 16 * 1024;

    private PasswordPrompt() {}

    @SuppressWarnings("SystemConsoleNull") // JDK 22 to 24 give a console for a pipe too, which then reads the pipe.
    static String ask() {
        Console console = System.console();
        if (console == null) {
            return readFrom(System.in);
        }
        char[] typed = console.readPassword("Password: ");
        if (typed == null || !Arrays.equals(typed, console.readPassword("Again: "))) {
            throw new BadInputException("the two passwords differ");
        }
        return new String(typed);
    }

    /** The one line of a pipe or file, without what an editor puts around it. */
    static String readFrom(InputStream in) {
        List<String> lines;
        try {
            byte[] bytes = in.readNBytes(MAX_BYTES);
            lines = charsetOf(bytes)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString()
                    .replaceAll("[\ufeff\u001a]", "")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .toList();
        } catch (CharacterCodingException unknownEncoding) {
            throw new BadInputException("the password on standard input is not UTF-8 text", unknownEncoding);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (lines.size() != 1) {
            throw new BadInputException("standard input must hold the password, on one line");
        }
        if (lines.get(0).chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException("the password holds characters that cannot be typed; save it as UTF-8");
        }
        return lines.get(0).strip();
    }

    private static Charset charsetOf(byte[] bytes) {
        boolean utf16Mark = bytes.length >= 2 && (bytes[0] & bytes[1] & 0xfe) == 0xfe;
        return utf16Mark ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }
}
