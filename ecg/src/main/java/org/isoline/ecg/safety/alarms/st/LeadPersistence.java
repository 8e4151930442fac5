package org.isoline.ecg.safety.alarms.st;

import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Deviation;
import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.safety.measure.MeasuredStep;
import org.isoline.ecg.safety.st.shape.StConfirmation;
import org.isoline.ecg.safety.st.shape.StDoubt;
import org.isoline.ecg.snapshot.Fields;

/**
 * Follows how large and how lasting one lead's confirmed ST change is, and so whether it deserves a page. Numbers that
 * name no source are design choices, from no standard and no fit.
 */
final class LeadPersistence {
    /**
     * The share of the ST limit that the confirmed change must reach. Experts mark an episode by its deepest beats, and
     * a mean over 30 s reads less. Chosen by cross-validation over patients.
     */
    private static final float PAGE_SHARE = 0.9f;

    /** The share of that level which it must hold, as in the episode's own rule. */
    private static final float HELD_SHARE = 0.7f;

    /** A change of the limit's size must last for this many holds. Philips waits 60 s too. */
    private static final int HOLDS = 2;

    /** From this share of the limit, the episode's own hold is enough. */
    private static final float LARGE_SHARE = 1.5f;

    /** An artery that closes raises the segment by this share of the urgent limit in 70 s. Set by inspection. */
    private static final float OCCLUSION_SHARE = 0.75f;

    private static final int OCCLUSION_AVERAGES = 8;

    private static final int SMOOTHED_AVERAGES = 3;

    private final float[] latest = new float[SMOOTHED_AVERAGES];
    private final float[] changes = new float[OCCLUSION_AVERAGES];
    private StConfirmation confirmation = StConfirmation.undoubted(0, true);
    private boolean rising;
    private long heldMicros;
    private boolean reached;
    private PageReason reason = PageReason.NONE;

    /** Takes the lead's state after the next average. */
    void follow(Deviation deviation, StConfirmation measured, Limits limits) {
        if (!deviation.inEpisode() || deviation.peakMicrovolts() > 0 != rising) {
            reason = PageReason.NONE;
        }
        if (!deviation.trusted()) {
            return;
        }
        float change = deviation.microvolts();
        if ((deviation.inEpisode() ? deviation.peakMicrovolts() : change) > 0 != rising) {
            rising = !rising;
            heldMicros = 0;
        }
        confirmation = measured;
        push(changes, change);
        float confirmed = change > 0 == rising ? confirmation.confirmed(change) : 0;
        double limit = limits.get(rising ? Limit.ST_ELEVATION : Limit.ST_DEPRESSION);
        hold(confirmed, PAGE_SHARE * limit, limits);
        if (deviation.cause() == Cause.RATE
                && Math.abs(deviation.peakMicrovolts()) <= limits.get(Limit.ST_RATE_RELATED)) {
            confirmation = confirmation.allowing(StDoubt.HEART_RATE, Math.abs(change));
        } else if (deviation.inEpisode() && reason == PageReason.NONE) {
            reason = newLargeElevation(deviation, limits)
                    ? PageReason.LARGE
                    : judge(confirmed >= LARGE_SHARE * limit, limits);
        }
    }

    private void hold(float confirmed, double pageMicrovolts, Limits limits) {
        heldMicros = confirmed >= HELD_SHARE * pageMicrovolts
                ? Math.min(heldMicros + MeasuredStep.MICROS, HOLDS * limits.micros(Limit.ST_HOLD))
                : Math.max(0, heldMicros - MeasuredStep.MICROS);
        boolean reaches = smoothed(confirmed) >= pageMicrovolts;
        reached = heldMicros > 0 && (reached || reaches);
    }

    private PageReason judge(boolean large, Limits limits) {
        long holdMicros = limits.micros(Limit.ST_HOLD);
        if (large && heldMicros >= holdMicros) {
            return PageReason.LARGE;
        }
        return reached && heldMicros >= HOLDS * holdMicros ? PageReason.LASTING : PageReason.NONE;
    }

    private static void push(float[] values, float newest) {
        System.arraycopy(values, 1, values, 0, values.length - 1);
        values[values.length - 1] = newest;
    }

    private float smoothed(float confirmed) {
        push(latest, confirmed);
        float sum = 0;
        for (float value : latest) {
            sum += value;
        }
        return sum / latest.length;
    }

    /** A large rise waits for nothing if it ends well above the baseline, or is as quick as an occlusion. */
    private boolean newLargeElevation(Deviation deviation, Limits limits) {
        float lowest = deviation.microvolts();
        for (float earlier : changes) {
            lowest = Math.min(lowest, earlier);
        }
        boolean quick = deviation.microvolts() - lowest >= OCCLUSION_SHARE * limits.get(Limit.ST_URGENT)
                && confirmation.confirmed(deviation.microvolts())
                        >= HELD_SHARE * PAGE_SHARE * limits.get(Limit.ST_ELEVATION);
        return urgent(deviation, limits) && (quick || confirmation.levelMicrovolts() >= limits.get(Limit.ST_ELEVATION));
    }

    boolean urgent(Deviation deviation, Limits limits) {
        return confirmation.settled() && deviation.microvolts() >= limits.get(Limit.ST_URGENT);
    }

    /** It stands for as long as the episode is open. */
    PageReason reason() {
        return reason;
    }

    /** Whether the change is large enough for a page, though it may not have lasted. */
    boolean reached() {
        return reached && confirmation.doubt() != StDoubt.HEART_RATE;
    }

    StConfirmation confirmation() {
        return confirmation;
    }

    void transfer(Fields fields) {
        fields.transfer("latest", latest);
        fields.transfer("changes", changes);
        confirmation = fields.value("confirmation", confirmation, StConfirmation::transfer);
        rising = fields.transfer("rising", rising);
        heldMicros = fields.transfer("heldMicros", heldMicros);
        reached = fields.transfer("reached", reached);
        reason = fields.transfer("reason", reason);
    }
}
