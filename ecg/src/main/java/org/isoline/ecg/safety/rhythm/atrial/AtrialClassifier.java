package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.learned.Classifier;
import org.isoline.ecg.rhythm.AtrialRhythm;
import org.isoline.ecg.snapshot.Fields;

/**
 * Tells the atrial rhythm, and the conducted beats that did not come from the sinus node. It needs no signal. Numbers
 * that name no source are design choices, from no standard and no fit.
 */
public final class AtrialClassifier {
    public static final String PREMATURE_MODEL = "premature-beats";

    /** The model's score from which a beat is premature: where its cross-validated misses and false calls balance. */
    private static final double PREMATURE_SCORE = 0.4;

    /** After this long without a beat, the old intervals say nothing of the new ones. */
    private static final long STALE_MICROS = 10_000_000;

    /** Where a conducted beat came from. */
    public enum Origin {
        /** The sinus node or a fibrillation; also given for a beat that was not conducted. */
        USUAL,
        PREMATURE,
        /** An established run of premature beats. */
        RUN
    }

    private final Classifier premature;
    private final AfDetector fibrillation;
    private final SvtDetector run = new SvtDetector();
    private PrematurityFeatures history = new PrematurityFeatures();
    private long lastBeatMicros;

    /** @param premature scores {@link PrematurityFeatures} */
    public AtrialClassifier(AfModel model, Classifier premature) {
        this.premature = premature;
        fibrillation = new AfDetector(model);
    }

    public Origin add(AtrialBeat beat) {
        if (Math.abs(beat.atMicros() - lastBeatMicros) > STALE_MICROS) {
            history = new PrematurityFeatures();
        }
        lastBeatMicros = beat.atMicros();
        fibrillation.add(beat);
        float usual = history.usualInterval();
        double[] features = history.next(beat, usual, fibrillation);
        run.add(beat, usual);
        if (fibrillation.fibrillating()) {
            // Without a sinus rhythm no beat is early.
            run.end();
            return Origin.USUAL;
        }
        if (!beat.conducted() || Float.isNaN(beat.before())) {
            return Origin.USUAL;
        }
        if (run.established()) {
            return Origin.RUN;
        }
        return premature.score(features) >= PREMATURE_SCORE ? Origin.PREMATURE : Origin.USUAL;
    }

    /** Lets the rhythm lapse when the beats have stopped showing it. */
    void waitUntil(long micros) {
        fibrillation.waitUntil(micros);
        if (micros - lastBeatMicros > STALE_MICROS) {
            run.end();
        }
    }

    AfDetector fibrillation() {
        return fibrillation;
    }

    AtrialRhythm rhythm() {
        return run.tachycardia() ? AtrialRhythm.TACHYCARDIA : fibrillation.rhythm();
    }

    long sinceMicros() {
        if (run.tachycardia()) {
            return run.onsetMicros();
        }
        return fibrillation.fibrillating()
                ? fibrillation.sinceMicros()
                : Math.max(fibrillation.sinceMicros(), run.endMicros());
    }

    long confirmedMicros() {
        return run.tachycardia() ? run.endMicros() : fibrillation.confirmedMicros();
    }

    void transfer(Fields fields) {
        fields.group("fibrillation", fibrillation::transfer);
        fields.group("run", run::transfer);
        fields.group("history", history::transfer);
        lastBeatMicros = fields.transfer("lastBeatMicros", lastBeatMicros);
    }
}
