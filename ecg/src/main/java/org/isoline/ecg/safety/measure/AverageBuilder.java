package org.isoline.ecg.safety.measure;

import java.util.ArrayList;
import java.util.List;
import org.isoline.ecg.beat.BeatType;
import org.isoline.ecg.beat.TypedBeat;
import org.isoline.ecg.delineation.Boundaries;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.measurement.AveragedBeat.Origin;
import org.isoline.ecg.measurement.LeadMeasurement;
import org.isoline.ecg.safety.filter.SignalHistory;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.st.Beat;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * One stream's beats on their way to an average: corrected, given their boundaries, and summed.
 *
 * <p>The numbers were set by inspection of MIT-BIH with recorded noise.
 */
final class AverageBuilder {
    /** Fewer beats than this cannot show how noisy they are. */
    private static final int LEAST_BEATS = 3;
    /** An ST level whose standard error is larger could pass an episode's bound by chance. */
    private static final float MOST_NOISE_MICROVOLTS = 35;
    /** A beat that comes within this share of the usual interval may have its PQ segment on the T wave before. */
    private static final float PREMATURE_SHARE = 0.8f;
    /** Beyond this interval even an early beat is clear of the T wave before. */
    private static final float CLEAR_MILLIS = 650;
    /** A beat with no knot after it counts only when there are no better ones, as in bigeminy. */
    private static final float UNANCHORED_WORTH = 0.1f;

    private static final float DEFAULT_RR_MILLIS = 1000;
    private static final float RR_GAIN = 0.25f;
    /** Before the PQ segment is known, the knot lies this far before a QRS complex of the beat's rough width. */
    private static final float KNOT_MARGIN_MILLIS = 30;

    private final SignalHistory history;
    private final BaselineSpline spline;
    private final BeatAverager averager;
    private final HeldBoundaries boundaries = new HeldBoundaries();
    private int shapeEpoch;
    private boolean reshaped;
    private Origin origin = Origin.CONDUCTED;
    private float usualRrMillis;
    private float rrSumMillis;
    private int rrCount;

    AverageBuilder(SignalHistory history) {
        this.history = history;
        spline = new BaselineSpline(history);
        averager = new BeatAverager(spline.blank());
    }

    void accept(TypedBeat beat, MeasureStage.Output out) {
        if (beat.dominant() && (beat.shapeEpoch() != shapeEpoch || originOf(beat) != origin)) {
            shapeEpoch = beat.shapeEpoch();
            origin = originOf(beat);
            clear();
            reshaped = true;
        }
        float rrMillis = beat.previousRr() == 0 ? Float.NaN : millis(beat.previousRr());
        noteInterval(beat.previousRr() == 0 ? beat.nextRr() : beat.previousRr());
        boolean anchored = millis(beat.nextRr()) >= Math.min(CLEAR_MILLIS, PREMATURE_SHARE * rrMillis())
                && (!beat.dominant() || spline.nextIsAlike(beat));
        Complex single = spline.correct(beat, knotMillis(beat), anchored);
        Boundaries found = beat.dominant() ? average(single, anchored) : delineateAlone(beat, single);
        out.onMeasuredBeat(
                new Beat(beat.atMicros(), beat.type(), beat.paced(), beat.dominant(), rrMillis, found), single);
    }

    /** How many beats wait to be averaged. */
    int beats() {
        return averager.beats();
    }

