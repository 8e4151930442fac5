package org.isoline.alerting.hl7;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.schemas.avro.Page;

/**
 * IHE PCD-05 Report Alert Status: an {@code ORA^R41} in which an alert manager tells how a page has fared.
 *
 * @param alertIds the ids by which it may name the message that it is about, the most exact first
 * @param acceptedBy present if someone has accepted the alert, though perhaps without a name
 */
public record StatusReport(
        String controlId, boolean isStatusReport, List<String> alertIds, Optional<String> acceptedBy) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyyMMddHHmmssZ", Locale.ROOT);

    public static StatusReport parse(String message) {
        int start = message.indexOf("MSH");
        if (start < 0 || message.length() < start + 5) {
            return new StatusReport("", false, List.of(), Optional.empty());
        }
        String field = Pattern.quote(message.substring(start + 3, start + 4));
        String component = Pattern.quote(message.substring(start + 4, start + 5));
        List<Segment> segments = message.substring(start)
                .lines()
                .map(line -> new Segment(List.of(line.split(field, -1)), component))
                .toList();
        // MSH-1 is the separator itself, so that segment's fields come one place early.
        Segment header = segments.get(0);
        List<String> alertIds = Stream.of(
                        first(segments, "MSA", 2, 1), first(segments, "OBR", 3, 1), first(segments, "OBR", 29, 2))
                .map(id -> id.replaceFirst("&.*", ""))
                .filter(id -> !id.isEmpty())
                .toList();
        Optional<String> acceptedBy = segments.stream()
                .filter(segment -> segment.at(0, 1).equals("PRT")
                        && Stream.of(segment.at(3, 1), segment.at(3, 2)).anyMatch("ACCEPTED"::equalsIgnoreCase))
                .map(StatusReport::personOf)
                .findFirst();
        return new StatusReport(header.at(9, 1), header.at(8, 1).equals("ORA"), alertIds, acceptedBy);
    }

    private record Segment(List<String> fields, String separator) {
        String at(int field, int component) {
            String[] components = (field < fields.size() ? fields.get(field) : "").split(separator, -1);
            return component <= components.length ? components[component - 1].strip() : "";
        }
    }

    private static String first(List<Segment> segments, String name, int field, int component) {
        return segments.stream()
                .filter(segment -> segment.at(0, 1).equals(name))
                .map(segment -> segment.at(field, component))
                .findFirst()
                .orElse("");
    }

    /** PRT-5's given and family name, or else its id, or else the device in PRT-10. */
    private static String personOf(Segment participation) {
        String name = (participation.at(5, 3) + " " + participation.at(5, 2).replaceFirst("&.*", "")).strip();
        return Stream.of(name, participation.at(5, 1), participation.at(10, 1))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("")
                .replace("\\F\\", "|")
                .replace("\\S\\", "^")
                .replace("\\T\\", "&")
                .replace("\\R\\", "~")
                .replace("\\E\\", "\\");
    }

    /** For each id, whether a page has it. {@link AlertReport} gives the first page the alarm's id. */
    public List<Predicate<Page>> subjects() {
        return alertIds.stream()
                .<Predicate<Page>>map(id -> page -> id.equals(page.getPageId())
                        || (page.getNumber() == 1 && id.equals(page.getAlarm().getAlarmId())))
                .toList();
    }

    /** The commit acknowledgement, with one of {@code CA}, {@code CE} and {@code CR}. */
    public String acknowledgement(String code, String reason, Instant now) {
        return "MSH|^~\\&|ISOLINE||||%s||ACK^R41^ACK|%s|P|2.6\rMSA|%s|%s|%s\r"
                .formatted(
                        TIME.format(now.atOffset(ZoneOffset.UTC)),
                        UUID.randomUUID(),
                        code,
                        controlId.replace("|", "\\F\\"),
                        reason);
    }
}
