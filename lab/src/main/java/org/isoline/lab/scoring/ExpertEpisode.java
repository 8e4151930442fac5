package org.isoline.lab.scoring;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.recording.annotation.Annotation;

/**
 * An episode as the experts of the European ST-T or the Long-Term ST Database marked it.
 *
 * @param signal the index of its lead in the header
 * @param microvolts at its peak; 0 if no peak is marked
 * @param cause ischemia or rate; axis shifts are not episodes
 */
public record ExpertEpisode(EpisodeKind kind, int signal, Span span, double microvolts, Cause cause) {
    /** As in {@code (ST0+}, {@code AST0+200} and {@code ST0+)}. Lower case and doubled signs mean other things. */
    private static final Pattern EUROPEAN =
            Pattern.compile("(?<part>[(A])?(?<name>ST|T)(?<signal>\\d)(?<sign>[-+])(?<size>\\d{0,6})\\)?");

    /** As in {@code (st0-100}, {@code ast0-150} and {@code st0-50)}, with {@code rtst} for a rate-related one. */
    private static final Pattern LONG_TERM =
            Pattern.compile("(?<part>[(a])?(?<name>rtst|st)(?<signal>\\d)(?<sign>[-+])(?<size>\\d{1,6})\\)?");

    /** In order of their start. One that is open at either end of the recording is closed there. */
    public static List<ExpertEpisode> european(List<Annotation> marks, double rateHz, double seconds) {
        return read(marks, rateHz, seconds, EUROPEAN);
    }

    public static List<ExpertEpisode> longTerm(List<Annotation> marks, double rateHz, double seconds) {
        return read(marks, rateHz, seconds, LONG_TERM);
    }

    private static List<ExpertEpisode> read(List<Annotation> marks, double rateHz, double seconds, Pattern notation) {
        Map<String, ExpertEpisode> open = new LinkedHashMap<>();
        List<ExpertEpisode> episodes = new ArrayList<>();
        for (Annotation mark : marks) {
            Matcher text = notation.matcher(mark.text().strip());
            if (!text.matches()) {
                continue;
            }
            // In Long-Term ST the sign belongs to the level, which may cross zero before the episode ends.
            String key =
                    text.group("name") + text.group("signal") + (notation.equals(EUROPEAN) ? text.group("sign") : "");
            double time = mark.sample() / rateHz;
            if (text.group("part") == null) {
                Optional.ofNullable(open.remove(key)).ifPresent(episode -> episodes.add(episode.endingAt(time)));
            } else if (text.group("part").equals("(")) {
                open.putIfAbsent(key, opening(text, time, seconds));
            } else {
                double size = Double.parseDouble(text.group("sign") + "0" + text.group("size"));
                open.put(key, open.getOrDefault(key, opening(text, 0, seconds)).peakingAt(time, size));
            }
        }
        episodes.addAll(open.values());
        return episodes.stream()
                .filter(episode -> episode.span.start() < seconds)
                .sorted(Comparator.comparingDouble(episode -> episode.span.start()))
                .toList();
    }

    private static ExpertEpisode opening(Matcher text, double start, double latestEnd) {
        return new ExpertEpisode(
                text.group("name").equals("T") ? EpisodeKind.T : EpisodeKind.ST,
                Integer.parseInt(text.group("signal")),
                new Span(start, latestEnd, List.of()),
                0,
                text.group("name").equals("rtst") ? Cause.RATE : Cause.ISCHEMIA);
    }

    private ExpertEpisode peakingAt(double time, double size) {
        List<Double> peaks =
                Stream.concat(span.peaks().stream(), Stream.of(time)).toList();
        return new ExpertEpisode(
                kind,
                signal,
                new Span(span.start(), span.end(), peaks),
                Math.abs(size) > Math.abs(microvolts) ? size : microvolts,
                cause);
    }

    private ExpertEpisode endingAt(double time) {
        return new ExpertEpisode(
                kind, signal, new Span(span.start(), Math.min(time, span.end()), span.peaks()), microvolts, cause);
    }
}
