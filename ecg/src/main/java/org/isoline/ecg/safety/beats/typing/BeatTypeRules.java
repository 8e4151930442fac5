package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;

/** Decides one beat's class from its shape, its template and its timing. The constants were set by inspection of the MIT-BIH Arrhythmia and European ST-T databases. */
final class BeatTypeRules {
    /** Below these log odds nothing about a beat suggests the ventricles. */
    private static final float PLAINLY_CONDUCTED = -2;

    /**
     * A lone beat that is a fifth early or more needs these log odds to be ventricular, as many of the doubtful ones are
     * conducted with aberrancy. Any other needs only 0. Set by inspection of the MIT-BIH Arrhythmia and Supraventricular
     * Arrhythmia databases.
     */
    private static final float LONE_VENTRICULAR_ODDS = 1.25f;

    private static final float ABERRANT_EARLINESS = 0.22f;

    // A fusion beat is a little ventricular, rare, clear of the noise and on time, in a regular rhythm with ectopy.
    private static final float FUSION_ODDS = -4.0f;
    private static final float FUSION_MOST_SHARE = 0.3f;
    private static final float FUSION_OVER_NOISE = 3.0f;
    private static final float FUSION_MOST_EARLINESS = 0.12f;
    private static final float FUSION_MOST_IRREGULARITY = 0.1f;
    private static final float FUSION_LEAST_VENTRICULAR_SHARE = 0.03f;

    /** Under these log odds of being a beat at all, a strange shape is put down to noise. */
    private static final float CLEAN_EVIDENCE = 7.0f;

    /** 130 a minute, the usual upper rate of a pacemaker. */
    private static final float FASTEST_PACING_TICKS = 57;

    /** The share of a template's beats that must follow a spike, for a beat that does so itself. */
    private static final float SPIKED_PACED_SHARE = 0.3f;

    /** The shape noise is a running mean of distances up to this, in which the newest has that weight. */
    private static final float MOST_SHAPE_NOISE = 0.4f;

    private static final float SHAPE_NOISE_RATE = 0.3f;

    private final DetectionSignal signal;
    private final TemplateLibrary library;
    private final DominantTemplate dominantTemplate;
    private final VentricularModel model;
    private final BeatWaveform waveform;
    private final BeatWaveform averageWaveform;
    private final QrsSlopes slopes;

    /** How far the last few conducted beats lay from the normal shape. */
    private float shapeNoise;

    private boolean lastVentricular;
    private boolean markedPaced;

    /**
     * @param dominant see {@link TypedBeat#dominant()}
     * @param setsPace whether the interval to the next such beat is a measure of the patient's own rhythm
     * @param shift ticks from the beat to where the normal shape fits it best
     * @param distance from the normal shape
     */
    record Judgement(
            BeatType type,
            boolean paced,
            boolean dominant,
            boolean setsPace,
            ShapeContrast contrast,
            float shift,
            float distance) {}

    BeatTypeRules(
            DetectionSignal signal,
            TemplateLibrary library,
            DominantTemplate dominantTemplate,
            VentricularModel model) {
        this.model = model;
        this.signal = signal;
        this.library = library;
        this.dominantTemplate = dominantTemplate;
        waveform = new BeatWaveform(signal.channels());
        averageWaveform = new BeatWaveform(signal.channels());
        slopes = new QrsSlopes(signal.channels());
    }

    void markPaced(boolean paced) {
        markedPaced = paced;
    }

    Judgement judge(AlignedBeat beat, BeatTemplate template, BeatTemplate normal, RrIntervals intervals) {
        template.earliness += template.rate() * (intervals.earliness() - template.earliness);
        template.pause += template.rate() * (intervals.pause() - template.pause);
        assumePacing(beat, template, normal);
        boolean paced = isPaced(beat, template, intervals);
        Judgement judgement;
        if (template.equals(normal) && !paced && dominantTemplate.isWideTachycardia(intervals)) {
            judgement = new Judgement(BeatType.V, false, false, false, ShapeContrast.ASSUMED, 0, beat.distance);
        } else if (template.equals(normal) && (beat.distance < TemplateLibrary.SURELY_SAME || !intervals.premature())) {
            addShapeNoise(beat.distance);
            BeatType type = paced ? BeatType.Q : BeatType.N;
            judgement = new Judgement(
                    type, paced, belongsInAverage(type, paced, normal), true, ShapeContrast.NONE, 0, beat.distance);
        } else {
            judgement = compare(beat, template, normal, intervals, paced);
        }
        normal.dominantBeats +=
                template.equals(normal) && judgement.dominant && normal.dominantBeats < BeatTemplate.PROVEN_BEATS
                        ? 1
                        : 0;
        lastVentricular = !paced && judgement.contrast.ventricularOdds() > 0;
        float ventricular = judgement.type == BeatType.V ? 1 : 0;
        template.ventricularShare += template.rate() * (ventricular - template.ventricularShare);
        return judgement;
    }

