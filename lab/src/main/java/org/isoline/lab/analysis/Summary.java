package org.isoline.lab.analysis;

import java.util.List;
import org.isoline.ecg.episode.Episode;
import org.isoline.lab.report.Durations;

/**
 * What is known of a recording once it has been analysed, but for its beats and trend.
 *
 * @param leads those that were recorded; episodes and trends may also name leads derived from them
 * @param episodes of single leads, in order of their start
 * @param notes what the user should know about how the file was read
 */
public record Summary(
        String name, double seconds, List<String> leads, long beats, List<Episode> episodes, List<String> notes) {

    public String inOneLine() {
        return name + ": " + Durations.words(seconds) + " of " + String.join(", ", leads) + "; " + beats + " beats, "
                + episodes.size() + " episodes";
    }
}
