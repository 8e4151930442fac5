package org.isoline.ingest.hl7;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isoline.ingest.hl7.Hl7Message.Segment;
import org.isoline.ingest.message.PatientDetails;
import org.isoline.schemas.avro.Sex;
import org.jspecify.annotations.Nullable;

/** What a PID segment says. */
final class Person {
    private static final int DATE_LENGTH = 8;

    private Person() {}

    /** From a list of identifiers: the one of type MR, else the first. */
    static String recordNumber(Segment segment, int field) {
        return IntStream.range(0, segment.repetitions(field))
                .filter(each -> segment.get(field, each, 5).equals("MR"))
                .mapToObj(each -> segment.get(field, each, 1))
                .findFirst()
                .orElseGet(() -> segment.get(field));
    }

    static PatientDetails details(Segment pid, LocalDate today) {
        String name = Stream.of(pid.get(5, 1), pid.get(5, 2))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        Sex sex = switch (pid.get(8).toUpperCase(Locale.ROOT)) {
            case "" -> null;
            case "F" -> Sex.FEMALE;
            case "M" -> Sex.MALE;
            default -> Sex.UNKNOWN;
        };
        return PatientDetails.ofPerson(name, ageYears(pid.get(7), today), sex);
    }

    /** Unidentified patients are given dates such as 18000101 or 00000000, which must not stop their admission. */
    private static @Nullable Integer ageYears(String born, LocalDate today) {
        try {
            String date =
                    (born.length() < DATE_LENGTH ? born + "0701".substring(Math.max(0, born.length() - 4)) : born);
            LocalDate birthday = LocalDate.parse(
                    date.substring(0, Math.min(DATE_LENGTH, date.length())), DateTimeFormatter.BASIC_ISO_DATE);
            int years = Period.between(birthday, today).getYears();
            return birthday.isAfter(today) || years > PatientDetails.MAX_AGE_YEARS ? null : years;
        } catch (DateTimeException unusable) {
            return null;
        }
    }
}
