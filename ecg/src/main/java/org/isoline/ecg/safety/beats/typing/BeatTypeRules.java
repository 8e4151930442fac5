package org.isoline.ecg.safety.beats.typing;

import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;

/** Decides one beat's class from its shape, its family and its timing. */
final class BeatTypeRules {
    /** Below these log odds nothing about a beat suggests the ventricles. */
    private static final float PLAINLY_CONDUCTED = -2;

    /**
     * A lone beat needs these log odds to be ventricular, as many of the doubtful ones are conducted with aberrancy. One
     * that may be part of a run needs only 0. Set by inspection of the MIT-BIH Supraventricular Arrhythmia Database.
     */
    private static final float LONE_VENTRICULAR_ODDS = 1.25f;

    private static final float FUSION_ODDS = -4;
    private static final float CLEAN_EVIDENCE = 7;

    /** 130 a minute, the usual upper rate of a pacemaker. */
    private static final float FASTEST_PACING_TICKS = 57;

    /** The share of a family's beats that must follow a spike, and the same for a beat that does itself; by inspection. */
    private static final float PACED_SHARE = 0.5f;

    private static final float SPIKED_PACED_SHARE = 0.3f;

    private static final float MOST_RESTLESSNESS = 0.4f;

    private final DetectionSignal trace;
    private final TemplateLibrary library;
    private final DominantTemplate normalShape;
    private final BeatWaveform waveform;
    private final BeatWaveform kinWaveform;
    private final QrsSlopes slopes;
    private float restlessness;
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

    BeatTypeRules(DetectionSignal trace, TemplateLibrary library, DominantTemplate normalShape) {
        this.trace = trace;
        this.library = library;
        this.normalShape = normalShape;
        waveform = new BeatWaveform(trace.channels());
        kinWaveform = new BeatWaveform(trace.channels());
        slopes = new QrsSlopes(trace.channels());
    }

    void markPaced(boolean paced) {
        markedPaced = paced;
    }

    Judgement judge(AlignedBeat beat, BeatTemplate family, BeatTemplate normal, RrIntervals intervals) {
        family.earliness += family.rate() * (intervals.earliness() - family.earliness);
        family.pause += family.rate() * (intervals.pause() - family.pause);
        assumePacing(beat, family, normal);
        boolean paced = isPaced(beat, family, intervals);
        Judgement judgement;
        if (family.equals(normal) && !paced && normalShape.isWideTachycardia(intervals)) {
            judgement = new Judgement(BeatType.V, false, false, false, ShapeContrast.ASSUMED, 0, beat.distance);
        } else if (family.equals(normal) && (beat.distance < TemplateLibrary.SURELY_SAME || !intervals.premature())) {
            settle(beat.distance);
            BeatType type = paced ? BeatType.Q : BeatType.N;
            judgement = new Judgement(
                    type, paced, belongsInAverage(type, paced, normal), true, ShapeContrast.NONE, 0, beat.distance);
        } else {
            judgement = compare(beat, family, normal, intervals, paced);
        }
        normal.reign += family.equals(normal) && judgement.dominant && normal.reign < BeatTemplate.LONG_REIGN ? 1 : 0;
        lastVentricular = !paced && judgement.contrast.ventricularOdds() > 0;
        float ventricular = judgement.type == BeatType.V ? 1 : 0;
        family.ventricularShare += family.rate() * (ventricular - family.ventricularShare);
        return judgement;
    }

    /** Bipolar spikes are often too small to see, so a marked patient's wide normal beat is taken for paced. */
    private void assumePacing(AlignedBeat beat, BeatTemplate family, BeatTemplate normal) {
        if (markedPaced && family.equals(normal) && DominantTemplate.isWide(normal.template, beat.weights)) {
            family.pacedShare = 1;
        }
    }

    /** A notch in each beat of a tachycardia must not pass for pacing, or its alarm would be lost. */
    private static boolean isPaced(AlignedBeat beat, BeatTemplate family, RrIntervals intervals) {
        return family.pacedShare > (beat.spiked ? SPIKED_PACED_SHARE : PACED_SHARE)
                && intervals.before() > FASTEST_PACING_TICKS;
    }

