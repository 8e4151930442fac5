package org.isoline.station.handover;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.isoline.schemas.alarm.AlarmJson;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.Command;
import org.isoline.schemas.avro.CommandKind;
import org.isoline.schemas.avro.HourSummary;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.StayStatus;
import org.isoline.station.json.ApiJson;
import org.jspecify.annotations.Nullable;

/** One stay over the hours of a hand-over. Give it each topic's records in order. */
final class Shift {
    private static final Set<CommandKind> CHANGES =
            Set.of(CommandKind.SET_LIMITS, CommandKind.STANDBY, CommandKind.RESUME, CommandKind.RELEARN);

    private final String stay;
    private final Instant from;
    private final Instant to;
    private final Map<String, ObjectNode> alarms = new LinkedHashMap<>();
    private final NavigableMap<Instant, HourSummary> hours = new TreeMap<>();
    private final List<Command> changes = new ArrayList<>();
    private String bed = "";
    private String ward = "";
    private @Nullable Patient patient;
    private @Nullable StayStatus status;

    Shift(String stay, Instant from, Instant to) {
        this.stay = stay;
        this.from = from;
        this.to = to;
    }

    String ward() {
        return ward;
    }

    void place(Patient known, @Nullable StayStatus monitored) {
        patient = known;
        status = monitored;
        bed = monitored == null ? known.getBed() : monitored.getBed();
        // An admission need not name the ward that the signal and its alarms do.
        String named = monitored == null ? known.getWard() : monitored.getWard();
        ward = named.isEmpty() ? ward : named;
    }

    void addOpen(AlarmRecord alarm) {
        if (alarm.getDecidedAt().isBefore(from)) {
            add(alarm);
        }
    }

    void add(AlarmRecord event) {
        bed = event.getBed();
        ward = event.getWard();
        ObjectNode alarm = alarms.computeIfAbsent(
                event.getAlarmId(),
                id -> ApiJson.object()
                        .put("raisedAt", event.getDecidedAt().toString())
                        .putNull("answeredBy")
                        .putNull("answeredAt"));
        alarm.setAll(AlarmJson.of(event).put("decidedAt", event.getDecidedAt().toString()));
        if (event.getEvent().equals("escalated")) {
            // An answer to the milder alarm was no answer to this.
            alarm.putNull("answeredBy").putNull("answeredAt");
        } else if (event.getEvent().equals("acknowledged")
                && alarm.path("answeredBy").isNull()) {
            alarm.put("answeredBy", event.getActedBy())
                    .put("answeredAt", event.getDecidedAt().toString());
        }
    }

    void add(HourSummary hour) {
        hours.put(hour.getHour(), hour);
    }

    void add(Command command) {
        if (CHANGES.contains(command.getKind()) && command.getIssuedAt().isAfter(from)) {
            changes.add(command);
        }
    }

    ObjectNode toJson() {
        ObjectNode json = ApiJson.object()
                .put("stay", stay)
                .put("bed", bed)
                .put("ward", ward)
                .put("from", from.toString())
                .put("to", to.toString());
        json.set("patient", ApiJson.value(patient));
        json.set("status", ApiJson.value(status));
        json.set("alarms", ApiJson.array(alarms.values()));
        json.set(
                "changes",
                ApiJson.array(changes.stream()
                        .sorted(Comparator.comparing(Command::getIssuedAt))
                        .toList()));
        json.set("totals", ApiJson.value(hours.isEmpty() ? null : totals()));
        json.set("hours", ApiJson.array(hours.values()));
        return json;
    }

    private ObjectNode totals() {
        Map<String, Double> rhythms = new TreeMap<>();
        hours.values()
                .forEach(hour -> hour.getRhythmSeconds()
                        .forEach((rhythm, seconds) -> rhythms.merge(rhythm, seconds, Double::sum)));
        return ApiJson.object()
                .put("watchedSeconds", sum(HourSummary::getWatchedSeconds))
                .put("unwatchedSeconds", sum(HourSummary::getUnwatchedSeconds) + secondsSilent())
                .put("stWatchedSeconds", sum(HourSummary::getStWatchedSeconds))
                .put("ischemiaSeconds", sum(HourSummary::getIschemiaSeconds))
                .put("beats", (long) sum(HourSummary::getBeats))
                .put("ventricularBeats", (long) sum(HourSummary::getVentricularBeats))
                .put("supraventricularBeats", (long) sum(HourSummary::getSupraventricularBeats))
                .put(
                        "lowestHeartRate",
                        rates(HourSummary::getLowestHeartRate)
                                .min(Float::compare)
                                .orElse(null))
                .put(
                        "highestHeartRate",
                        rates(HourSummary::getHighestHeartRate)
                                .max(Float::compare)
                                .orElse(null))
                .set("rhythmSeconds", ApiJson.value(rhythms));
    }

    /** A silence that goes on is in no summary yet. It lasts until now, or until the stay ended. */
    private long secondsSilent() {
        Instant end = status != null
                ? to
                : Optional.ofNullable(patient).map(Patient::getEndedAt).orElse(from);
        return hours.values().stream()
                .flatMap(hour -> Stream.ofNullable(hour.getSilentSince()))
                .max(Comparator.naturalOrder())
                .map(since -> Math.max(
                        0,
                        Duration.between(since.isAfter(from) ? since : from, end)
                                .toSeconds()))
                .orElse(0L);
    }

    private double sum(ToDoubleFunction<HourSummary> figure) {
        return hours.values().stream().mapToDouble(figure).sum();
    }

    private Stream<Float> rates(Function<HourSummary, @Nullable Float> rate) {
        return hours.values().stream().flatMap(hour -> Stream.ofNullable(rate.apply(hour)));
    }
}
