package org.isoline.ecg.episode;

import java.util.function.Consumer;
import org.isoline.ecg.state.StateCodec;

/**
 * Applies an {@link EpisodeRule} to one lead's deviation from its reference.
 *
 * <p>Only measured time counts. While the lead cannot be trusted, an episode neither opens nor closes.
 */
public final class EpisodeTracker {
    /** After this long without a measurement, an excursion that has not yet opened an episode starts afresh. */
    private static final long FORGET_MICROS = 120_000_000;

    private final EpisodeKind kind;
    private final String lead;
    private boolean trusted;
    private float deviation;
    private boolean excursion;
    private boolean open;
    private long startMicros;
    private long peakMicros;
    private long endMicros;
    private long heldMicros;
    private long quietMicros;
    private float peak;
    private Cause cause = Cause.ISCHEMIA;

    public EpisodeTracker(EpisodeKind kind, String lead) {
        this.kind = kind;
        this.lead = lead;
    }

    /** Takes the deviation over a stretch of time, under the rule for its sign. */
    public void accept(long fromMicros, long toMicros, float microvolts, EpisodeRule rule, Consumer<Episode> out) {
        long holdMicros = rule.hold().toNanos() / 1000;
        boolean beyondBound = Math.abs(microvolts) >= rule.boundMicrovolts();
        boolean reversed = beyondBound && microvolts * peak < 0;
        if (reversed || (!open && fromMicros - endMicros > FORGET_MICROS)) {
            close(out);
        }
        trusted = true;
        deviation = microvolts;
        if (!beyondBound) {
            heldMicros = 0;
            quietMicros += toMicros - fromMicros;
            if (!open || quietMicros >= holdMicros) {
                close(out);
            }
            return;
        }
        extend(fromMicros, toMicros);
        heldMicros = Math.abs(microvolts) >= rule.thresholdMicrovolts() ? heldMicros + toMicros - fromMicros : 0;
        if (!open && heldMicros > 0 && heldMicros >= holdMicros) {
            open = true;
            out.accept(episode());
        }
    }

    /** Notes a stretch that could not be measured. */
    public void skip() {
        trusted = false;
    }

    /** Sets what the present excursion is put down to. */
    public void blame(Cause likeliest) {
        cause = likeliest;
    }

    /** Ends the episode, if one is open, at its last measurement beyond the bound. */
    public void close(Consumer<Episode> out) {
        if (open) {
            open = false;
            out.accept(episode());
        }
        excursion = false;
        heldMicros = 0;
        peak = 0;
    }

    public boolean open() {
        return open;
    }

    /** Whether the deviation is beyond the bound, or an episode is open. */
    public boolean inExcursion() {
        return excursion;
    }

    public Deviation state() {
        return new Deviation(deviation, trusted, open, startMicros, peak, cause);
    }

    /** The episode as far as it has come. */
    public Episode episode() {
        return new Episode(kind, lead, startMicros, peakMicros, endMicros, open, peak, cause);
    }

    public void transfer(StateCodec codec) {
        trusted = codec.transfer(trusted);
        deviation = codec.transfer(deviation);
        excursion = codec.transfer(excursion);
        open = codec.transfer(open);
        startMicros = codec.transfer(startMicros);
        peakMicros = codec.transfer(peakMicros);
        endMicros = codec.transfer(endMicros);
        heldMicros = codec.transfer(heldMicros);
        quietMicros = codec.transfer(quietMicros);
        peak = codec.transfer(peak);
        cause = codec.transfer(cause);
    }

    private void extend(long fromMicros, long toMicros) {
        if (!excursion) {
            excursion = true;
            startMicros = fromMicros;
        }
        if (Math.abs(deviation) > Math.abs(peak)) {
            peak = deviation;
            peakMicros = fromMicros + (toMicros - fromMicros) / 2;
        }
        endMicros = toMicros;
        quietMicros = 0;
    }
}
