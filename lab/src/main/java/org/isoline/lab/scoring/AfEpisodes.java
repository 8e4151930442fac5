package org.isoline.lab.scoring;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.rhythm.Rhythm;
import org.isoline.ecg.rhythm.RhythmEpisode;
import org.isoline.ecg.rhythm.RhythmStatus;
import org.isoline.ecg.safety.rhythm.atrial.AfDetector;
import org.isoline.ecg.safety.rhythm.atrial.AfModel;
import org.isoline.ecg.safety.rhythm.atrial.AtrialBeat;
import org.isoline.recording.annotation.Annotation;

/** The stretches of atrial fibrillation that were found, and how they compare with the experts'. */
public final class AfEpisodes {
    /** The MIT-BIH Atrial Fibrillation Database's, which its annotation files do not state. */
    public static final double AFDB_RATE_HZ = 250;

    private static final String NAME = RhythmStatus.nameOf(Rhythm.BEATING, AtrialRhythm.FIBRILLATION, false);

    /** In seconds. Time that the experts call flutter, or leave unmarked, is in none of them. */
    public record Overlap(double shared, double marked, double found) {}

    private AfEpisodes() {}

    /** Those among a recording's closed rhythms. */
    public static List<Span> of(List<RhythmEpisode> rhythms) {
        return rhythms.stream()
                .filter(each -> each.rhythm().equals(NAME))
                .map(each ->
                        new Span(each.startMicros() / 1e6, Objects.requireNonNull(each.endMicros()) / 1e6, List.of()))
                .toList();
    }

    /** Those that the engine's detector finds in these beats, in a recording of this length. */
    public static List<Span> replay(List<AtrialBeat> beats, AfModel model, double seconds) {
        List<Span> spans = new ArrayList<>();
        AfDetector detector = new AfDetector(model);
        boolean open = false;
        for (int i = 0; i <= beats.size(); i++) {
            if (i < beats.size()) {
                detector.add(beats.get(i));
            } else {
                detector.conclude();
            }
            if (detector.fibrillating() != open) {
                open = !open;
                double time = detector.sinceMicros() / 1e6;
                spans.add(
                        open
                                ? new Span(time, seconds, List.of())
                                : new Span(spans.remove(spans.size() - 1).start(), time, List.of()));
            }
        }
        return spans;
    }

    /** Beats of which only the times are known. All count as conducted. */
    public static List<AtrialBeat> beatsAt(List<Annotation> marks, double rateHz) {
        List<AtrialBeat> beats = new ArrayList<>();
        AtrialBeat.Clarity unknown = new AtrialBeat.Clarity(0, 0, 0);
        double last = Double.NEGATIVE_INFINITY;
        for (Annotation mark : marks) {
            double time = mark.sample() / rateHz;
            boolean near = time > last && time - last <= TypedBeat.REACH_SECONDS;
            float before = near ? (float) StrictMath.log(time - last) : Float.NaN;
            beats.add(new AtrialBeat(
                    Math.round(time * 1e6), before, Float.NaN, true, true, AtrialBeat.PWave.NONE, unknown));
            last = time;
        }
        return beats;
    }

    public static Overlap overlap(List<ExpertRhythm> rhythms, List<Span> found) {
        double shared = 0;
        double marked = 0;
        double called = 0;
        for (ExpertRhythm rhythm : rhythms) {
            double covered = found.stream().mapToDouble(rhythm.span()::overlap).sum();
            called += rhythm.name().equals(ExpertRhythm.ATRIAL_FLUTTER) ? 0 : covered;
            if (rhythm.name().equals(ExpertRhythm.ATRIAL_FIBRILLATION)) {
                shared += covered;
                marked += rhythm.span().seconds();
            }
        }
        return new Overlap(shared, marked, called);
    }

    /** Whether they make up half of a recording, which then counts as one of fibrillation. */
    public static boolean fillHalf(List<Span> found, double seconds) {
        return 2 * found.stream().mapToDouble(Span::seconds).sum() >= seconds;
    }
}
