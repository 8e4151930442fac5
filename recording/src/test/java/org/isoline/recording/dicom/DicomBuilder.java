package org.isoline.recording.dicom;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.isoline.recording.Strips;

/** Writes DICOM waveforms in a transfer syntax, with sequences of defined or undefined length. */
public record DicomBuilder(String syntax, boolean delimited) {
    public static final String EXPLICIT = "1.2.840.10008.1.2.1";
    public static final String IMPLICIT = "1.2.840.10008.1.2";

    private ByteOrder order() {
        return syntax.endsWith(".2.2") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    }

    public byte[] file(byte[]... groups) {
        return fileOf(
                text(0x0008002a, "DT", "20240131080910.5+0100"),
                text(0x00100030, "DA", "19600201"),
                text(0x00100040, "CS", "M"),
                sequence(0x00400555, sequence(0x0040a043, text(0x00080100, "SH", "ignored"))),
                sequence(0x54000100, groups));
    }

    byte[] fileOf(byte[]... elements) {
        byte[] body = joined(elements);
        if (syntax.endsWith(".99")) {
            Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
            deflater.setInput(body);
            deflater.finish();
            byte[] packed = new byte[body.length + 100];
            body = Arrays.copyOf(packed, deflater.deflate(packed));
            deflater.end();
        }
        return joined(
                new byte[128],
                "DICM".getBytes(StandardCharsets.US_ASCII),
                new DicomBuilder(EXPLICIT, false).text(0x00020010, "UI", syntax),
                body);
    }

    /** At 500 Hz in signed words. Elements in {@code first} go before the usual ones, and so replace them. */
    public byte[] group(String label, int offsetMs, byte[][] channels, int[][] leads, byte[]... first) {
        return joined(
                joined(first),
                text(0x00181068, "DS", "" + offsetMs),
                element(0x003a0005, "US", words(leads.length)),
                element(
                        0x003a0010,
                        "UL",
                        ByteBuffer.allocate(4)
                                .order(order())
                                .putInt(leads[0].length)
                                .array()),
                text(0x003a001a, "DS", "500"),
                text(0x003a0020, "SH", label),
                sequence(0x003a0200, channels),
                element(0x54001004, "US", words(16)),
                text(0x54001006, "CS", "SS"),
                element(0x54001010, "OW", words(Strips.interleaved(leads))));
    }

    /** A count is 5 microvolts. */
    public byte[] channel(String code, String meaning, byte[]... first) {
        return joined(
                joined(first),
                sequence(0x003a0208, joined(text(0x00080100, "SH", code), text(0x00080104, "LO", meaning))),
                text(0x003a0210, "DS", "0.0025"),
                sequence(0x003a0211, text(0x00080100, "SH", "mV")),
                text(0x003a0212, "DS", "2"));
    }

    byte[] words(int... values) {
        return Strips.words(order(), values);
    }

    byte[] text(int tag, String form, String value) {
        return element(tag, form, (value + " ".repeat(value.length() % 2)).getBytes(StandardCharsets.US_ASCII));
    }

    byte[] sequence(int tag, byte[]... items) {
        byte[] all = joined(Arrays.stream(items)
                .map(item -> container(0xfffee000, "", item, 0xfffee00d))
                .toArray(byte[][]::new));
        return container(tag, "SQ", all, 0xfffee0dd);
    }

    private byte[] container(int tag, String form, byte[] content, int end) {
        return delimited ? joined(header(tag, form, -1), content, header(end, "", 0)) : element(tag, form, content);
    }

    byte[] element(int tag, String form, byte[] value) {
        return joined(header(tag, form, value.length), value);
    }

    private byte[] header(int tag, String form, int length) {
        ByteBuffer out = ByteBuffer.allocate(12).order(order()).put(words(tag >>> 16, tag));
        if (form.isEmpty() || syntax.equals(IMPLICIT)) {
            out.putInt(length);
        } else if (form.matches("SQ|O.")) {
            out.put(form.getBytes(StandardCharsets.US_ASCII))
                    .putShort((short) 0)
                    .putInt(length);
        } else {
            out.put(form.getBytes(StandardCharsets.US_ASCII)).putShort((short) length);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static byte[] joined(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
