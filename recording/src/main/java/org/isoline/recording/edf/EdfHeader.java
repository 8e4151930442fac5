package org.isoline.recording.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Acquisition;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * The header of an EDF, EDF+ or BDF file (Kemp 1992; Kemp and Olivan 2003).
 *
 * @param sampleBytes 2, or 3 in BDF
 * @param records -1 if the writer never came back to fill it in, or wrote no number
 */
record EdfHeader(
        int sampleBytes,
        boolean discontinuous,
        long records,
        double recordSeconds,
        List<Signal> signals,
        Acquisition acquisition) {
    private static final int BLOCK_BYTES = 256;
    private static final int MOST_SIGNALS = 1024;
    private static final int MOST_BYTES_A_RECORD = 8 << 20;
    private static final List<String> MONTHS = List.of("JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" "));
    private static final Pattern DATE = Pattern.compile("(\\d\\d?)-([A-Za-z]{3})-(\\d{4})");
    private static final Pattern SHORT_DATE = Pattern.compile("(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)");
    private static final Pattern STRAY_BYTE_IN_PADDING = Pattern.compile("(?<=\\S) +[\\x80-\\xff\\ufffd] *$");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?");

    /**
     * One signal's part of the header. Its ranges stay text until it is read, as writers fill those of other signals
     * with nonsense.
     *
     * @param offset where its bytes start in a data record
     * @param ranges the physical minimum and maximum, then the digital ones
     */
    record Signal(String label, String unit, int samples, int offset, List<String> ranges) {
        boolean isAnnotations() {
            return label.matches("[EB]DF Annotations");
        }

        Scale scale() {
            double[] bounds = ranges.stream()
                    .mapToDouble(bound -> number(bound, "the range of " + Text.quote(label)))
                    .toArray();
            if (bounds[0] == bounds[1] || bounds[2] >= bounds[3]) {
                throw new BadInputException(Text.quote(label) + " is not calibrated: its physical range is "
                        + ranges.get(0) + " to " + ranges.get(1) + ", and its digital range " + ranges.get(2) + " to "
                        + ranges.get(3));
            }
            double gain = (bounds[1] - bounds[0]) / (bounds[3] - bounds[2]);
            return new Scale(
                    gain, bounds[0] - gain * bounds[2], bounds[2], Math.max(Math.abs(bounds[0]), Math.abs(bounds[1])));
        }
    }

    /** A count stands for {@code gain * count + offset} of the signal's unit. */
    record Scale(double gain, double offset, double lowestCount, double largest) {}

    static EdfHeader read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = block(in, 1);
            boolean biosemi = start[0] == (byte) 0xff;
            if (!biosemi && !field(start, 0, 8).matches("0[^\\p{Graph}]*")) {
                throw new BadInputException(
                        "it is not an EDF or BDF file: it starts with " + Text.quote(field(start, 0, 8)));
            }
            int count = (int) whole(field(start, 252, 4), "the number of signals", 1, MOST_SIGNALS);
            double recordSeconds = number(field(start, 244, 8), "the duration of a data record");
            if (recordSeconds <= 0) {
                throw new BadInputException("its data records have no duration, so it holds annotations and no signal");
            }
            int sampleBytes = biosemi ? 3 : 2;
            return new EdfHeader(
                    sampleBytes,
                    field(start, 192, 44).matches("[EB]DF\\+D.*"),
                    field(start, 236, 8).matches("\\+?\\d+(\\.0*)?")
                            ? (long) Double.parseDouble(field(start, 236, 8))
                            : -1,
                    recordSeconds,
                    signals(block(in, count), count, sampleBytes),
                    acquisition(start));
        }
    }

    /** Only EDF+ gives the patient's field a form: a code, the sex, the date of birth and the name. */
    private static Acquisition acquisition(byte[] start) {
        String[] patient = field(start, 8, 80).split(" +", -1);
        boolean formed = field(start, 192, 44).matches("[EB]DF\\+.*") && patient.length > 2;
        Matcher stated = DATE.matcher(field(start, 88, 80).replaceFirst("^Startdate ", ""));
        Matcher plain = SHORT_DATE.matcher(field(start, 168, 8));
        LocalDate day = date(stated);
        // An anonymiser writes X for the date, and the first day that the format has in the older field.
        if (day == null && plain.matches() && !plain.group().equals("01.01.85")) {
            int year = Integer.parseInt(plain.group(3));
            day = Acquisition.date(
                    year + (year < 85 ? 2000 : 1900),
                    Integer.parseInt(plain.group(2)),
                    Integer.parseInt(plain.group(1)));
        }
        return Acquisition.of(
                null,
                formed ? date(DATE.matcher(patient[2])) : null,
                Acquisition.sex(formed && patient[1].matches("[MF]") ? patient[1] : ""),
                day,
                Acquisition.time(field(start, 176, 8).replace('.', ':')));
    }

    private static @Nullable LocalDate date(Matcher text) {
        return text.lookingAt()
                ? Acquisition.date(
                        Integer.parseInt(text.group(3)),
                        MONTHS.indexOf(text.group(2).toUpperCase(Locale.ROOT)) + 1,
                        Integer.parseInt(text.group(1)))
                : null;
    }

    private static List<Signal> signals(byte[] bytes, int count, int sampleBytes) {
        List<Signal> signals = new ArrayList<>();
        int offset = 0;
        for (int i = 0; i < count; i++) {
            // Each field is given for all signals before the next field begins.
            List<String> ranges = new ArrayList<>();
            for (int fieldStart = 104; fieldStart < 136; fieldStart += 8) {
                ranges.add(field(bytes, fieldStart * count + 8 * i, 8));
            }
            String label = field(bytes, 16 * i, 16);
            int samples = (int) whole(
                    field(bytes, 216 * count + 8 * i, 8),
                    "the samples a record of " + Text.quote(label),
                    0,
                    99_999_999);
            signals.add(new Signal(label, field(bytes, 96 * count + 8 * i, 8), samples, offset, ranges));
            offset += samples * sampleBytes;
            if (offset > MOST_BYTES_A_RECORD) {
                throw new BadInputException("a data record may hold at most 8 MiB");
            }
        }
        if (signals.stream().allMatch(signal -> signal.isAnnotations() || signal.samples() == 0)) {
            throw new BadInputException("it holds no signal");
        }
        return signals;
    }

    long bytes() {
        return BLOCK_BYTES * (signals.size() + 1L);
    }

    int recordBytes() {
        return signals.stream().mapToInt(Signal::samples).sum() * sampleBytes;
    }

    private static byte[] block(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count * BLOCK_BYTES);
        if (bytes.length < count * BLOCK_BYTES) {
            throw new BadInputException("it ends inside its EDF header");
        }
        return bytes;
    }

    private static String field(byte[] bytes, int from, int length) {
        String text = Text.printable(Text.decode(Arrays.copyOfRange(bytes, from, from + length)));
        return STRAY_BYTE_IN_PADDING.matcher(text).replaceFirst("").strip();
    }

    private static double number(String field, String what) {
        if (!NUMBER.matcher(field).matches()) {
            throw new BadInputException(what + " must be a number, but is " + Text.quote(field));
        }
        return Double.parseDouble(field.replace(',', '.'));
    }

    private static long whole(String field, String what, long least, long most) {
        double value = number(field, what);
        if (value < least || value > most || value != Math.rint(value)) {
            throw new BadInputException(
                    what + " must be a whole number from " + least + " to " + most + ", but is " + Text.quote(field));
        }
        return (long) value;
    }
}
