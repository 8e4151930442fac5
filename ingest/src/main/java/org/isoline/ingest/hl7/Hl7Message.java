package org.isoline.ingest.hl7;

import ca.uhn.hl7v2.DefaultHapiContext;
import ca.uhn.hl7v2.HL7Exception;
import ca.uhn.hl7v2.model.GenericMessage;
import ca.uhn.hl7v2.model.GenericSegment;
import ca.uhn.hl7v2.parser.EncodingCharacters;
import ca.uhn.hl7v2.parser.GenericModelClassFactory;
import ca.uhn.hl7v2.parser.PipeParser;
import ca.uhn.hl7v2.util.Terser;
import ca.uhn.hl7v2.validation.impl.ValidationContextFactory;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isoline.ingest.intake.TooLargeException;
import org.isoline.ingest.message.Identifiers;
import org.isoline.platform.input.BadInputException;

/**
 * An HL7 v2 message as a flat list of segments. HAPI parses each segment on its own and without a version's grammar,
 * because devices keep to none.
 */
final class Hl7Message {
    static final int MAX_SEGMENTS = 5000;

    private static final int MAX_SEGMENT_CHARS = 16 << 10;
    private static final int OBX_VALUE = 5;
    private static final Pattern HEADER = Pattern.compile("MSH\\p{Punct}{5}");
    private static final Pattern PADDING = Pattern.compile("^(?:\\s|\u00ef\u00bb\u00bf|\ufeff)++");
    private static final PipeParser PARSER = parser();

    private final List<String> lines;
    private final EncodingCharacters delimiters;
    private final Segment header;

    private Hl7Message(String text) {
        String message = PADDING.matcher(text).replaceFirst("");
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
        return new Hl7Message(
                PADDING.matcher(start).replaceFirst("").lines().findFirst().orElse(""));
    }

    /** In the character set of MSH-18, else the profile's, else UTF-8 if the bytes allow and Latin-1 if not. */
    static Hl7Message decode(byte[] bytes, Segment header, DeviceProfile profile) {
        Optional<Charset> stated = profile.charset().or(() -> charsetNamed(header.get(18)));
        if (stated.isPresent()) {
            return new Hl7Message(new String(bytes, stated.get()));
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

    private static PipeParser parser() {
        DefaultHapiContext context = new DefaultHapiContext(new GenericModelClassFactory());
        context.setValidationContext(ValidationContextFactory.noValidation());
        return context.getPipeParser();
    }

    /** One segment. Fields and components count from 1, as in the standard; what is absent is empty. */
    final class Segment {
        private final GenericSegment fields;
        private String bulk = "";

        private Segment(String line) {
            GenericMessage parent = new GenericMessage.V26(PARSER.getFactory());
            parent.setParser(PARSER);
            fields = new GenericSegment(parent, line.substring(0, 3));
            String rest = line.startsWith("OBX") ? withoutValue(line) : line;
            if (rest.length() > MAX_SEGMENT_CHARS) {
                throw new TooLargeException(
                        "the %s segment is longer than %d characters".formatted(name(), MAX_SEGMENT_CHARS));
            }
            try {
                PARSER.parse(fields, rest, delimiters);
            } catch (HL7Exception e) {
                throw new BadInputException("the " + name() + " segment cannot be parsed", e);
            }
        }

        String name() {
            return fields.getName();
        }

        String get(int field) {
            return get(field, 0, 1);
        }

        String get(int field, int component) {
            return get(field, 0, component);
        }

        String get(int field, int repetition, int component) {
            try {
                if (repetition >= repetitions(field)) {
                    return "";
                }
                String text = Objects.requireNonNullElse(Terser.get(fields, field, repetition, component, 1), "")
                        .strip();
                return text.equals("\"\"") ? "" : text;
            } catch (HL7Exception e) {
                throw new BadInputException(name() + "-" + field + " cannot be read", e);
            }
        }

        int repetitions(int field) {
            try {
                return field > fields.numFields() ? 0 : fields.getField(field).length;
            } catch (HL7Exception e) {
                throw new BadInputException(name() + "-" + field + " cannot be read", e);
            }
        }

        /** OBX-5 as it was sent. HAPI never sees it, as it would make several objects of every sample. */
        String value() {
            return bulk;
        }

        private String withoutValue(String line) {
            int from = 0;
            for (int field = 0; field < OBX_VALUE; field++) {
                from = line.indexOf(delimiters.getFieldSeparator(), from) + 1;
                if (from == 0) {
                    return line;
                }
            }
            int next = line.indexOf(delimiters.getFieldSeparator(), from);
            int to = next < 0 ? line.length() : next;
            bulk = line.substring(from, to).strip();
            return line.substring(0, from) + line.substring(to);
        }
    }
}
