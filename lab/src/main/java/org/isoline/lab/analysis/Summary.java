package org.isoline.lab.analysis;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.lab.report.Durations;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a recording once it has been analysed, but for its beats and trend.
 *
 * @param recordedSeconds the time in which at least one lead has samples
 * @param leads those that were recorded; episodes and trends may also name leads derived from them
 * @param episodes of single leads, in order of their start
 * @param alarms every event of every alarm
 * @param twelveLead the last reading; null without the eight independent leads
 * @param notes what the user should know about how the file was read
 */
public record Summary(
        String name,
        double seconds,
        double recordedSeconds,
        List<String> leads,
        long beats,
        List<Episode> episodes,
        List<AlarmEvent> alarms,
        @Nullable TwelveLeadResult twelveLead,
        List<String> notes) {

    /** The first event of each alarm. */
    public List<AlarmEvent> raised() {
        return alarms.stream()
                .filter(event -> event.kind() == AlarmEvent.Kind.RAISED)
                .toList();
    }

    /** The last event of each alarm, by its id. */
    Map<String, AlarmEvent> latestEvents() {
        return alarms.stream()
                .collect(Collectors.toMap(AlarmEvent::alarmId, event -> event, (earlier, later) -> later));
    }

    public String inOneLine() {
        return name + ": " + Durations.words(seconds) + " of " + String.join(", ", leads) + "; "
                + counted(beats, "beat") + ", " + counted(episodes.size(), "episode") + ", "
                + counted(raised().size(), "alarm");
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
