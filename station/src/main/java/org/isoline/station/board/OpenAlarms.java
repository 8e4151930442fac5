package org.isoline.station.board;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.isoline.schemas.alarm.AlarmJson;
import org.isoline.schemas.avro.AlarmRecord;
import org.isoline.schemas.avro.DeliveryRecord;
import org.isoline.station.json.ApiJson;
import org.jspecify.annotations.Nullable;

/** The alarms that have not cleared, each with how its pages have fared. Thread-safe. */
public final class OpenAlarms {
    /** Pages and alarms are read in no common order, so some of each are kept for alarms that are not open. */
    private static final int REMEMBERED = 10_000;

    /** The events that call someone. News of the others, delivered or not, must not hide how the call fared. */
    private static final Set<String> CALLING = Set.of("raised", "escalated");

    private static final Comparator<AlarmRecord> MOST_URGENT_FIRST = Comparator.comparing(
                    (AlarmRecord alarm) -> alarm.getEndedAt() == null)
            .thenComparing(alarm -> alarm.getArrest() && alarm.getEndedAt() == null)
            .thenComparing(AlarmRecord::getPriority)
            .reversed()
            .thenComparing(AlarmRecord::getOnset);

    private final Map<String, Entry> open = new HashMap<>();
    private final Map<String, Entry> others = new LinkedHashMap<>();
    private final MirroredObjects feed = new MirroredObjects();

    private static final class Entry {
        final Map<String, DeliveryRecord> latestByReceiver = new TreeMap<>();

        @Nullable
        AlarmRecord alarm;

        @Nullable
        Instant raisedAt;
    }

    OpenAlarms() {}

    public MirroredObjects feed() {
        return feed;
    }

    /** An open alarm, or one that cleared lately. */
    public synchronized Optional<AlarmRecord> find(String alarmId) {
        Entry entry = open.getOrDefault(alarmId, others.get(alarmId));
        return Optional.ofNullable(entry == null ? null : entry.alarm);
    }

    public synchronized List<AlarmRecord> all() {
        return open.values().stream()
                .map(entry -> Objects.requireNonNull(entry.alarm))
                .toList();
    }

    public static boolean hasCleared(AlarmRecord alarm) {
        return alarm.getState().equals("cleared");
    }

    synchronized ArrayNode toJson() {
        return ApiJson.array(open.values().stream()
                .sorted(Comparator.comparing(entry -> Objects.requireNonNull(entry.alarm), MOST_URGENT_FIRST))
                .map(OpenAlarms::toJson)
                .toList());
    }

    synchronized void onAlarm(AlarmRecord alarm, boolean shown) {
        Entry entry = take(alarm.getAlarmId());
        entry.alarm = alarm;
        if (entry.raisedAt == null) {
            entry.raisedAt = alarm.getDecidedAt();
        }
        file(alarm.getAlarmId(), entry, shown);
    }

    synchronized void onDelivery(DeliveryRecord delivery, boolean shown) {
        if (!CALLING.contains(delivery.getEvent())) {
            return;
        }
        Entry entry = take(delivery.getAlarmId());
        entry.latestByReceiver.put(delivery.getReceiver(), delivery);
        file(delivery.getAlarmId(), entry, shown);
    }

    /** Puts every open alarm on the feed. While old records are read, none is, which saves building its JSON. */
    synchronized void showAll() {
        open.forEach((alarmId, entry) -> feed.put(alarmId, toJson(entry)));
    }

    private Entry take(String alarmId) {
        Entry entry = open.containsKey(alarmId) ? open.remove(alarmId) : others.remove(alarmId);
        return entry == null ? new Entry() : entry;
    }

    private void file(String alarmId, Entry entry, boolean shown) {
        if (entry.alarm == null || hasCleared(entry.alarm)) {
            others.put(alarmId, entry);
            if (others.size() > REMEMBERED) {
                others.remove(others.keySet().iterator().next());
            }
            feed.remove(alarmId);
        } else {
            open.put(alarmId, entry);
            if (shown) {
                feed.put(alarmId, toJson(entry));
            }
        }
    }

    private static ObjectNode toJson(Entry entry) {
        return AlarmJson.of(Objects.requireNonNull(entry.alarm))
                .put("raisedAt", String.valueOf(entry.raisedAt))
                .put("decidedAt", entry.alarm.getDecidedAt().toString())
                .set("pages", ApiJson.array(entry.latestByReceiver.values()));
    }
}
