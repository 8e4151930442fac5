package org.isoline.ingest.json;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ingest.message.Identifiers;
import org.isoline.ingest.message.Numbers;
import org.isoline.ingest.message.SignalMessage;

/**
 * Reads the chunks that programs write, several times faster than a general parser: strict JSON in ASCII, with no
 * escapes and with whole numbers for samples. It declines everything else, mistakes included, and {@link ChunkJson}
 * then reads that from the start.
 */
final class PlainChunkScanner {
    /** A float holds every whole number of this many digits. */
    private static final int MOST_DIGITS = 7;

    private static final int LONGEST_LITERAL = 32;

    private final byte[] json;
    private final ChunkFields fields = new ChunkFields();
    private int at;
    private int samplesPerLead = 256;

    private static final class Declined extends Exception {
        private static final long serialVersionUID = 1;

        Declined() {
            super(null, null, false, false);
        }
    }

    private PlainChunkScanner(byte[] json) {
        this.json = json;
    }

    static Optional<ChunkFields> scan(byte[] json) {
        PlainChunkScanner scanner = new PlainChunkScanner(json);
        try {
            // Every sample takes two bytes or more, so a shorter chunk cannot have too many.
            require(json.length < 2 * SignalMessage.MAX_VALUES);
            scanner.readChunk();
            return Optional.of(scanner.fields);
        } catch (Declined unusual) {
            return Optional.empty();
        }
    }

    private void readChunk() throws Declined {
        Set<String> seen = new HashSet<>();
        expect('{');
        do {
            String field = LenientJson.folded(name());
            require(seen.add(field) && seen.size() <= ChunkFields.MAX_FIELDS);
            if (field.equals("leads")) {
                readLeads();
            } else if (field.equals("microvoltsperunit") && takes('{')) {
                readScales();
            } else if (takes('"')) {
                fields.texts.put(field, restOfString());
            } else if (!takesNull()) {
                fields.texts.put(field, literal());
            }
        } while (takes(','));
        expect('}');
        skipSpace();
        require(at == json.length);
    }

    private void readScales() throws Declined {
        do {
            String lead = name();
            double scale = Numbers.parse(literal());
            require(!Double.isNaN(scale) && fields.scaleByLead.put(lead, scale) == null);
            require(fields.scaleByLead.size() <= SignalLayout.MAX_LEADS);
        } while (takes(','));
        expect('}');
    }

    private void readLeads() throws Declined {
        expect('{');
        do {
            String lead = name();
            expect('[');
            require(fields.leads.put(lead, samples()) == null && fields.leads.size() <= SignalLayout.MAX_LEADS);
        } while (takes(','));
        expect('}');
    }

    private float[] samples() throws Declined {
        float[] samples = new float[samplesPerLead];
        int length = readWholeNumbers(samples, 0);
        for (boolean more = true; more; ) {
            if (length == samples.length) {
                samples = Arrays.copyOf(samples, 2 * length);
            }
            samples[length++] = takesNull() ? Float.NaN : wholeNumber();
            more = takes(',');
            length = more ? readWholeNumbers(samples, length) : length;
        }
        expect(']');
        samplesPerLead = length;
        return length == samples.length ? samples : Arrays.copyOf(samples, length);
    }

    /** The hot loop: takes numbers for as long as each has its comma straight after it. Returns the new length. */
    private int readWholeNumbers(float[] samples, int from) {
        byte[] bytes = json;
        int last = bytes.length - MOST_DIGITS - 4;
        int next = at;
        int length = from;
        while (length < samples.length && next < last) {
            int first = bytes[next] == ' ' ? next + 1 : next;
            int minus = bytes[first] == '-' ? 1 : 0;
            first += minus;
            int end = first;
            int value = 0;
            int digit = bytes[end] - '0';
            while (digit >= 0 && digit <= 9 && end - first < MOST_DIGITS) {
                value = 10 * value + digit;
                digit = bytes[++end] - '0';
            }
            if (digit != ',' - '0' || end == first || (bytes[first] == '0' && end - first > 1)) {
                break;
            }
            samples[length++] = (float) ((value ^ -minus) + minus);
            next = end + 1;
        }
        at = next;
        return length;
    }

    private float wholeNumber() throws Declined {
        boolean negative = takes('-');
        int first = at;
        skipWholePart();
        require(at - first <= MOST_DIGITS);
        int value = 0;
        for (int digit = first; digit < at; digit++) {
            value = 10 * value + json[digit] - '0';
        }
        return (float) (negative ? -value : value);
    }

    /** True, false, or a number without an exponent. */
    private String literal() throws Declined {
        skipSpace();
        int first = at;
        if (!takesWord("true") && !takesWord("false")) {
            takes('-');
            skipWholePart();
            if (peek() == '.') {
                at++;
                require(skipDigits() > 0);
            }
        }
        require(at - first <= LONGEST_LITERAL);
        return new String(json, first, at - first, StandardCharsets.ISO_8859_1);
    }

    private void skipWholePart() throws Declined {
        boolean zeroFirst = peek() == '0';
        int digits = skipDigits();
        require(digits == 1 || (digits > 1 && !zeroFirst));
    }

    private int skipDigits() {
        int first = at;
        while (peek() >= '0' && peek() <= '9') {
            at++;
        }
        return at - first;
    }

    private String name() throws Declined {
        expect('"');
        String name = restOfString();
        expect(':');
        return name;
    }

    private String restOfString() throws Declined {
        int first = at;
        while (peek() >= ' ' && peek() != '"' && peek() != '\\') {
            at++;
        }
        require(peek() == '"' && at - first <= Identifiers.MAX_LENGTH);
        return new String(json, first, at++ - first, StandardCharsets.ISO_8859_1);
    }

    private boolean takesNull() {
        skipSpace();
        return takesWord("null");
    }

    private boolean takesWord(String word) {
        for (int i = 0; i < word.length(); i++) {
            if (at + i >= json.length || json[at + i] != word.charAt(i)) {
                return false;
            }
        }
        at += word.length();
        return true;
    }

    private void expect(char sign) throws Declined {
        require(takes(sign));
    }

    private boolean takes(char sign) {
        skipSpace();
        boolean there = peek() == sign;
        at += there ? 1 : 0;
        return there;
    }

    private void skipSpace() {
        while (peek() == ' ' || peek() == '\n' || peek() == '\r' || peek() == '\t') {
            at++;
        }
    }

    /** Negative at the end, and for a byte beyond ASCII. */
    private int peek() {
        return at < json.length ? json[at] : -1;
    }

    private static void require(boolean plain) throws Declined {
        if (!plain) {
            throw new Declined();
        }
    }
}