    /** Bipolar spikes are often too small to see, so a marked patient's wide normal beat is taken for paced. */
    private void assumePacing(AlignedBeat beat, BeatTemplate template, BeatTemplate normal) {
        if (markedPaced && template.equals(normal) && DominantTemplate.isWide(normal.average, beat.weights)) {
            template.pacedShare = 1;
        }
    }

    /** A notch in each beat of a tachycardia must not pass for pacing, or its alarm would be lost. */
    private static boolean isPaced(AlignedBeat beat, BeatTemplate template, RrIntervals intervals) {
        return template.pacedShare > (beat.spiked ? SPIKED_PACED_SHARE : BeatTemplate.PACED_SHARE)
                && intervals.before() > FASTEST_PACING_TICKS;
    }

    private Judgement compare(
            AlignedBeat beat, BeatTemplate template, BeatTemplate normal, RrIntervals intervals, boolean paced) {
        boolean usualShape = template.equals(normal);
        float shift = usualShape ? 0 : shiftOnto(normal, beat);
        waveform.read(signal, beat.tick + shift);
        TemplateDistance own = TemplateDistance.of(waveform, normal.average, beat.weights, slopes);
        TemplateDistance averaged =
                usualShape || template.beats <= 1 ? own : contrastOf(template, shift, normal, beat.weights);
        float odds = (float)
                model.logOdds(new VentricularSigns(beat, own, averaged, template, intervals, shapeNoise).values());
        BeatType type = paced || (!beat.intact && !usualShape) ? BeatType.Q : typeOf(odds, template, own, intervals);
        followShapeNoise(beat, odds, usualShape ? beat.distance : own.slopeDistance());
        if (!usualShape) {
            dominantTemplate.review(template, normal, averaged, intervals);
        }
        boolean setsPace = paced || (odds < PLAINLY_CONDUCTED && type != BeatType.F);
        return new Judgement(
                type,
                paced,
                belongsInAverage(type, paced, normal) && !averaged.anotherConduction() && (paced || odds <= 0),
                setsPace,
                new ShapeContrast(
                        odds, own.slopeDistance(), own.nearestChannel(), own.growth(), own.bluntness(), own.widening()),
                shift,
                own.slopeDistance());
    }

    private float shiftOnto(BeatTemplate normal, AlignedBeat beat) {
        slopes.read(signal, beat.tick, beat.weights);
        return slopes.fit(normal.average, 0).shift();
    }

    private TemplateDistance contrastOf(BeatTemplate template, float shift, BeatTemplate normal, float[] weights) {
        averageWaveform.shiftFrom(template.average, shift);
        return TemplateDistance.of(averageWaveform, normal.average, weights, slopes);
    }

    private static boolean belongsInAverage(BeatType type, boolean paced, BeatTemplate normal) {
        return (type == BeatType.N || paced) && paced == normal.paced();
    }

    private BeatType typeOf(float odds, BeatTemplate template, TemplateDistance own, RrIntervals intervals) {
        boolean inRun = lastVentricular || intervals.after() < RrIntervals.TACHYCARDIA_TICKS;
        boolean mayBeAberrant = !inRun && intervals.earliness() > ABERRANT_EARLINESS;
        if (odds > (mayBeAberrant ? LONE_VENTRICULAR_ODDS : 0)) {
            return BeatType.V;
        }
        return isFusion(odds, template, own, intervals) ? BeatType.F : BeatType.N;
    }

    /** On time but partly ventricular in shape, in a patient whose ventricles are known to fire by themselves. */
    private boolean isFusion(float odds, BeatTemplate template, TemplateDistance own, RrIntervals intervals) {
        return odds > FUSION_ODDS
                && template.longShare < FUSION_MOST_SHARE
                && own.slopeDistance() > FUSION_OVER_NOISE * shapeNoise
                && own.widening() > 0
                && Math.abs(intervals.earliness()) < FUSION_MOST_EARLINESS
                && intervals.irregularity() < FUSION_MOST_IRREGULARITY
                && library.ventricularShare() > FUSION_LEAST_VENTRICULAR_SHARE;
    }

    private void followShapeNoise(AlignedBeat beat, float odds, float distanceFromNormal) {
        if (odds < PLAINLY_CONDUCTED || (odds < 0 && beat.evidence < CLEAN_EVIDENCE)) {
            addShapeNoise(distanceFromNormal);
        } else if (beat.distance < Math.min(shapeNoise, TemplateLibrary.SURELY_SAME)) {
            // An exact repeat of any shape shows that the signal is clean.
            addShapeNoise(beat.distance);
        }
    }

    private void addShapeNoise(float distance) {
        shapeNoise += SHAPE_NOISE_RATE * (Math.min(MOST_SHAPE_NOISE, distance) - shapeNoise);
    }

    void transfer(Fields fields) {
        shapeNoise = fields.transfer("restlessness", shapeNoise);
        lastVentricular = fields.transfer("lastVentricular", lastVentricular);
    }
}
