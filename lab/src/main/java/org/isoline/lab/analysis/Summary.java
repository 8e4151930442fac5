package org.isoline.lab.analysis;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isoline.ecg.alarm.AlarmEvent;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.infarction.FewLeadsResult;
import org.isoline.ecg.infarction.TwelveLeadResult;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.lab.report.Durations;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a recording once it has been analysed, but for its beats and trend.
 *
 * @param recordedSeconds the time in which at least one lead has samples
 * @param leads those that were recorded; episodes and trends may also name leads derived from them
 * @param episodes of single leads, in order of their start
 * @param rhythms closed, and in order
 * @param alarms every event of every alarm
 * @param twelveLead the last reading; null without the eight independent leads
 * @param fewLeads the last reading of a recording with some standard leads, but not those eight
 * @param resting null unless the recording is too short for the ST alarms, and has beats to average
 * @param notes what the user should know about how the file was read
 */
public record Summary(
        String name,
        double seconds,
        double recordedSeconds,
        List<String> leads,
        long beats,
        List<Episode> episodes,
        List<RhythmEpisode> rhythms,
        List<AlarmEvent> alarms,
        @Nullable TwelveLeadResult twelveLead,
        @Nullable FewLeadsResult fewLeads,
        @Nullable RestingReading resting,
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
                + counted(raised().size(), "alarm")
                + (resting == null ? "" : " (too short for the ST alarms); " + resting.verdict());
    }

    /** The one line, and under it a short recording's reading. */
    public List<String> lines() {
        if (resting == null) {
            return List.of(inOneLine());
        }
        Stream<String> reading = Stream.of(
                        Stream.of(resting.intervals()),
                        resting.levels().markdown().lines(),
                        resting.signs().stream().map(Summary::sentence),
                        modelFinding().stream())
                .flatMap(lines -> lines);
        return Stream.concat(Stream.of(inOneLine()), reading.map(line -> "  " + line))
                .toList();
    }

    Optional<String> modelFinding() {
        if (twelveLead != null) {
            return Optional.of(finding(
                    "Twelve-lead model",
                    twelveLead.infarction(),
                    twelveLead.infarction() >= 0.5 ? " (" + twelveLead.site().label() + ")" : "",
                    twelveLead.stTChange()));
        }
        return Optional.ofNullable(fewLeads)
                .map(few -> finding(
                        "Model, from " + String.join(", ", few.leads()) + " only",
                        few.infarction(),
                        "",
                        few.stTChange()));
    }

    private static String finding(String model, double infarction, String site, double stTChange) {
        return String.format(
                Locale.ROOT,
                "%s: infarction of any age %.0f%%%s, ST or T abnormality %.0f%%",
                model,
                100 * infarction,
                site,
                100 * stTChange);
    }

    static String sentence(String words) {
        return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
