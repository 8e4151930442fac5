package org.isoline.recording.xml;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.recording.file.ReadNotes;

/**
 * Replaces what carts copy unescaped from their keyboards into XML: control characters, a bare {@code &} or {@code <}.
 * Each becomes a question mark, so among samples it is still an error. A reference to an entity goes the same way.
 */
final class LenientXmlText extends Reader {
    private static final int LOOKAHEAD = 12;
    private static final int BLOCK = 8192;
    private static final Pattern REFERENCE =
            Pattern.compile("&(?:amp|lt|gt|quot|apos|#(\\d{1,7})|#x(\\p{XDigit}{1,6}));");

    private final PushbackReader in;
    private final ReadNotes notes;
    private final char[] block = new char[BLOCK + LOOKAHEAD];
    private boolean started;

    /** Blanks for the parser to look ahead into, past the last tag. */
    private int paddingLeft = BLOCK;

    LenientXmlText(Reader in, ReadNotes notes) {
        this.in = new PushbackReader(in, LOOKAHEAD);
        this.notes = notes;
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
        if (!started) {
            skipToFirstTag();
        }
        int wanted = Math.min(length, BLOCK);
        int held = 0;
        int more = 0;
        while (held < wanted + LOOKAHEAD && more >= 0) {
            more = in.read(block, held, wanted + LOOKAHEAD - held);
            held += Math.max(0, more);
        }
        if (held == 0) {
            return afterTheEnd(out, offset, wanted);
        }
        int given = Math.min(held, wanted);
        in.unread(block, given, held - given);
        for (int i = 0; i < given; i++) {
            boolean sound = isSound(i, held);
            out[offset + i] = sound ? block[i] : '?';
            if (!sound) {
                notes.add("characters that XML does not allow, or entities, were passed over");
            }
        }
        return given;
    }

    /** The JDK's parser prints to standard error if its input ends inside a DTD, but not if reading fails. */
    private int afterTheEnd(char[] out, int offset, int length) throws IOException {
        if (paddingLeft == 0) {
            throw new IOException("the document is cut short");
        }
        int given = Math.min(length, paddingLeft);
        Arrays.fill(out, offset, offset + given, ' ');
        paddingLeft -= given;
        return given;
    }

    private void skipToFirstTag() throws IOException {
        started = true;
        int c = in.read();
        while (c >= 0 && c != '<') {
            c = in.read();
        }
        in.unread('<');
    }

    private boolean isSound(int at, int held) {
        char c = block[at];
        if (c == '<') {
            return at + 1 == held || Character.isLetter(block[at + 1]) || "/!?_".indexOf(block[at + 1]) >= 0;
        }
        if (c != '&') {
            return Character.isSurrogate(c) || isAllowed(c);
        }
        Matcher reference = REFERENCE.matcher(new String(block, at, Math.min(LOOKAHEAD, held - at)));
        if (!reference.lookingAt()) {
            return false;
        }
        if (reference.group(1) != null) {
            return isAllowed(Integer.parseInt(reference.group(1)));
        }
        return reference.group(2) == null || isAllowed(Integer.parseInt(reference.group(2), 16));
    }

    /** The production Char of XML 1.0. */
    private static boolean isAllowed(int c) {
        return c < ' '
                ? c == '\t' || c == '\n' || c == '\r'
                : c < 0xd800 || (c >= 0xe000 && c < 0xfffe) || (c > 0xffff && c <= Character.MAX_CODE_POINT);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