    private Judgement compare(
            AlignedBeat beat, BeatTemplate family, BeatTemplate normal, RrIntervals intervals, boolean paced) {
        boolean usualShape = family.equals(normal);
        float shift = usualShape ? 0 : shiftOnto(normal, beat);
        waveform.read(trace, beat.tick + shift);
        TemplateDistance own = TemplateDistance.of(waveform, normal.template, beat.weights, slopes);
        TemplateDistance kin = usualShape || family.beats <= 1 ? own : contrastOf(family, shift, normal, beat.weights);
        float odds = new VentricularScore(beat, own, kin, family, intervals, restlessness).logOdds();
        BeatType type = paced || (!beat.intact && !usualShape) ? BeatType.Q : typeOf(odds, family, own, intervals);
        followCalm(beat, odds, usualShape ? beat.distance : own.slopeDistance());
        if (!usualShape) {
            normalShape.review(family, normal, kin, intervals);
        }
        boolean setsPace = paced || (odds < PLAINLY_CONDUCTED && type != BeatType.F);
        return new Judgement(
                type,
                paced,
                belongsInAverage(type, paced, normal) && !kin.anotherConduction() && (paced || odds <= 0),
                setsPace,
                new ShapeContrast(
                        odds, own.slopeDistance(), own.nearestChannel(), own.growth(), own.bluntness(), own.widening()),
                shift,
                own.slopeDistance());
    }

    private float shiftOnto(BeatTemplate normal, AlignedBeat beat) {
        slopes.read(trace, beat.tick, beat.weights);
        return slopes.fit(normal.template, 0).shift();
    }

    private TemplateDistance contrastOf(BeatTemplate family, float shift, BeatTemplate normal, float[] weights) {
        kinWaveform.shiftFrom(family.template, shift);
        return TemplateDistance.of(kinWaveform, normal.template, weights, slopes);
    }

    private static boolean belongsInAverage(BeatType type, boolean paced, BeatTemplate normal) {
        return (type == BeatType.N || paced) && paced == normal.paced();
    }

    private BeatType typeOf(float odds, BeatTemplate family, TemplateDistance own, RrIntervals intervals) {
        boolean inRun = lastVentricular || intervals.after() < RrIntervals.TACHYCARDIA_TICKS;
        if (odds > (inRun ? 0 : LONE_VENTRICULAR_ODDS)) {
            return BeatType.V;
        }
        return isFusion(odds, family, own, intervals) ? BeatType.F : BeatType.N;
    }

    /** On time but partly ventricular in shape, in a patient whose ventricles are known to fire by themselves. */
    private boolean isFusion(float odds, BeatTemplate family, TemplateDistance own, RrIntervals intervals) {
        return odds > FUSION_ODDS
                && family.longShare < 0.3f
                && own.slopeDistance() > 3 * restlessness
                && own.widening() > 0
                && Math.abs(intervals.earliness()) < 0.12f
                && intervals.irregularity() < 0.1f
                && library.ventricularShare() > 0.03f;
    }

    private void followCalm(AlignedBeat beat, float odds, float distanceFromNormal) {
        if (odds < PLAINLY_CONDUCTED || (odds < 0 && beat.evidence < CLEAN_EVIDENCE)) {
            settle(distanceFromNormal);
        } else if (beat.distance < Math.min(restlessness, TemplateLibrary.SURELY_SAME)) {
            // An exact repeat of any shape shows that the signal is calm.
            settle(beat.distance);
        }
    }

    private void settle(float distance) {
        restlessness += 0.3f * (Math.min(MOST_RESTLESSNESS, distance) - restlessness);
    }

    void transfer(Fields fields) {
        restlessness = fields.transfer("restlessness", restlessness);
        lastVentricular = fields.transfer("lastVentricular", lastVentricular);
    }
}
