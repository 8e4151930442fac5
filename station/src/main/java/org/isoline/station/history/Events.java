package org.isoline.station.history;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.isoline.kafka.history.TopicRead;
import org.isoline.schemas.alarm.AlarmJson;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.EpisodeRecord;
import org.isoline.schemas.avro.FindingRecord;
import org.isoline.schemas.topic.Topics;
import org.isoline.station.json.ApiJson;

/** What happened in a stay: its alarms with their pages, its episodes and its findings. */
final class Events {
    /** Of each list, the newest so many are kept. */
    private static final int MOST = 500;

    /** Models repeat themselves, so few findings of each kind say it all. */
    private static final int FINDINGS_PER_KIND = 20;

    private Events() {}

    static ObjectNode read(TopicRead reading, String stay, Instant since) {
        ObjectNode json = ApiJson.object();
        json.set("alarms", ApiJson.array(alarms(reading, stay, since)));
        Map<String, EpisodeRecord> episodes = new LinkedHashMap<>();
        reading.of(Topics.EPISODES, stay)
                .each(since, found -> keep(episodes, found.value().getEpisodeId(), found.value()));
        json.set("episodes", ApiJson.array(episodes.values()));
        json.set("findings", ApiJson.array(findings(reading, stay, since)));
        return json;
    }

    private static Collection<ObjectNode> alarms(TopicRead reading, String stay, Instant since) {
        Map<String, ObjectNode> alarms = new LinkedHashMap<>();
        reading.of(Topics.ALARMS, stay).each(since, found -> {
            AlarmRecord event = found.value();
            ObjectNode alarm = alarms.getOrDefault(event.getAlarmId(), unheard(event));
            alarm.setAll(
                    AlarmJson.of(event).put("decidedAt", event.getDecidedAt().toString()));
            append(
                    alarm.withArrayProperty("timeline"),
                    ApiJson.object()
                            .put("event", event.getEvent())
                            .put("sequence", event.getSequence())
                            .put("durationSeconds", event.getDurationSeconds())
                            .put("endedAt", Objects.toString(event.getEndedAt(), null))
                            .put("at", event.getAt().toString())
                            .put("decidedAt", event.getDecidedAt().toString())
                            .put("priority", event.getPriority().name())
                            .put("summary", event.getSummary())
                            .put("actedBy", event.getActedBy()));
            keep(alarms, event.getAlarmId(), alarm);
        });
        reading.of(Topics.DELIVERIES, stay).each(since, found -> {
            ObjectNode alarm = alarms.get(found.value().getAlarmId());
            if (alarm != null) {
                append(alarm.withArrayProperty("pages"), ApiJson.of(found.value()));
            }
        });
        return alarms.values();
    }

    private static ObjectNode unheard(AlarmRecord first) {
        ObjectNode alarm = ApiJson.object().put("raisedAt", first.getDecidedAt().toString());
        alarm.putArray("pages");
        return alarm;
    }

    private static List<FindingRecord> findings(TopicRead reading, String stay, Instant since) {
        Map<String, Deque<FindingRecord>> byKind = new TreeMap<>();
        reading.of(Topics.FINDINGS, stay).each(since, found -> {
            Deque<FindingRecord> newest = byKind.computeIfAbsent(found.value().getKind(), kind -> new ArrayDeque<>());
            newest.add(found.value());
            if (newest.size() > FINDINGS_PER_KIND) {
                newest.remove();
            }
        });
        return byKind.values().stream()
                .flatMap(Deque::stream)
                .sorted(Comparator.comparingLong(FindingRecord::getAtMicros))
                .toList();
    }

    private static <V> void keep(Map<String, V> newest, String id, V value) {
        newest.put(id, value);
        if (newest.size() > MOST) {
            newest.remove(newest.keySet().iterator().next());
        }
    }

    /** The first entry says how it began, so the second is the one to go. */
    private static void append(ArrayNode list, ObjectNode entry) {
        if (list.add(entry).size() > MOST) {
            list.remove(1);
        }
    }
}
