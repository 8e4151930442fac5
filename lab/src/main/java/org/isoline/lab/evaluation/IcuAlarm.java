package org.isoline.lab.evaluation;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.isoline.ecg.alarm.Condition;
import org.isoline.platform.input.BadInputException;

/**
 * A bedside monitor's alarm and the experts' verdict on it, from the comments of a header of the 2015 Challenge.
 *
 * @param genuine whether the experts found it true
 */
record IcuAlarm(Kind kind, boolean genuine) {
    private static final int MOST_HEADER_BYTES = 1 << 16;

    /** The Challenge's five alarms, under its names. */
    enum Kind {
        ASYSTOLE,
        BRADYCARDIA,
        TACHYCARDIA,
        VENTRICULAR_TACHYCARDIA,
        VENTRICULAR_FLUTTER_FIB;

        /** What Isoline may say in its place. */
        Set<Condition> conditions() {
            return switch (this) {
                case ASYSTOLE -> Set.of(Condition.ASYSTOLE, Condition.LONG_PAUSE);
                case BRADYCARDIA -> Set.of(Condition.HEART_RATE_LOW, Condition.ASYSTOLE);
                case TACHYCARDIA -> Set.of(Condition.HEART_RATE_HIGH, Condition.VENTRICULAR_RHYTHM);
                case VENTRICULAR_TACHYCARDIA, VENTRICULAR_FLUTTER_FIB -> Set.of(Condition.VENTRICULAR_RHYTHM);
            };
        }

        boolean arrest() {
            return this == ASYSTOLE || this == VENTRICULAR_FLUTTER_FIB;
        }
    }

    /** Empty if the header lacks either comment. */
    static Optional<IcuAlarm> of(Path header) {
        List<String> comments;
        try (var in = Files.newInputStream(header)) {
            comments = new String(in.readNBytes(MOST_HEADER_BYTES), StandardCharsets.ISO_8859_1)
                    .lines()
                    .map(String::strip)
                    .filter(line -> line.startsWith("#"))
                    .map(line -> line.substring(1).strip().toUpperCase(Locale.ROOT))
                    .toList();
        } catch (IOException failure) {
            throw new BadInputException(header + " cannot be read (" + failure + ")", failure);
        }
        boolean genuine = comments.contains("TRUE ALARM");
        return Arrays.stream(Kind.values())
                .filter(kind -> comments.contains(kind.name()) && genuine != comments.contains("FALSE ALARM"))
                .findFirst()
                .map(kind -> new IcuAlarm(kind, genuine));
    }
}
