package org.isoline.lab.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.isoline.ecg.alarm.Condition;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.st.Beat;
import org.isoline.lab.analysis.Result;
import org.isoline.lab.scoring.BeatPairs;
import org.isoline.lab.scoring.Span;
import org.isoline.recording.annotation.Annotation;

/** QRS detection and beat typing by EC57, and life-threatening alarms that the experts' marks do not support. */
final class BeatCheck implements Check {
    private static final double PAUSE_SECONDS = 3.5;
    private static final double NONE = Double.NaN;
    private static final int RUN_BEATS = 3;
    private static final double ALARM_REACH_SECONDS = 15;

    enum Key {
        QRS_SENSITIVITY,
        QRS_PREDICTIVITY,
        V_SENSITIVITY,
        V_PREDICTIVITY,
        S_SENSITIVITY,
        S_PREDICTIVITY,
        FALSE_ALARMS
    }

    private final boolean ectopy;

    BeatCheck() {
        this(false);
    }

    private BeatCheck(boolean ectopy) {
        this.ectopy = ectopy;
    }

    /** With the targets of the Supraventricular Arrhythmia Database. */
    static BeatCheck forEctopy() {
        return new BeatCheck(true);
    }

    @Override
    public String id() {
        return "beats";
    }

    @Override
    public String title() {
        return "Beats";
    }

    @Override
    public String method() {
        return "By EC57: beats pair one to one within 150 ms, from 5 minutes on and outside marked flutter. Calling a fusion,"
                + " paced or unclassified beat V or S is neither right nor wrong. An asystole or ventricular alarm is false"
                + " unless the experts marked, in the 15 s before it, a pause of 3.5 s, three ventricular beats in a row or flutter.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("qrsSensitivity", "QRS Se", 2, Key.QRS_SENSITIVITY)
                        .target(target(99.85, NONE)),
                Figure.percent("qrsPredictivity", "QRS +P", 2, Key.QRS_PREDICTIVITY)
                        .target(target(99.87, NONE)),
                Figure.percent("vSensitivity", "V beat Se", 1, Key.V_SENSITIVITY)
                        .target(target(92, 93)),
                Figure.percent("vPredictivity", "V beat +P", 1, Key.V_PREDICTIVITY)
                        .target(target(92, 90)),
                Figure.percent("sSensitivity", "S beat Se", 1, Key.S_SENSITIVITY)
                        .target(target(NONE, 75)),
                Figure.percent("sPredictivity", "S beat +P", 1, Key.S_PREDICTIVITY)
                        .target(target(NONE, 80)),
                Figure.count("falseAlarms", "False life-threatening alarms", Key.FALSE_ALARMS)
                        .target(target(1, NONE)));
    }

    private double target(double inMitBih, double inSupraventricular) {
        return ectopy ? inSupraventricular : inMitBih;
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        if (subject.expertBeats().stream()
                .noneMatch(beat -> subject.secondsAt(beat) >= AnnotatedRecord.LEARNING_SECONDS)) {
            return Optional.empty();
        }
        return Optional.of(compare(subject, subject.result()).add(Key.FALSE_ALARMS, falseAlarms(subject)));
    }

    /** Holds these beats, which may be those of an altered signal, against the subject's annotations. */
    static RecordCounts compare(AnnotatedRecord subject, Result result) {
        List<Span> flutter = flutter(subject);
        DoublePredicate scored = time ->
                time >= AnnotatedRecord.LEARNING_SECONDS && flutter.stream().noneMatch(span -> span.holds(time));
        List<Annotation> reference = subject.expertBeats().stream()
                .filter(beat -> scored.test(subject.secondsAt(beat)))
                .toList();
        List<Beat> found = result.beats().stream()
                .filter(beat -> scored.test(beat.atMicros() / 1e6))
                .toList();
        int[] partners = BeatPairs.of(
                reference.stream().mapToDouble(subject::secondsAt).toArray(),
                found.stream().mapToDouble(beat -> beat.atMicros() / 1e6).toArray());
        long paired = Arrays.stream(partners)
                .filter(partner -> partner != BeatPairs.UNPAIRED)
                .count();
        RecordCounts tally = new RecordCounts()
                .addShare(Key.QRS_SENSITIVITY, (double) paired, reference.size())
                .addShare(Key.QRS_PREDICTIVITY, (double) paired, found.size());
        for (BeatType type : List.of(BeatType.V, BeatType.S)) {
            int right = 0;
            int marked = 0;
            double called =
                    (double) found.stream().filter(beat -> beat.type() == type).count();
            for (int i = 0; i < partners.length; i++) {
                char truth = reference.get(i).beatClass().orElseThrow();
                boolean calledSo = partners[i] != BeatPairs.UNPAIRED
                        && found.get(partners[i]).type() == type;
                boolean markedSo = truth == type.name().charAt(0);
                marked += markedSo ? 1 : 0;
                right += markedSo && calledSo ? 1 : 0;
                called -= calledSo && "FQ".indexOf(truth) >= 0 ? 1 : 0;
            }
            tally.addShare(type == BeatType.V ? Key.V_SENSITIVITY : Key.S_SENSITIVITY, right, marked)
                    .addShare(type == BeatType.V ? Key.V_PREDICTIVITY : Key.S_PREDICTIVITY, right, called);
        }
        return tally;
    }

    private static List<Span> flutter(AnnotatedRecord subject) {
        List<Span> spans = new ArrayList<>();
        for (Annotation mark : subject.marks("atr")) {
            if (mark.code() == Annotation.FIBRILLATION_ON) {
                spans.add(new Span(subject.secondsAt(mark), subject.summary().seconds(), List.of()));
            } else if (mark.code() == Annotation.FIBRILLATION_OFF && !spans.isEmpty()) {
                spans.add(new Span(spans.remove(spans.size() - 1).start(), subject.secondsAt(mark), List.of()));
            }
        }
        return spans;
    }

    private static double falseAlarms(AnnotatedRecord subject) {
        List<Annotation> beats = subject.expertBeats();
        List<Span> pauses = new ArrayList<>();
        List<Span> runs = flutter(subject);
        for (int i = 0; i < beats.size(); i++) {
            double time = subject.secondsAt(beats.get(i));
            if (i + 1 < beats.size() && subject.secondsAt(beats.get(i + 1)) - time >= PAUSE_SECONDS) {
                pauses.add(new Span(time, time, List.of()));
            }
            if (i + RUN_BEATS <= beats.size()
                    && beats.subList(i, i + RUN_BEATS).stream()
                            .allMatch(beat -> "VF".indexOf(beat.beatClass().orElseThrow()) >= 0)) {
                runs.add(new Span(time, time, List.of()));
            }
        }
        return unsupported(subject, Condition.ASYSTOLE, pauses)
                + unsupported(subject, Condition.VENTRICULAR_RHYTHM, runs);
    }

    private static double unsupported(AnnotatedRecord subject, Condition condition, List<Span> causes) {
        return (double) Arrays.stream(AnnotatedRecord.raised(subject.result(), condition::equals))
                .filter(time -> causes.stream()
                        .noneMatch(cause -> cause.start() <= time && time <= cause.end() + ALARM_REACH_SECONDS))
                .count();
    }
}
