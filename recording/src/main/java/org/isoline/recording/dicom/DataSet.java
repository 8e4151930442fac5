package org.isoline.recording.dicom;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Text;

/**
 * A DICOM data set (PS3.5, chapter 7). Values stay in the file's bytes and a sequence is opened only when it is asked
 * for, so no dictionary is needed. A value that runs past the end is kept as far as it goes.
 */
final class DataSet {
    private static final int ITEM = 0xfffee000;
    private static final int ITEM_END = 0xfffee00d;
    private static final int SEQUENCE_END = 0xfffee0dd;
    private static final int UNDEFINED_LENGTH = -1;
    private static final int SHORT_HEADER_BYTES = 8;
    private static final int LONG_HEADER_BYTES = 12;
    private static final int META_GROUP = 2;
    private static final int DEEPEST = 32;
    private static final int MOST_ELEMENTS = 10_000;
    private static final int LONGEST_TEXT = 256;
    private static final Set<String> LONG_FORMS =
            Set.of("OB", "OD", "OF", "OL", "OV", "OW", "SQ", "SV", "UC", "UN", "UR", "UT", "UV");
    private static final DataSet EMPTY = new DataSet(Map.of());

    private final Map<Integer, Element> elements;

    /** @param explicit whether the elements inside the value state their value representation */
    private record Element(int tag, ByteBuffer value, boolean explicit) {}

    private DataSet(Map<Integer, Element> elements) {
        this.elements = elements;
    }

    /** Reads the file's meta information, and leaves {@code in} after it. */
    static DataSet meta(ByteBuffer in) {
        Map<Integer, Element> elements = new HashMap<>();
        boolean explicit = statesRepresentation(in);
        while (in.remaining() >= SHORT_HEADER_BYTES && in.getShort(in.position()) == META_GROUP) {
            Element element = next(in, explicit, 0);
            elements.put(element.tag(), element);
        }
        return new DataSet(elements);
    }

    /** The first element shows whether representations are explicit, as writers often name the wrong syntax. */
    static DataSet of(ByteBuffer in) {
        return of(in, statesRepresentation(in));
    }

    private static boolean statesRepresentation(ByteBuffer in) {
        return in.remaining() >= SHORT_HEADER_BYTES && representation(in).matches("[A-Z]{2}");
    }

    private static String representation(ByteBuffer in) {
        return "" + (char) (in.get(in.position() + 4) & 0xff) + (char) (in.get(in.position() + 5) & 0xff);
    }

    private static DataSet of(ByteBuffer in, boolean explicit) {
        Map<Integer, Element> elements = new HashMap<>();
        for (Element element : elements(in, explicit)) {
            elements.putIfAbsent(element.tag(), element);
        }
        return new DataSet(elements);
    }

    private static List<Element> elements(ByteBuffer in, boolean explicit) {
        List<Element> elements = new ArrayList<>();
        // Zeros are padding to the end of a block.
        while (in.remaining() >= SHORT_HEADER_BYTES && in.getLong(in.position()) != 0) {
            if (elements.size() == MOST_ELEMENTS) {
                throw new BadInputException("a DICOM data set may hold at most " + MOST_ELEMENTS + " elements");
            }
            elements.add(next(in, explicit, 0));
        }
        return elements;
    }

    private static Element next(ByteBuffer in, boolean explicit, int depth) {
        if (depth > DEEPEST) {
            throw new BadInputException("DICOM sequences may be nested at most " + DEEPEST / 2 + " deep");
        }
        int at = in.position();
        int tag = (in.getChar(at) << Short.SIZE) | in.getChar(at + 2);
        String form = explicit && tag >>> Short.SIZE != ITEM >>> Short.SIZE ? representation(in) : "";
        int length = form.isEmpty() ? in.getInt(at + 4) : in.getChar(at + 6);
        in.position(at + SHORT_HEADER_BYTES);
        if (LONG_FORMS.contains(form)) {
            length = in.remaining() >= Integer.BYTES ? in.getInt() : 0;
            in.position(Math.min(in.limit(), at + LONG_HEADER_BYTES));
        }
        // What a gateway did not know, it passes on as it came: implicit and little-endian.
        boolean unknown = form.equals("UN");
        ByteBuffer value = in.slice().order(unknown ? ByteOrder.LITTLE_ENDIAN : in.order());
        boolean explicitInside = explicit && !unknown;
        if (length == UNDEFINED_LENGTH) {
            int end = skipToDelimiter(value, explicitInside, tag == ITEM ? ITEM_END : SEQUENCE_END, depth);
            in.position(in.position() + value.position());
            value.position(0).limit(end);
        } else {
            value.limit((int) Math.min(Integer.toUnsignedLong(length), value.limit()));
            in.position(in.position() + value.limit());
        }
        return new Element(tag, value, explicitInside);
    }

    /** Returns where the delimiter starts. */
    private static int skipToDelimiter(ByteBuffer in, boolean explicit, int delimiter, int depth) {
        while (in.remaining() >= SHORT_HEADER_BYTES) {
            int at = in.position();
            int tag = next(in, explicit, depth + 1).tag();
            if (tag == delimiter) {
                return at;
            }
            if (tag == 0 || (delimiter == SEQUENCE_END && tag != ITEM)) {
                throw new BadInputException("it is DICOM, but a sequence in it is damaged");
            }
        }
        return in.position(in.limit()).limit();
    }

    boolean has(int tag) {
        return elements.containsKey(tag);
    }

    /** Empty if it is absent. */
    ByteBuffer bytes(int tag) {
        Element element = elements.get(tag);
        return element == null
                ? ByteBuffer.allocate(0)
                : element.value().slice().order(element.value().order());
    }

    List<DataSet> items(int tag) {
        Element sequence = elements.get(tag);
        return sequence == null
                ? List.of()
                : elements(bytes(tag), sequence.explicit()).stream()
                        .filter(item -> item.tag() == ITEM)
                        .map(item -> of(item.value(), item.explicit()))
                        .toList();
    }

    DataSet firstItem(int tag) {
        return items(tag).stream().findFirst().orElse(EMPTY);
    }

    String text(int tag) {
        ByteBuffer value = bytes(tag);
        byte[] bytes = new byte[Math.min(value.remaining(), LONGEST_TEXT)];
        value.get(bytes);
        return Text.printable(Text.decode(bytes)).strip();
    }

    /** A decimal string; empty if it is absent. */
    OptionalDouble decimal(int tag, String what) {
        String text = text(tag).replace(',', '.');
        if (text.isEmpty()) {
            return OptionalDouble.empty();
        }
        if (!text.matches("[-+]?(\\d{1,20}(\\.\\d*)?|\\.\\d+)([eE][-+]?0?\\d{1,2})?")) {
            throw new BadInputException(what + " must be a number, but is " + Text.quote(text));
        }
        return OptionalDouble.of(Double.parseDouble(text));
    }

    /** An unsigned number of 2 or 4 bytes. */
    long unsigned(int tag, String what) {
        ByteBuffer value = bytes(tag);
        return switch (value.remaining()) {
            case Short.BYTES -> value.getChar();
            case Integer.BYTES -> Integer.toUnsignedLong(value.getInt());
            default -> throw new BadInputException("it is DICOM, but is damaged or cut short: it lacks " + what);
        };
    }

    static boolean hasMagic(ByteBuffer file, int at) {
        return file.limit() >= at + 4
                && StandardCharsets.ISO_8859_1
                        .decode(file.slice(at, 4))
                        .toString()
                        .equals("DICM");
    }
}
