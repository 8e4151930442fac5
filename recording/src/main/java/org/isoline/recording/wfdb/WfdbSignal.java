package org.isoline.recording.wfdb;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.SignalChannel;
import org.isoline.recording.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * A signal line of a WFDB header; see header(5) in the WFDB manual.
 *
 * @param skewFrames how many frames late this signal is stored
 * @param gain counts per unit; 0 if the signal is not calibrated
 */
record WfdbSignal(
        String file,
        int format,
        int samplesPerFrame,
        int skewFrames,
        long byteOffset,
        double gain,
        double baseline,
        String unit,
        int firstValue,
        @Nullable Integer checksum,
        String label) {

    /** What WFDB takes for a signal that is not calibrated. */
    static final double DEFAULT_GAIN = 200;

    private static final int MOST_SAMPLES_PER_FRAME = 1024;
    private static final int NUMERIC_FIELDS_END = 8;
    private static final Pattern STORAGE =
            Pattern.compile("(\\d{1,4})(?:[xX](\\d{1,9}))?(?::(\\d{1,9}))?(?:\\+(\\d{1,15}))?");
    private static final Pattern CALIBRATION = Pattern.compile("([^(/]+)(?:\\(([^)]+)\\))?(?:/(.*))?");
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,10}(?:\\.0*)?");

    /** It and the block size after it do not change the samples. */
    private static final int CHECKSUM_FIELD = 6;

    private static final Pattern INTEGER_WITH_STRAY_BYTES = Pattern.compile("[-+]?\\d[\\d.\\P{ASCII}]*");

    static WfdbSignal parse(String line) {
        String[] fields = WfdbHeader.BLANKS.split(line, NUMERIC_FIELDS_END + 1);
        Matcher storage = STORAGE.matcher(fields.length > 1 ? fields[1] : "");
        if (!storage.matches()) {
            throw new BadInputException("expected a file name and a signal format, but found " + Text.quote(line));
        }
        Matcher calibration = CALIBRATION.matcher(fields.length > 2 ? fields[2] : "0");
        if (!calibration.matches()) {
            throw new BadInputException("expected a gain such as 200(0)/mV, but found " + Text.quote(fields[2]));
        }
        int samplesPerFrame = storage.group(2) == null ? 1 : Math.max(1, Integer.parseInt(storage.group(2)));
        if (samplesPerFrame > MOST_SAMPLES_PER_FRAME) {
            throw new BadInputException("a signal may have at most " + MOST_SAMPLES_PER_FRAME + " samples a frame");
        }
        int numbers = countNumericFields(fields);
        int zero = numbers > 4 ? integer(fields[4]) : 0;
        return new WfdbSignal(
                fields[0],
                Integer.parseInt(storage.group(1)),
                samplesPerFrame,
                storage.group(3) == null ? 0 : Integer.parseInt(storage.group(3)),
                storage.group(4) == null ? 0 : Long.parseLong(storage.group(4)),
                WfdbHeader.decimal(calibration.group(1), "the gain"),
                calibration.group(2) == null ? zero : WfdbHeader.decimal(calibration.group(2), "the baseline"),
                calibration.group(3) == null || calibration.group(3).isEmpty() ? "mV" : calibration.group(3),
                numbers > 5 ? integer(fields[5]) : zero,
                numbers > CHECKSUM_FIELD ? checksum(fields[CHECKSUM_FIELD]) : null,
                String.join(" ", Arrays.copyOfRange(fields, numbers, fields.length)));
    }

    /** Trailing numbers are optional, and people who leave them out still write the name. */
    private static int countNumericFields(String[] fields) {
        int count = Math.min(3, fields.length);
        while (count < Math.min(NUMERIC_FIELDS_END, fields.length)
                && (count < CHECKSUM_FIELD ? INTEGER : INTEGER_WITH_STRAY_BYTES)
                        .matcher(fields[count])
                        .matches()) {
            count++;
        }
        if (count < Math.min(NUMERIC_FIELDS_END, fields.length) && !Character.isLetter(fields[count].charAt(0))) {
            throw new BadInputException("expected a whole number, but found " + Text.quote(fields[count]));
        }
        return count;
    }

    private static @Nullable Integer checksum(String field) {
        return INTEGER.matcher(field).matches() ? integer(field) : null;
    }

    private static int integer(String field) {
        return (int) Double.parseDouble(field);
    }

    double unitsPerCount() {
        return 1 / (gain == 0 ? DEFAULT_GAIN : gain);
    }

    WfdbFormat encoding() {
        return WfdbFormat.withCode(format)
                .orElseThrow(() -> new BadInputException(
                        format == 508 || format == 516 || format == 524
                                ? "signal format " + format + " (FLAC) is not supported; convert the record to"
                                        + " format 16, as with WFDB's xform"
                                : "signal format " + format + " is not supported; the supported ones are 8, 16, 24,"
                                        + " 32, 61, 80, 160, 212, 310 and 311"));
    }

    SignalChannel channel(double frameRateHz) {
        double step = Math.abs(unitsPerCount());
        double counts = WfdbFormat.withCode(format).map(WfdbFormat::largest).orElse(0.0) + Math.abs(baseline);
        return new SignalChannel(label, unit, frameRateHz * samplesPerFrame, step, counts * step);
    }
}
