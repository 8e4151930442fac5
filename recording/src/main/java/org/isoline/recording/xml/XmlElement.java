package org.isoline.recording.xml;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.Text;

/** An element of a document of bounded size. Names are matched without their prefix and in any letter case. */
final class XmlElement {
    private static final int MOST_MEBIBYTES = 64;
    private static final int MOST_NODES = 500_000;
    private static final int DEEPEST = 100;
    private static final XmlElement ABSENT = new XmlElement("", Map.of());
    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,20}([.,]\\d{0,30})?|[.,]\\d{1,30})([eE][-+]?\\d{1,3})?");

    private final String name;
    private final Map<String, String> attributes;
    private final List<XmlElement> children = new ArrayList<>(0);
    private final StringBuilder text = new StringBuilder(0);

    private XmlElement(String name, Map<String, String> attributes) {
        this.name = name;
        this.attributes = attributes;
    }

    /** The root. No DTD is read and no entity is expanded, so nothing is ever fetched. */
    static XmlElement read(Path file, ReadNotes notes) throws IOException {
        if (Files.size(file) > MOST_MEBIBYTES << 20) {
            throw new BadInputException("an XML file may hold at most " + MOST_MEBIBYTES + " MiB");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try (Reader in = new LenientXmlText(Text.open(file), notes)) {
            return root(factory.createXMLStreamReader(in));
        } catch (XMLStreamException | MissingResourceException broken) {
            // The JDK's parser throws the second where it lacks the words for a fault.
            String line = broken instanceof XMLStreamException at && at.getLocation() != null
                    ? " at line " + at.getLocation().getLineNumber()
                    : "";
            throw new BadInputException("it is XML, but is damaged or cut short" + line, broken);
        }
    }

    private static XmlElement root(XMLStreamReader in) throws XMLStreamException {
        Deque<XmlElement> open = new ArrayDeque<>();
        int nodes = 0;
        while (in.hasNext()) {
            int event = in.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                nodes += 1 + in.getAttributeCount();
                if (nodes > MOST_NODES || open.size() == DEEPEST) {
                    throw new BadInputException("an XML file may hold at most " + MOST_NODES
                            + " elements and attributes, nested " + DEEPEST + " deep");
                }
                XmlElement element = new XmlElement(unprefixed(in.getLocalName()), attributes(in));
                if (!open.isEmpty()) {
                    open.getFirst().children.add(element);
                }
                open.push(element);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                XmlElement closed = open.pop();
                if (open.isEmpty()) {
                    return closed;
                }
            } else if (in.isCharacters()
                    && !open.isEmpty()
                    && open.getFirst().children.isEmpty()) {
                open.getFirst().text.append(in.getTextCharacters(), in.getTextStart(), in.getTextLength());
            }
        }
        throw new XMLStreamException("no root element");
    }

    private static Map<String, String> attributes(XMLStreamReader in) {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            attributes.put(
                    unprefixed(in.getAttributeLocalName(i)).toLowerCase(Locale.ROOT),
                    in.getAttributeValue(i).strip());
        }
        return Map.copyOf(attributes);
    }

    private static String unprefixed(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    String name() {
        return name;
    }

    boolean isPresent() {
        return !name.isEmpty();
    }

    /** Every element at the end of this path of children. */
    List<XmlElement> all(String... path) {
        List<XmlElement> found = List.of(this);
        for (String step : path) {
            found = found.stream()
                    .flatMap(parent -> parent.children.stream())
                    .filter(child -> child.name.equalsIgnoreCase(step))
                    .toList();
        }
        return found;
    }

    /** The first element at this path, or one that is empty and not present. */
    XmlElement at(String... path) {
        return all(path).stream().findFirst().orElse(ABSENT);
    }

    /** The first element of this name at any depth, or one that is empty and not present. */
    XmlElement find(String wanted) {
        for (XmlElement child : children) {
            XmlElement found = child.name.equalsIgnoreCase(wanted) ? child : child.find(wanted);
            if (found.isPresent()) {
                return found;
            }
        }
        return ABSENT;
    }

    String text() {
        return text.toString().strip();
    }

    /** Empty if there is none. */
    String attribute(String lowerCaseName) {
        return attributes.getOrDefault(lowerCaseName, "");
    }

    byte[] base64(String what) {
        StringBuilder packed = new StringBuilder(text.length());
        text.chars().filter(c -> c > ' ').forEach(c -> packed.append((char) c));
        try {
            return Base64.getDecoder().decode(packed.toString());
        } catch (IllegalArgumentException broken) {
            throw new BadInputException("the samples of " + what + " are not valid Base64", broken);
        }
    }

    /** The text as a list of numbers. */
    float[] numbers(String what, int most) {
        int count = 0;
        for (int at = 0; at < text.length(); at++) {
            count += startsNumber(at) ? 1 : 0;
        }
        if (count > most) {
            throw new BadInputException("it holds more samples than an XML file may");
        }
        float[] values = new float[count];
        for (int at = 0, i = 0; i < count; at++) {
            if (startsNumber(at)) {
                int from = at;
                while (at < text.length() && !isSeparator(at)) {
                    at++;
                }
                String token = text.substring(from, at);
                values[i++] = (float) number(token, "a sample of " + what);
            }
        }
        return values;
    }

    private boolean startsNumber(int at) {
        return !isSeparator(at) && (at == 0 || isSeparator(at - 1));
    }

    /** Samples are whole numbers, so a comma is no decimal mark among them. */
    private boolean isSeparator(int at) {
        return text.charAt(at) <= ' ' || text.charAt(at) == ',';
    }

    /** With a decimal point or, as a MUSE server in Europe writes it, a comma. */
    static double number(String text, String what) {
        return optionalNumber(text)
                .orElseThrow(() -> new BadInputException(
                        text.isEmpty()
                                ? what + " is not given"
                                : what + " must be a number, but is " + Text.quote(text)));
    }

    static Optional<Double> optionalNumber(String text) {
        return NUMBER.matcher(text).matches()
                ? Optional.of(Double.parseDouble(text.replace(',', '.'))).filter(value -> Math.abs(value) < 1e30)
                : Optional.empty();
    }
}
