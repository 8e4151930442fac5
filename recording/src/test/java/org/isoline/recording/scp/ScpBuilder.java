package org.isoline.recording.scp;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.recording.Strips;
import org.isoline.recording.file.Crc16;

/** Writes SCP-ECG records with the leads II and V5 at 500 Hz. */
public final class ScpBuilder {
    static final int SAMPLES = 1200;

    private final Map<Integer, byte[]> sections = new TreeMap<>();
    private IntFunction<String> code = value -> bits(Short.reverseBytes((short) value), 16);
    private boolean checksums = true;

    public ScpBuilder() {
        // 71 years old, female, on 2019-12-31 at 23:59:58.
        sections.put(
                1, bytes(4, 3, 0, 71, 0, 1, 8, 1, 0, 2, 25, 4, 0, 0xe3, 7, 12, 31, 26, 3, 0, 23, 59, 58, 255, 0, 0));
        leads(false);
    }

    private void leads(boolean subtracted) {
        byte[] span = words(1, 0, SAMPLES, 0);
        sections.put(3, joined(bytes(2, subtracted ? 5 : 4), span, bytes(2), span, bytes(7)));
    }

    public ScpBuilder defaultTable() {
        sections.put(2, words(19_999));
        code = value -> {
            if (Math.abs(value) <= 8) {
                return "1".repeat(Math.abs(value)) + "0" + (value == 0 ? "" : value < 0 ? "1" : "0");
            }
            return value == (byte) value ? "1111111110" + bits(value, 8) : "1111111111" + bits(value, 16);
        };
        return this;
    }

    /** In table 1, 0 is 0, 10 starts 5 bits and 11 switches to table 2; there 0 starts 12 bits and 1 switches back. */
    public ScpBuilder ownTables() {
        sections.put(
                2,
                joined(
                        words(2, 3),
                        row(1, 1, 1, 0, 0),
                        row(2, 7, 1, 0, 0b01),
                        row(2, 2, 0, 2, 0b11),
                        words(2),
                        row(1, 13, 1, 0, 0),
                        row(1, 1, 0, 1, 1)));
        code = value -> value == 0 ? "0" : Math.abs(value) < 16 ? "10" + bits(value, 5) : "110" + bits(value, 12) + "1";
        return this;
    }

    ScpBuilder dummyTable(ByteOrder order) {
        sections.put(2, joined(words(1, 1), row(0, 16, 1, 0, 0)));
        code = order.equals(ByteOrder.BIG_ENDIAN) ? value -> bits(value, 16) : code;
        return this;
    }

    /** Damage then reaches the decoders, as no checksum gives it away. */
    public ScpBuilder withoutChecksums() {
        checksums = false;
        return this;
    }

    private static byte[] row(int prefixBits, int codeBits, int mode, int value, int prefix) {
        return joined(bytes(prefixBits, codeBits, mode), words(value, prefix, 0));
    }

    /** Of {@link Strips#lead} 0 and 1, at 5 microvolts a count. */
    public ScpBuilder rhythm(int differences) {
        sections.put(6, encoded(5000, 2000, differences, 0, lead -> Strips.lead(lead, SAMPLES)));
        return this;
    }

    /** The same, less a reference beat in steps half as large, and then averaged outside each QRS. */
    public ScpBuilder subtracted(int factor) {
        leads(true);
        ByteArrayOutputStream zones = new ByteArrayOutputStream();
        zones.writeBytes(words(600, Strips.QRS_SAMPLE - 20 + 1, 3));
        IntStream.of(0, 400, 800).forEach(at -> zones.writeBytes(words(0, at + 21, 0, at + 101, 0, at + 320, 0)));
        IntStream.of(0, 400, 800).forEach(at -> zones.writeBytes(words(at + 81, 0, at + 120, 0)));
        sections.put(4, zones.toByteArray());
        sections.put(
                5,
                encoded(
                        2500,
                        2000,
                        1,
                        0,
                        lead -> IntStream.range(20, 320)
                                .map(i -> 2 * Strips.beat(lead, i))
                                .toArray()));
        sections.put(6, encoded(5000, 2000 * factor, 2, factor > 1 ? 1 : 0, lead -> residual(lead, factor)));
        return this;
    }

    private static int[] residual(int lead, int factor) {
        int[] whole = Strips.lead(lead, SAMPLES);
        Arrays.setAll(whole, i -> whole[i] - (i % 400 >= 20 && i % 400 < 320 ? Strips.beat(lead, i % 400) : 0));
        IntStream.Builder stored = IntStream.builder();
        for (int i = 0, step; i < SAMPLES; i += step) {
            step = i % 400 >= 80 && i % 400 < 120 ? 1 : factor;
            stored.add(
                    (int) Math.round(Arrays.stream(whole, i, i + step).average().orElseThrow()));
        }
        return stored.build().toArray();
    }

    ScpBuilder section(int id, byte[] content) {
        sections.put(id, content);
        return this;
    }

    private byte[] encoded(int nanovolts, int micros, int differences, int bimodal, IntFunction<int[]> leads) {
        byte[] first = packed(leads.apply(0), differences);
        byte[] second = packed(leads.apply(1), differences);
        return joined(
                words(nanovolts, micros),
                bytes(differences, bimodal),
                words(first.length, second.length),
                first,
                second);
    }

    private byte[] packed(int[] x, int differences) {
        String bits = IntStream.range(0, x.length)
                        .map(i -> differences == 0 || i < differences
                                ? x[i]
                                : differences == 1 ? x[i] - x[i - 1] : x[i] - 2 * x[i - 1] + x[i - 2])
                        .mapToObj(code)
                        .collect(Collectors.joining())
                + "0000000";
        return bytes(IntStream.range(0, bits.length() / 8)
                .map(i -> Integer.parseInt(bits, 8 * i, 8 * i + 8, 2))
                .toArray());
    }

    public byte[] build() {
        ByteArrayOutputStream pointers = new ByteArrayOutputStream();
        ByteArrayOutputStream rest = new ByteArrayOutputStream();
        int first = 16 + 10 * (sections.size() + 1);
        pointers.writeBytes(words(0, first, 0, 7, 0));
        sections.forEach((id, content) -> {
            pointers.writeBytes(words(id, content.length + 16, 0, 7 + first + rest.size(), 0));
            rest.writeBytes(withHeader(id, content));
        });
        return checksummed(
                joined(words(6 + first + rest.size(), 0), withHeader(0, pointers.toByteArray()), rest.toByteArray()));
    }

    private byte[] withHeader(int id, byte[] content) {
        byte[] reserved = id == 0 ? "SCPECG".getBytes(StandardCharsets.US_ASCII) : new byte[6];
        return checksummed(joined(words(id, content.length + 16, 0), bytes(20, 20), reserved, content));
    }

    private byte[] checksummed(byte[] content) {
        return joined(words(checksums ? Crc16.of(ByteBuffer.wrap(content), 0, content.length) : 0), content);
    }

    private static String bits(int value, int count) {
        return Long.toBinaryString((1L << count) | (value & ((1L << count) - 1)))
                .substring(1);
    }

    static byte[] words(int... values) {
        return Strips.words(ByteOrder.LITTLE_ENDIAN, values);
    }

    private static byte[] bytes(int... values) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(values).forEach(out::write);
        return out.toByteArray();
    }

    private static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
