package org.isoline.lab.scoring;

import java.util.ArrayList;
import java.util.List;
import org.isoline.recording.annotation.Annotation;

/**
 * A stretch of one rhythm, as the experts marked it.
 *
 * @param name in WFDB's notation, without its bracket
 */
public record ExpertRhythm(String name, Span span) {
    public static final String ATRIAL_FIBRILLATION = "AFIB";
    public static final String ATRIAL_FLUTTER = "AFL";

    /** One for each rhythm mark, and for each stretch that ventricular fibrillation's own marks begin or end. */
    public static List<ExpertRhythm> of(List<Annotation> marks, double rateHz, double seconds) {
        List<Annotation> changes =
                marks.stream().filter(mark -> !nameOf(mark).isEmpty()).toList();
        List<ExpertRhythm> rhythms = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            double end = i + 1 < changes.size() ? changes.get(i + 1).sample() / rateHz : seconds;
            rhythms.add(new ExpertRhythm(
                    nameOf(changes.get(i)), new Span(changes.get(i).sample() / rateHz, end, List.of())));
        }
        return rhythms;
    }

    private static String nameOf(Annotation mark) {
        return switch (mark.code()) {
            case Annotation.FIBRILLATION_ON -> "VF";
            case Annotation.FIBRILLATION_OFF -> "N";
            case Annotation.RHYTHM -> mark.text().replaceFirst("^\\(+", "").strip();
            default -> "";
        };
    }

    /** Empty outside every stretch. */
    public static String at(List<ExpertRhythm> rhythms, double time) {
        for (ExpertRhythm rhythm : rhythms) {
            if (rhythm.span.holds(time)) {
                return rhythm.name;
            }
        }
        return "";
    }
}
