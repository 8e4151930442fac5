package org.isoline.lab.scoring;

import java.util.List;

/**
 * How far one side's episodes are matched by the other's, after ANSI/AAMI EC57. With the experts' episodes first it gives
 * sensitivity, and with the found ones first positive predictivity.
 *
 * @param matched those of which the other side covers at least half, or a peak
 */
public record Coverage(int matched, int episodes, double coveredSeconds, double seconds) {
    /** The spans of each side must not overlap among themselves. */
    public static Coverage of(List<Span> episodes, List<Span> others) {
        int matched = 0;
        double covered = 0;
        for (Span episode : episodes) {
            double overlap = others.stream().mapToDouble(episode::overlap).sum();
            boolean peak =
                    episode.peaks().stream().anyMatch(time -> others.stream().anyMatch(other -> other.holds(time)));
            matched += overlap > 0 && (peak || overlap >= episode.seconds() / 2) ? 1 : 0;
            covered += overlap;
        }
        return new Coverage(
                matched,
                episodes.size(),
                covered,
                episodes.stream().mapToDouble(Span::seconds).sum());
    }
}
