package org.isoline.alerting.channel;

import java.net.URI;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Page;
import org.isoline.schemas.avro.PageKind;
import org.jspecify.annotations.Nullable;

/**
 * A page with all that is added as it is sent.
 *
 * @param patient present only for a receiver that is configured to be told
 * @param zone the hospital's, for times that people read
 */
public record OutgoingPage(
        Page page, Optional<Identity> patient, Optional<URI> stationLink, Optional<URI> acknowledgeLink, ZoneId zone) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM HH:mm:ss z", Locale.ENGLISH);
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]+");

    public AlarmRecord alarm() {
        return page.getAlarm();
    }

    /** One line that says what happened, the most urgent word first. */
    public String headline() {
        AlarmRecord alarm = alarm();
        String by = alarm.getActedBy() == null ? "" : " by " + alarm.getActedBy();
        String lead = switch (page.getKind()) {
            case SOUND, REFRESH -> alarm.getPriority().name();
            case UPDATE -> "Update";
            case QUIET -> (alarm.getState().equals("paused") ? "Paused" : "Acknowledged") + by;
            case END -> "Cleared";
        };
        List<String> remarks = new ArrayList<>();
        if (page.getKind() == PageKind.SOUND) {
            if (page.getTier() > 1) {
                remarks.add("unanswered, tier " + page.getTier());
            }
            if (page.getFallbackFor() != null) {
                remarks.add(page.getFallbackFor() + " was not reached");
            }
            if (alarm.getLate()) {
                remarks.add("late, began " + time(alarm.getOnset()));
            }
        }
        return oneLine(
                lead + " - " + alarm.getSummary() + (remarks.isEmpty() ? "" : " (" + String.join("; ", remarks) + ")"));
    }

    /** What else is known, a label and a line for each fact, with the links first as text messages get cut. */
    public Map<String, String> facts() {
        AlarmRecord alarm = alarm();
        Map<String, String> facts = new LinkedHashMap<>();
        acknowledgeLink.ifPresent(link -> facts.put("Acknowledge", link.toString()));
        stationLink.ifPresent(link -> facts.put("Station", link.toString()));
        patient.ifPresent(who -> {
            facts.put("Patient", who.name());
            facts.put("Record number", who.recordNumber());
        });
        facts.put("Ward", alarm.getWard());
        facts.put("Began", time(alarm.getOnset()));
        facts.put("Ended", alarm.getEndedAt() == null ? "" : time(alarm.getEndedAt()));
        facts.put("Leads", String.join(", ", alarm.getLeads()));
        facts.put("Reciprocal leads", String.join(", ", alarm.getReciprocalLeads()));
        facts.put("Deviation", rounded(alarm.getMicrovolts(), " µV"));
        facts.put("Territory", Objects.toString(alarm.getTerritory(), ""));
        facts.put("Heart rate", rounded(alarm.getHeartRate(), " a minute"));
        facts.put("Signal", Objects.toString(alarm.getSignalQuality(), ""));
        facts.put("Rule", alarm.getRule());
        facts.put("Notes", String.join("; ", alarm.getNotes()));
        facts.replaceAll((label, text) -> oneLine(text));
        facts.values().removeIf(String::isBlank);
        return facts;
    }

    /** Text from a device or a person, unable to begin a new line or header, or to steer a terminal. */
    public static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ");
    }

    /** At most this many characters, never ending in half of one. */
    public static String cut(String text, int characters) {
        if (text.length() <= characters) {
            return text;
        }
        int end = characters - 1;
        return text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "…";
    }

    private String time(Instant instant) {
        return TIME.format(instant.atZone(zone));
    }

    private static String rounded(@Nullable Float value, String unit) {
        return value == null || !Float.isFinite(value) ? "" : Math.round(value) + unit;
    }
}
