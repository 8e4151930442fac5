package org.isoline.ecg.safety.beats.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ecg.qrs.QrsMethod;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;

/**
 * Finds QRS complexes in all readable channels of a {@link DetectionSignal}, a little over a second after they happen.
 * Its figures, and those of its parts, were set by inspection of the MIT-BIH Arrhythmia Database's training half.
 */
public final class QrsDetector {
    private static final int LEARNING_STEPS = 12;
    private static final int LEARNING_TICKS = LEARNING_STEPS * Envelope.STEP_TICKS;
    private static final float SMALLEST_LEARNT_SIZE = 100;
    /** A candidate is judged once this much of what follows it is known. */
    private static final int APPRAISAL_TICKS = 45;
    /** It is then decided on once this much more is. */
    private static final int DECISION_TICKS = 90;

    private static final float LOWEST_PEAK = 0.03f;
    private static final float SURE_EVIDENCE = 2;
    private static final float SURE_SIZE = -0.7f;
    private static final int PATIENCE_TICKS = 125;
    private static final int UNANSWERED_FROM_TICKS = 2 * PATIENCE_TICKS;
    private static final int UNANSWERED_TO_TICKS = 3 * PATIENCE_TICKS;
    private static final int TRUST_TICKS = 150;
    private static final int FIRST_TRUST_TICKS = DetectionSignal.ticksIn(15);

    /** The share of the largest first wave that the usual beat is taken to reach. */
    private static final float LEAST_SHARE_OF_LARGEST = 0.4f;

    private final DetectionSignal trace;
    private final ChannelLevels levels;
    private final Envelope envelope;
    private final CandidateScorer appraiser;
    private final NoiseFloor clutter;
    private final RepeatDetector echo;
    private final TallTWaves tWaves;
    private final BeatSelector selector;
    private List<QrsCandidate> waiting = new ArrayList<>();
    private boolean learnt;
    private long appraisedUntil;
    private long lastSureTick;
    private long lastBeatTick;

    /** Until this tick even doubtful beats are learnt from. */
    private long trustedUntil;

    public QrsDetector(DetectionSignal trace, QrsMethod method) {
        this.trace = trace;
        QrsTransform transform = QrsTransform.of(method);
        levels = new ChannelLevels(trace.channels());
        envelope = new Envelope(trace, transform, levels);
        appraiser = new CandidateScorer(trace, levels);
        clutter = new NoiseFloor(envelope);
        echo = new RepeatDetector(trace);
        tWaves = new TallTWaves(trace);
        selector = method == QrsMethod.ISOLINE ? new SequenceSelector() : new ThresholdSelector();
    }

    /** Follows the trace to its new start, keeping what is known of the patient's beats. */
    public void restart() {
        startAt(trace.start());
        waiting.clear();
        selector.restart();
    }

    private void startAt(long tick) {
        envelope.restartAt(tick);
        appraisedUntil = tick;
        lastSureTick = tick;
        lastBeatTick = tick;
        trustedUntil = tick + (learnt ? TRUST_TICKS : FIRST_TRUST_TICKS);
    }

    /** Takes whatever beats there are in the next seconds for the patient's own, however small. */
    public void relearn() {
        trustedUntil = appraisedUntil + FIRST_TRUST_TICKS;
    }

    /** Every beat before this tick has been handed on. */
    public long decidedUntil() {
        return waiting.isEmpty() ? appraisedUntil : waiting.get(0).tick;
    }

    /** The noise in a channel over the last second and a half, in about microvolts of QRS. */
    public float noise(int channel) {
        return levels.noise(channel);
    }

    /** The size of a channel's usual beat, on the scale of {@link #noise}. */
    public float beatSize(int channel) {
        return levels.beat(channel);
    }

    /** Works through what the trace has gained. */
    public void advance(Consumer<QrsDetection> beats) {
        if (!learnt && trace.end() - appraisedUntil >= LEARNING_TICKS) {
            learn();
        }
        if (learnt) {
            run(trace.end(), Long.MAX_VALUE, beats);
        }
    }

    /** Decides on all that is left. A restart must follow. */
    public void flush(Consumer<QrsDetection> beats) {
        if (!learnt) {
            learn();
        }
        if (learnt) {
            run(trace.end() + APPRAISAL_TICKS + Envelope.STEP_TICKS, trace.end(), beats);
            selector.decide(waiting, Long.MAX_VALUE, trace.end(), beat -> accept(beat, beats));
        }
    }

