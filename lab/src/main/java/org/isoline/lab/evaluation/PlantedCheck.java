package org.isoline.lab.evaluation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.isoline.ecg.st.TrendPoint;
import org.isoline.lab.analysis.Level;
import org.isoline.lab.analysis.Result;
import org.isoline.lab.scoring.RecordedNoise;
import org.isoline.lab.scoring.Span;
import org.isoline.lab.statistics.Bootstrap;

/** Known ST shifts, planted in real ECG under baseline wander and muscle noise. */
final class PlantedCheck implements Check {
    private static final double WANDER_MICROVOLTS = 120;
    private static final double MUSCLE_MICROVOLTS = 25;
    private static final double LIMIT_MICROVOLTS = 100;
    private static final double RAMP_SECONDS = 60;
    private static final Span EPISODE = between(300, 540);
    private static final Span BLIP = between(700, 717);
    private static final Span CLIMB = between(840, 1740);

    /** Where the shift has been level for long enough that an average has caught up. */
    private static final List<Span> STEADY = List.of(between(61, 299), between(396, 479), between(576, 699));

    private enum Key {
        GIVEN,
        ERROR,
        DELAY,
        EPISODES,
        BLIPS,
        CLIMBS
    }

    private final RecordedNoise wander;
    private final RecordedNoise muscle;

    PlantedCheck(Path noiseFolder) {
        wander = new RecordedNoise(noiseFolder.resolve("bw.hea"), Double.POSITIVE_INFINITY);
        muscle = new RecordedNoise(noiseFolder.resolve("ma.hea"), 1);
    }

    private static Span between(double start, double end) {
        return new Span(start, end, List.of());
    }

    @Override
    public String id() {
        return "planted";
    }

    @Override
    public String title() {
        return "Planted ST shifts";
    }

    @Override
    public String method() {
        return "The same plain records get 120 µV of recorded baseline wander and 25 µV of muscle noise. The first lead's ST"
                + " segment is then moved: by 220 to 400 µV up or down for 4 minutes, by 250 µV for 15 s, which must not"
                + " alarm, and up to 350 µV over 15 minutes, which must. The error is taken against the clean record's"
                + " level plus the shift. The delay runs from the shift passing 100 µV to the alarm.";
    }

    @Override
    public List<Figure> figures() {
        return List.of(
                Figure.percent("valuesGiven", "ST values given", 1, Key.GIVEN).target(95),
                Figure.lower(
                                "error95",
                                "ST error, 95th percentile, µV",
                                1,
                                tallies -> Bootstrap.percentile(
                                        RecordCounts.values(tallies, Key.ERROR)
                                                .sorted()
                                                .toArray(),
                                        95))
                        .target(18),
                Figure.percent("episodesAlarmed", "Episodes that alarm", 0, Key.EPISODES)
                        .target(100),
                Figure.lower(
                                "longestDelay",
                                "Longest delay, s",
                                1,
                                tallies -> RecordCounts.values(tallies, Key.DELAY)
                                        .max()
                                        .orElse(Double.NaN))
                        .target(60),
                Figure.count("blipsAlarmed", "Blips that alarm", Key.BLIPS).target(0),
                Figure.percent("climbsAlarmed", "Slow climbs that alarm", 0, Key.CLIMBS)
                        .target(100));
    }

    @Override
    public Optional<RecordCounts> score(AnnotatedRecord subject) {
        return AlteredSignal.ofPlain(subject).map(signal -> score(subject, signal));
    }

