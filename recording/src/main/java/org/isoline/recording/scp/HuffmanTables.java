package org.isoline.recording.scp;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.platform.input.BadInputException;

/** How SCP-ECG codes its values (section 2): by the default Huffman table, by the file's own tables, or as words. */
final class HuffmanTables {
    static final HuffmanTables NONE = new HuffmanTables(List.of());

    private static final int DEFAULT_TABLE = 19_999;
    private static final int LARGEST_DEFAULT_VALUE = 8;
    private static final int LONGEST_PREFIX_BITS = 32;
    private static final int MOST_CODES = 100_000;

    /** Each by its prefixes, which are written with a 1 before them so that their length shows. */
    private final List<Map<Long, Code>> tables;

    /**
     * @param valueBits how many bits follow the prefix and hold the value; with none, it is {@code value}
     * @param switches whether {@code value} is the number of the table to go on with
     */
    private record Code(int valueBits, int value, boolean switches) {}

    /** @param unreadBytes how many were left when the wanted number of values was reached */
    record Decoded(int[] values, int unreadBytes) {}

    private HuffmanTables(List<Map<Long, Code>> tables) {
        this.tables = tables;
    }

    static HuffmanTables of(ByteBuffer section) {
        int count = section.getChar();
        if (count == DEFAULT_TABLE) {
            return new HuffmanTables(List.of(defaultTable()));
        }
        List<Map<Long, Code>> tables = new ArrayList<>();
        int total = 0;
        while (tables.size() < count) {
            Map<Long, Code> table = new HashMap<>();
            for (int codes = section.getChar(); codes > 0; codes--) {
                int prefixBits = section.get() & 0xff;
                int valueBits = Math.max(0, (section.get() & 0xff) - prefixBits);
                boolean switches = section.get() == 0;
                int value = section.getShort();
                // The first bit of a prefix is stored as the lowest.
                long prefix = Integer.toUnsignedLong(Integer.reverse(section.getInt())) >> (Integer.SIZE - prefixBits);
                if (prefixBits > LONGEST_PREFIX_BITS
                        || valueBits > Integer.SIZE
                        || (prefixBits == 0 && (valueBits == 0 || switches))
                        || (switches && (value < 1 || value > count))
                        || ++total > MOST_CODES) {
                    throw new BadInputException("its SCP-ECG Huffman tables are damaged");
                }
                table.put((1L << prefixBits) | prefix, new Code(valueBits, value, switches));
            }
            tables.add(table);
        }
        return new HuffmanTables(tables);
    }

    /** 0 is 0; n ones, a zero and a sign are n or -n; ten more bits announce a value in 8 or in 16 bits. */
    private static Map<Long, Code> defaultTable() {
        Map<Long, Code> table = new HashMap<>();
        table.put(0b10L, new Code(0, 0, false));
        for (int size = 1; size <= LARGEST_DEFAULT_VALUE; size++) {
            long positive = ((1L << (size + 1)) - 1) << 2;
            table.put(positive, new Code(0, size, false));
            table.put(positive | 1, new Code(0, -size, false));
        }
        table.put(0b1_1111111110L, new Code(Byte.SIZE, 0, false));
        table.put(0b1_1111111111L, new Code(Short.SIZE, 0, false));
        return table;
    }

    boolean areAbsent() {
        return tables.isEmpty();
    }

    /** Up to {@code wanted} values of one lead. */
    Decoded decode(ByteBuffer bytes, int wanted) {
        if (tables.isEmpty()) {
            return words(bytes, ByteOrder.LITTLE_ENDIAN, wanted);
        }
        if (tables.get(0).equals(Map.of(1L, new Code(Short.SIZE, 0, false)))) {
            // Writers disagree on the byte order behind a table that only says "16 bits". The wrong one is noise.
            Decoded little = words(bytes, ByteOrder.LITTLE_ENDIAN, wanted);
            Decoded big = words(bytes, ByteOrder.BIG_ENDIAN, wanted);
            return roughness(little.values()) < roughness(big.values()) ? little : big;
        }
        return codes(bytes, wanted);
    }

    private static Decoded words(ByteBuffer bytes, ByteOrder order, int wanted) {
        ByteBuffer in = bytes.slice().order(order);
        int[] values = new int[Math.min(wanted, in.limit() / 2)];
        Arrays.setAll(values, i -> in.getShort(2 * i));
        return new Decoded(values, in.limit() - 2 * values.length);
    }

    private static long roughness(int[] values) {
        long sum = 0;
        for (int i = 1; i < values.length; i++) {
            sum += Math.abs(values[i] - values[i - 1]);
        }
        return sum;
    }

    private Decoded codes(ByteBuffer bytes, int wanted) {
        int end = bytes.limit() * Byte.SIZE;
        int[] values = new int[Math.min(wanted, end)];
        Map<Long, Code> table = tables.get(0);
        int count = 0;
        int at = 0;
        long prefix = 1;
        while (count < values.length) {
            Code code = table.get(prefix);
            if (at + (code == null ? 1 : code.valueBits()) > end) {
                break;
            }
            if (code == null) {
                prefix = (prefix << 1) | bit(bytes, at++);
                if (prefix >> LONGEST_PREFIX_BITS > 1) {
                    throw new BadInputException("its SCP-ECG samples hold a code that is not in its Huffman tables");
                }
                continue;
            }
            prefix = 1;
            if (code.switches()) {
                table = tables.get(code.value() - 1);
            } else {
                values[count++] = code.valueBits() == 0 ? code.value() : signed(bytes, at, code.valueBits());
                at += code.valueBits();
            }
        }
        return new Decoded(Arrays.copyOf(values, count), (end - at) / Byte.SIZE);
    }

    private static int bit(ByteBuffer bytes, int at) {
        return (bytes.get(at / Byte.SIZE) >> (Byte.SIZE - 1 - at % Byte.SIZE)) & 1;
    }

    private static int signed(ByteBuffer bytes, int from, int bits) {
        int value = -bit(bytes, from);
        for (int i = 1; i < bits; i++) {
            value = (value << 1) | bit(bytes, from + i);
        }
        return value;
    }
}
