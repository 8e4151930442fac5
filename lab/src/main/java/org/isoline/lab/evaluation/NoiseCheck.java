package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.alarm.Condition;
import org.isoline.lab.analysis.Result;
import org.isoline.lab.scoring.RecordedNoise;

/** Beats and false alarms under recorded electrode motion. */
final class NoiseCheck implements Check {
    private static final String ADDED_ALARMS = "addedAlarms";

    private final RecordedNoise motion;

    NoiseCheck(Path noiseFolder) {
        motion = new RecordedNoise(noiseFolder.resolve("em.hea"), 1);
    }

    @Override
    public String id() {
        return "noise";
    }

    @Override
    public String title() {
        return "Beats in noise";
    }

    @Override
    public String method() {
        return "Recorded electrode motion is added at a signal-to-noise ratio of 6 dB, in every other minute from 5:00 on, to"
                + " the records in which 96% of beats are normal (less MIT-BIH's 105, 108 and 230). Beats are scored by"
                + " EC57. Added alarms are the ST and life-threatening ones beyond those of the clean record.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("qrsSensitivity", "QRS Se in noise", 2, BeatCheck.Key.QRS_SENSITIVITY)
                        .target(98.5),
                Figure.percent("qrsPredictivity", "QRS +P in noise", 2, BeatCheck.Key.QRS_PREDICTIVITY)
                        .target(95),
                Figure.count(ADDED_ALARMS, "Alarms that noise adds", ADDED_ALARMS)
                        .target(1));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        return AlteredSignal.ofPlain(subject).map(signal -> score(subject, signal));
    }

    private RecordCounts score(AnnotatedRecord subject, AlteredSignal signal) {
        double phase = signal.random(id()).nextDouble();
        double[] beats =
                subject.expertBeats().stream().mapToDouble(subject::secondsAt).toArray();
        motion.addBursts(signal.microvolts(), signal.rateHz(), phase, beats, AnnotatedRecord.LEARNING_SECONDS);
        Result noisy = signal.analyse();
        return BeatCheck.compare(subject, noisy).add(ADDED_ALARMS, Math.max(0, grave(noisy) - grave(subject.result())));
    }

    private static int grave(Result result) {
        return AnnotatedRecord.raised(
                        result,
                        condition -> AnnotatedRecord.isStAlarm(condition)
                                || condition == Condition.ASYSTOLE
                                || condition == Condition.VENTRICULAR_RHYTHM)
                .length;
    }
}