    /** Takes the first beat sizes from the first three seconds that show any. */
    private void learn() {
        float[] sizes = new float[LEARNING_STEPS];
        int earliest = LEARNING_STEPS;
        for (int channel = 0; channel < trace.channels(); channel++) {
            for (int step = 0; step < sizes.length; step++) {
                sizes[step] = envelope.largest(channel, appraisedUntil + (long) step * Envelope.STEP_TICKS);
                earliest = sizes[step] >= SMALLEST_LEARNT_SIZE ? Math.min(earliest, step) : earliest;
            }
            Arrays.sort(sizes);
            // The very largest may be an artefact, or the only beat of a slow rhythm.
            levels.setBeat(
                    channel, Math.max(sizes[sizes.length - 2], LEAST_SHARE_OF_LARGEST * sizes[sizes.length - 1]));
        }
        learnt = earliest < LEARNING_STEPS / 2
                || (earliest < LEARNING_STEPS && trace.end() - appraisedUntil < LEARNING_TICKS);
        if (!learnt) {
            startAt(Math.min(trace.end(), appraisedUntil + (long) (earliest - 2) * Envelope.STEP_TICKS));
        }
    }

    private void run(long toTick, long lastTick, Consumer<QrsDetection> beats) {
        while (envelope.extendTowards(toTick)) {
            long horizon = Math.min(lastTick, envelope.end() - APPRAISAL_TICKS);
            for (; appraisedUntil < horizon; appraisedUntil++) {
                if (envelope.peaksAt(appraisedUntil, LOWEST_PEAK)) {
                    appraise(appraisedUntil);
                }
            }
            selector.decide(waiting, horizon - DECISION_TICKS, horizon, beat -> accept(beat, beats));
        }
    }

    private void appraise(long tick) {
        float patience = Math.max(0, Math.min(1, (float) (tick - lastSureTick) / PATIENCE_TICKS - 1));
        float unanswered =
                Ramp.of((float) (tick - lastBeatTick - DECISION_TICKS), UNANSWERED_FROM_TICKS, UNANSWERED_TO_TICKS);
        float height = clutter.around(tick, Math.max(patience, unanswered));
        QrsCandidate candidate = appraiser.appraise(tick, envelope.at(tick), height, patience);
        if (candidate != null && !tWaves.isTWave(candidate, waiting)) {
            candidate.echo = RepeatDetector.isPossible(candidate, waiting) ? echo.at(tick, candidate.weights) : 0;
            waiting.add(candidate);
            if (candidate.evidence > SURE_EVIDENCE && candidate.size > SURE_SIZE) {
                lastSureTick = tick;
            }
        }
    }

    private void accept(QrsCandidate beat, Consumer<QrsDetection> beats) {
        if (beat.convincing) {
            trustedUntil = Math.max(trustedUntil, beat.tick + TRUST_TICKS);
        }
        // Learning from doubtful beats alone would, in an asystole, end by taking the noise for the patient's beat.
        if (beat.tick < trustedUntil) {
            appraiser.learn(beat);
            clutter.learnBetween(lastBeatTick, beat.tick);
        }
        lastBeatTick = beat.tick;
        beats.accept(
                new QrsDetection(beat.tick, beat.evidence, beat.convincing, beat.likeness, beat.weights, beat.noise));
    }

    /** What is known of the patient's beats, which a new stream with the same leads takes over. */
    public void transfer(Fields fields) {
        learnt = fields.transfer("learnt", learnt);
        fields.group("noiseFloor", clutter::transfer);
        fields.group("levels", levels::transfer);
        fields.group("scorer", appraiser::transfer);
        fields.group("selector", selector::transfer);
    }

    /** The work in progress. */
    public void transferWorking(StateCodec codec) {
        levels.transferWorking(codec);
        envelope.transfer(codec);
        tWaves.transfer(codec);
        waiting = codec.transferList(waiting, () -> new QrsCandidate(trace.channels()), each -> each.transfer(codec));
        appraisedUntil = codec.transfer(appraisedUntil);
        lastSureTick = codec.transfer(lastSureTick);
        lastBeatTick = codec.transfer(lastBeatTick);
        trustedUntil = codec.transfer(trustedUntil);
    }
}