    /**
     * Ends the present average and starts the next.
     *
     * @param deviating whether the ST segment is away from its reference, which keeps the J point where it is
     * @return null when there was no beat to average
     */
    @Nullable
    AveragedBeat close(long atMicros, boolean deviating) {
        float rrMillis = rrCount == 0 ? rrMillis() : rrSumMillis / rrCount;
        rrSumMillis = 0;
        rrCount = 0;
        int beats = averager.beats();
        if (beats == 0) {
            return null;
        }
        Complex complex = averager.average();
        int trusted = trustedLeads();
        boundaries.follow(Delineator.delineate(complex.withLeads(trusted), rrMillis), deviating);
        Boundaries held = boundaries.current();
        Delineator.level(complex, held);
        List<LeadMeasurement> leads = new ArrayList<>();
        for (int lead = 0; lead < complex.leads().size(); lead++) {
            leads.add(
                    (trusted >> lead & 1) == 0
                            ? LeadMeasurement.WITHHELD
                            : BeatMeasurer.measure(complex, held, rrMillis, lead, averager.noiseMicrovolts(lead)));
        }
        averager.startNext(trusted);
        return Float.isNaN(held.jMillis())
                ? null
                : new AveragedBeat(atMicros, beats, origin, rrMillis, complex, held, List.copyOf(leads));
    }

    /** Whether another shape of beat has come to prevail since this was last asked. */
    boolean takeReshaped() {
        boolean was = reshaped;
        reshaped = false;
        return was;
    }

    /** Drops the beats that wait to be averaged. */
    void discard() {
        averager.startNext(0);
    }

    void clear() {
        averager.clear();
        boundaries.clear();
    }

    void transfer(Fields fields) {
        shapeEpoch = fields.transfer("shapeEpoch", shapeEpoch);
        origin = fields.transfer("origin", origin);
        reshaped = fields.transfer("reshaped", reshaped);
        usualRrMillis = fields.transfer("usualRrMillis", usualRrMillis);
        fields.group("boundaries", boundaries::transfer);
    }

    void transferWorking(StateCodec codec) {
        rrSumMillis = codec.transfer(rrSumMillis);
        rrCount = codec.transfer(rrCount);
        spline.transfer(codec);
        averager.transfer(codec);
    }

    private static Origin originOf(TypedBeat beat) {
        if (beat.paced()) {
            return Origin.PACED;
        }
        return beat.type() == BeatType.V ? Origin.VENTRICULAR : Origin.CONDUCTED;
    }

    private void noteInterval(int samples) {
        if (samples > 0) {
            usualRrMillis += (usualRrMillis == 0 ? 1 : RR_GAIN) * (millis(samples) - usualRrMillis);
            rrSumMillis += millis(samples);
            rrCount++;
        }
    }

    private float knotMillis(TypedBeat beat) {
        float known = boundaries.current().isoelectricMillis();
        return beat.dominant() && !Float.isNaN(known) ? known : -beat.qrsMillis() / 2 - KNOT_MARGIN_MILLIS;
    }

    /** Until the first average is whole, the boundaries come from as much of it as there is. */
    private Boundaries average(Complex single, boolean anchored) {
        if (Float.isNaN(boundaries.current().jMillis())) {
            boundaries.start(Delineator.delineate(single, rrMillis()));
            Delineator.level(single, boundaries.current());
        }
        float jMillis = boundaries.current().jMillis();
        if (!Float.isNaN(jMillis)) {
            averager.add(single, jMillis, anchored ? 1 : UNANCHORED_WORTH);
        }
        if (!boundaries.settled() && averager.beats() > 1) {
            boundaries.start(Delineator.delineate(averager.average(), rrMillis()));
        }
        return boundaries.current();
    }

    private Boundaries delineateAlone(TypedBeat beat, Complex single) {
        float rrMillis = beat.nextRr() == 0 ? rrMillis() : Math.min(millis(beat.nextRr()), rrMillis());
        Boundaries found = Delineator.delineate(single, rrMillis);
        Delineator.level(single, found);
        return found;
    }

    private int trustedLeads() {
        int trusted = 0;
        for (int lead = 0; lead < history.leads().size(); lead++) {
            if (averager.beats(lead) >= LEAST_BEATS && averager.noiseMicrovolts(lead) <= MOST_NOISE_MICROVOLTS) {
                trusted |= 1 << lead;
            }
        }
        return trusted;
    }

    private float rrMillis() {
        return usualRrMillis == 0 ? DEFAULT_RR_MILLIS : usualRrMillis;
    }

    private float millis(int samples) {
        return (float) (samples * 1000 / history.rateHz());
    }
}
