package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isoline.ecg.alarm.Condition;
import org.isoline.lab.analysis.Result;
import org.isoline.lab.statistics.Bootstrap;

/** Beats and false alarms under recorded electrode motion. */
final class NoiseCheck implements Check {
    private static final double HALF_QRS_SECONDS = 0.05;
    private static final int BEATS_SIZED = 300;
    private static final String ADDED_ALARMS = "addedAlarms";

    /** WFDB's nst takes a beat's power as its span squared over 8; 6 dB is half of that amplitude. */
    private static final double NOISE_PER_QRS_SPAN = 1 / Math.sqrt(8) / 2;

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
        for (int lead = 0; lead < signal.leads(); lead++) {
            double size = NOISE_PER_QRS_SPAN * qrsSpan(subject, signal, lead);
            motion.addTo(signal, lead, phase, seconds -> size * gate(seconds - AnnotatedRecord.LEARNING_SECONDS));
        }
        Result noisy = signal.analyse();
        return BeatCheck.compare(subject, noisy).add(ADDED_ALARMS, Math.max(0, grave(noisy) - grave(subject.result())));
    }

    /** On for a minute and off for a minute, with edges of 2 s. */
    private static double gate(double seconds) {
        double inCycle = seconds % 120;
        return Math.max(0, Math.min(1, Math.min(inCycle, 60 - inCycle) / 2));
    }

    private static int grave(Result result) {
        return AnnotatedRecord.raised(
                        result,
                        condition -> AnnotatedRecord.isStAlarm(condition)
                                || condition == Condition.ASYSTOLE
                                || condition == Condition.VENTRICULAR_RHYTHM)
                .length;
    }

    private static double qrsSpan(AnnotatedRecord subject, AlteredSignal signal, int lead) {
        float[] values = signal.lead(lead);
        int reach = (int) (HALF_QRS_SECONDS * signal.rateHz());
        double[] spans = subject.expertBeats().stream()
                .limit(BEATS_SIZED)
                .mapToInt(beat -> (int) (subject.secondsAt(beat) * signal.rateHz()))
                .filter(at -> at >= reach && at < values.length - reach)
                .mapToObj(at -> IntStream.range(at - reach, at + reach)
                        .mapToDouble(i -> values[i])
                        .summaryStatistics())
                .mapToDouble(range -> range.getMax() - range.getMin())
                .sorted()
                .toArray();
        return Bootstrap.percentile(spans, 50);
    }
}