    private RecordCounts score(AnnotatedRecord subject, AlteredSignal signal) {
        SplittableRandom random = signal.random(id());
        double size = (random.nextBoolean() ? 1 : -1) * random.nextDouble(220, 400);
        double wanderPhase = random.nextDouble();
        double musclePhase = random.nextDouble();
        for (int lead = 0; lead < signal.leads(); lead++) {
            wander.addTo(signal.microvolts(), signal.rateHz(), lead, wanderPhase, seconds -> WANDER_MICROVOLTS);
            muscle.addTo(signal.microvolts(), signal.rateHz(), lead, musclePhase, seconds -> MUSCLE_MICROVOLTS);
        }
        Polyline course = course(size);
        plant(
                signal,
                subject.expertBeats().stream().mapToDouble(subject::secondsAt).toArray(),
                course);
        Result shifted = signal.analyse();
        double[] alarms = AnnotatedRecord.raised(shifted, AnnotatedRecord::isStAlarm);
        double crossing = EPISODE.start() + RAMP_SECONDS * LIMIT_MICROVOLTS / Math.abs(size);
        double[] delay = Arrays.stream(alarms)
                .filter(EPISODE::holds)
                .limit(1)
                .map(time -> time - crossing)
                .toArray();
        return errors(subject, shifted, course)
                .add(Key.DELAY, delay)
                .addShare(Key.EPISODES, delay.length, 1)
                .add(
                        Key.BLIPS,
                        Arrays.stream(alarms).anyMatch(between(BLIP.start(), BLIP.end() + RAMP_SECONDS)::holds) ? 1 : 0)
                .addShare(
                        Key.CLIMBS,
                        Arrays.stream(alarms).anyMatch(time -> time > CLIMB.start() + RAMP_SECONDS) ? 1 : 0,
                        1);
    }

    /** The shift in microvolts at each second. */
    private static Polyline course(double size) {
        double[][] knots = {
            {EPISODE.start(), 0},
            {EPISODE.start() + RAMP_SECONDS, size},
            {EPISODE.end() - RAMP_SECONDS, size},
            {EPISODE.end(), 0},
            {BLIP.start(), 0},
            {BLIP.start() + 2, 250},
            {BLIP.end() - 2, 250},
            {BLIP.end(), 0},
            {CLIMB.start(), 0},
            {CLIMB.end(), 350}
        };
        return new Polyline(
                Arrays.stream(knots).mapToDouble(knot -> knot[0]).toArray(),
                Arrays.stream(knots).mapToDouble(knot -> knot[1]).toArray());
    }

    /** The shift is whole from 50 to 170 ms after each R wave, and fades out through the T wave. */
    private static void plant(AlteredSignal signal, double[] beats, Polyline course) {
        float[] values = signal.lead(0);
        for (int beat = 0; beat + 1 < beats.length; beat++) {
            double fade = 0.17 * Math.min(1, beats[beat + 1] - beats[beat]);
            double shift = course.at(beats[beat]);
            Polyline shape =
                    new Polyline(new double[] {0.02, 0.05, 0.17, 0.17 + fade}, new double[] {0, shift, shift, 0});
            double end = Math.min(values.length, beats[beat + 1] * signal.rateHz());
            for (int i = (int) Math.max(0, beats[beat] * signal.rateHz()); i < end; i++) {
                values[i] += (float) shape.at(i / signal.rateHz() - beats[beat]);
            }
        }
    }

    private static RecordCounts errors(AnnotatedRecord subject, Result shifted, Polyline course) {
        String lead = subject.summary().leads().get(0);
        List<TrendPoint> known = subject.result().trend().stream()
                .filter(point -> !Float.isNaN(Level.ST.of(point, lead)))
                .toList();
        Polyline clean = new Polyline(
                known.stream().mapToDouble(point -> point.atMicros() / 1e6).toArray(),
                known.stream().mapToDouble(point -> Level.ST.of(point, lead)).toArray());
        double[] errors = shifted.trend().stream()
                .filter(point -> STEADY.stream().anyMatch(span -> span.holds(point.atMicros() / 1e6)))
                .mapToDouble(point -> Math.abs(Level.ST.of(point, lead)
                        - clean.at(point.atMicros() / 1e6)
                        - course.at(point.atMicros() / 1e6)))
                .toArray();
        double[] given = Arrays.stream(errors).filter(Double::isFinite).toArray();
        return new RecordCounts().add(Key.ERROR, given).addShare(Key.GIVEN, given.length, errors.length);
    }
}
