package org.isoline.ecg.safety.filter;

/**
 * Looks for every kind of pacing spike in one lead's frame, which lies in an array behind the tail of the frame before.
 * Each QRS is steep enough to set it off, so it keeps to the stretch that moves.
 */
final class SpikeSearch {
    /** Room for rounding in {@link #leastStep}. */
    private static final float MARGIN = 0.99f;

    private final SpikeRemover sharp;
    private final RingingSpikeRemover ringing;
    /** Every spike has a step of this many microvolts within {@link #near} samples. */
    private final float leastStep;

    private final int near;

    // The stretch that moves.
    private int first;
    private int end;

    SpikeSearch(double rateHz) {
        sharp = new SpikeRemover(rateHz);
        ringing = new RingingSpikeRemover(rateHz);
        leastStep = MARGIN * Math.min(sharp.leastStep(), ringing.leastStep());
        near = Math.max(sharp.stepReach(), ringing.stepReach());
    }

    /** Samples at the end of a frame that the next frame's search may still change. */
    int unsettled() {
        return Math.max(sharp.reach(), ringing.ahead() + ringing.changedBehind());
    }

    /** Samples of the tail that it reads. */
    int behind() {
        return ringing.behind() + ringing.ahead();
    }

    /** Samples at the end of a frame that are not yet free of sharp spikes. */
    int sharpReach() {
        return sharp.reach();
    }

    /** @param steepest the largest step of the frame that begins at {@code start} */
    boolean isNeeded(float[] x, int start, float steepest) {
        return isSteep(x, start, steepest, Math.max(sharp.reach(), ringing.ahead()));
    }

    private boolean isSteep(float[] x, int start, float steepest, int behind) {
        return sharp.mayHoldSpike(steepest) || sharp.mayHoldSpike(SpikeRemover.steepest(x, start - behind, start));
    }

    /** Removes what spikes it can, and returns where the last was, or -1. */
    int run(float[] x, int start, int length, float steepest) {
        findMovement(x, Math.max(1, start - Math.max(sharp.reach(), ringing.ahead()) - near), start + length);
        int spike = isSteep(x, start, steepest, sharp.reach()) ? removeSharp(x, start - sharp.reach(), length) : -1;
        if (spike >= 0) {
            // The line under it may move where nothing did.
            first = 0;
            end = x.length;
        }
        if (ringing.ahead() > 0 && isSteep(x, start, steepest, ringing.ahead())) {
            spike = Math.max(spike, removeSpread(x, start - ringing.ahead(), length));
        }
        return spike;
    }

    private void findMovement(float[] x, int from, int to) {
        int early = from;
        while (early < to && Math.abs(x[early] - x[early - 1]) < leastStep) {
            early++;
        }
        int late = to - 1;
        while (late > early && Math.abs(x[late] - x[late - 1]) < leastStep) {
            late--;
        }
        first = early - near;
        end = late + near + 1;
    }

    private int removeSharp(float[] x, int from, int length) {
        int to = Math.min(end, from + length);
        int spike = sharp.remove(x, Math.max(first, from), to);
        return spike < 0 ? spike : Math.max(spike, sharp.remove(x, to, from + length));
    }

    /** These take longer to recognise than sharp ones, so their search trails further behind. */
    private int removeSpread(float[] x, int from, int length) {
        int to = Math.min(end, from + length);
        int spike = ringing.remove(x, Math.max(first, from), to);
        return spike < 0
                ? sharp.findBlurred(x, Math.max(first, from), to)
                : Math.max(spike, ringing.remove(x, to, from + length));
    }
}
