package org.isoline.ingest.hl7;

import ca.uhn.hl7v2.parser.DefaultEscaping;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.message.Identifiers;
import org.isoline.platform.input.BadInputException;

/**
 * An HL7 v2 message as a flat list of segments, without a version's grammar, because devices keep to none. A field is
 * split only when it is asked for: HAPI's parser, which makes objects of every part, took longer than the analysis.
 */
final class Hl7Message {
    static final int MAX_SEGMENTS = 5000;

    private static final int MAX_SEGMENT_CHARS = 16 << 10;
    private static final char REPLACEMENT = 0xfffd;
    private static final int OBX_VALUE = 5;
    private static final Pattern HEADER = Pattern.compile("MSH\\p{Punct}{5}");
    private static final Pattern PADDING = Pattern.compile("^(?:\\s|\u00ef\u00bb\u00bf|\ufeff)++");
    private static final DefaultEscaping ESCAPING = new DefaultEscaping();

    private final List<String> lines;
    private final EncodingCharacters delimiters;
    private final Segment header;

    private Hl7Message(String text) {
        String message = withoutPadding(text);
        if (!HEADER.matcher(message).lookingAt()
                || message.chars().skip(3).limit(5).distinct().count() < 5) {
            throw new BadInputException("the message does not begin with MSH and its five delimiters");
        }
        delimiters = new EncodingCharacters(message.charAt(3), message.substring(4, 8));
        lines = message.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(MAX_SEGMENTS + 1)
                .toList();
        if (lines.size() > MAX_SEGMENTS) {
            throw new TooLargeException("a message may have at most " + MAX_SEGMENTS + " segments");
        }
        header = new Segment(lines.get(0));
    }

    /** Only the MSH segment, which is enough to answer a message that is cut short or cannot be read. */
    static Hl7Message headerOf(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, MAX_SEGMENT_CHARS), StandardCharsets.ISO_8859_1);
        return new Hl7Message(withoutPadding(start).lines().findFirst().orElse(""));
    }

    /** In the character set of MSH-18, else the profile's, else UTF-8 if the bytes allow and Latin-1 if not. */
    static Hl7Message decode(byte[] bytes, Segment header, DeviceProfile profile) {
        Optional<Charset> stated = profile.charset().or(() -> charsetNamed(header.get(18)));
        if (stated.isPresent()) {
            return new Hl7Message(new String(bytes, stated.get()));
        }
        String utf8 = new String(bytes, StandardCharsets.UTF_8);
        if (utf8.indexOf(REPLACEMENT) < 0) {
            return new Hl7Message(utf8);
        }
        try {
            return new Hl7Message(StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString());
        } catch (CharacterCodingException notUtf8) {
            return new Hl7Message(new String(bytes, StandardCharsets.ISO_8859_1));
        }
    }

    Segment header() {
        return header;
    }

    char componentSeparator() {
        return delimiters.getComponentSeparator();
    }

    /** The segments with these names, in order. Each is parsed when it is reached. */
    Iterable<Segment> segments(String... names) {
        Set<String> starts = Arrays.stream(names)
                .map(name -> name + delimiters.getFieldSeparator())
                .collect(Collectors.toSet());
        return () -> lines.stream()
                .filter(line -> line.length() > 3 && starts.contains(line.substring(0, 4)))
                .map(Segment::new)
                .iterator();
    }

    private static String withoutPadding(String text) {
        Matcher padding = PADDING.matcher(text);
        return padding.lookingAt() ? text.substring(padding.end()) : text;
    }

    private static Optional<Charset> charsetNamed(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        if (upper.isEmpty() || upper.equals("ASCII") || upper.equals("UNICODE")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Charset.forName(upper.replace("UNICODE ", "")
                    .replace("8859/", "ISO-8859-")
                    .replace("GB 18030-2000", "GB18030")
                    .replace("BIG-5", "BIG5")
                    .replace("KS X 1001", "EUC-KR")));
        } catch (IllegalArgumentException unknown) {
            throw new BadInputException(
                    "MSH-18 names the character set %s, which is not known; set charset in the device's profile"
                            .formatted(Identifiers.quote(name)),
                    unknown);
        }
    }

    /** One segment. Fields and components count from 1, as in the standard; what is absent is empty. */
    final class Segment {
        private final String name;
        private final List<String> fields = new ArrayList<>();
        private String bulk = "";

        private Segment(String line) {
            name = line.substring(0, 3);
            char separator = delimiters.getFieldSeparator();
            if (name.equals("MSH")) {
                fields.add(String.valueOf(separator));
            }
            int length = line.length();
            for (int from = line.indexOf(separator) + 1; from > 0; ) {
                int next = line.indexOf(separator, from);
                String field = line.substring(from, next < 0 ? line.length() : next);
                boolean isValue = fields.size() == OBX_VALUE - 1 && name.equals("OBX");
                if (isValue) {
                    bulk = field.strip();
                    length -= field.length();
                }
                if (length > MAX_SEGMENT_CHARS && (next < 0 || fields.size() >= OBX_VALUE)) {
                    throw new TooLargeException(
                            "the %s segment is longer than %d characters".formatted(name, MAX_SEGMENT_CHARS));
                }
                fields.add(isValue ? "" : field);
                from = next + 1;
            }
        }

        String name() {
            return name;
        }

        String get(int field) {
            return get(field, 0, 1);
        }

        String get(int field, int component) {
            return get(field, 0, component);
        }

        /** Of a component with parts, the first. */
        String get(int field, int repetition, int component) {
            String text = field > fields.size() ? "" : fields.get(field - 1);
            text = part(text, delimiters.getRepetitionSeparator(), repetition);
            text = part(text, delimiters.getComponentSeparator(), component - 1);
            text = part(text, delimiters.getSubcomponentSeparator(), 0);
            if (text.indexOf(delimiters.getEscapeCharacter()) >= 0) {
                text = ESCAPING.unescape(text, delimiters);
            }
            text = text.strip();
            return text.equals("\"\"") ? "" : text;
        }

        int repetitions(int field) {
            String text = field > fields.size() ? "" : fields.get(field - 1);
            int separators = (int) text.chars()
                    .filter(character -> character == delimiters.getRepetitionSeparator())
                    .count();
            return text.isEmpty() || text.charAt(text.length() - 1) == delimiters.getRepetitionSeparator()
                    ? separators
                    : separators + 1;
        }

        /** OBX-5 as it was sent. */
        String value() {
            return bulk;
        }

        private static String part(String text, char separator, int index) {
            int from = 0;
            for (int skipped = 0; skipped < index; skipped++) {
                from = text.indexOf(separator, from) + 1;
                if (from == 0) {
                    return "";
                }
            }
            int to = text.indexOf(separator, from);
            return text.substring(from, to < 0 ? text.length() : to);
        }
    }
}
