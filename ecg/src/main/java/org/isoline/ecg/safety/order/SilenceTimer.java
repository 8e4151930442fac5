package org.isoline.ecg.safety.order;

import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** Decides, on the wall clock, when a patient has gone unwatched for lack of signal, and why. */
public final class SilenceTimer {
    /** Less than half of this many seconds' signal in that time cannot show an arrest in time. Set by inspection. */
    private static final long WINDOW_MICROS = 60_000_000;

    /** A chunk that is of no use this soon after a good one is an ordinary repeat. */
    private static final long REPEAT_MICROS = 3_000_000;

    private long heardMicros;
    private boolean reported;
    private boolean admitted;
    private String refusal = "";

    private long windowFromMicros = Long.MAX_VALUE;
    private int analysedSeconds;
    private boolean starved;

    /** Where a stay's signal stands. */
    public enum Phase {
        NOT_BEGUN,
        SENDING,
        /** The device said that nothing follows. */
        ENDED
    }

    /** The reason is empty if none is known. */
    public record Silence(long sinceMicros, String reason) {}

    /** New samples have come, or the time that is allowed counts anew. */
    public void heard(long nowMicros) {
        heardMicros = nowMicros;
        refusal = "";
    }

    /** Whether the silence before these samples has had its alarm. */
    public boolean wasReported() {
        return reported;
    }

    public void samplesHandedOn() {
        reported = false;
    }

    public void analysed(int seconds) {
        analysedSeconds += seconds;
    }

    /** Whether samples come, but too few to watch the patient by. */
    public boolean starved() {
        return starved;
    }

    /** Says whether that is news. */
    public boolean admit(Phase phase, long nowMicros) {
        if (admitted) {
            return false;
        }
        admitted = true;
        heardMicros = phase == Phase.SENDING ? heardMicros : nowMicros;
        return true;
    }

    /** Keeps the first reason, as each change of it is an event. */
    public void refused(String reason, Phase phase, long nowMicros) {
        if (refusal.isEmpty()) {
            refusal = reason;
            heardMicros = phase == Phase.SENDING || reported ? heardMicros : nowMicros;
        }
    }

    /** A chunk had nothing that could be analysed. */
    public void useless(String reason, long nowMicros) {
        if (refusal.isEmpty() && nowMicros - heardMicros >= REPEAT_MICROS) {
            refusal = reason;
        }
    }

    /**
     * The silence that is due an alarm, if any.
     *
     * @param expectedBack whether a standby has run out
     */
    public @Nullable Silence check(
            Phase phase, boolean expectedBack, Limits limits, long nowMicros, long readUpToMicros) {
        long allowedMicros = allowedMicros(phase, expectedBack, limits);
        // The second is for a clock that was set back.
        if (allowedMicros == Long.MAX_VALUE || heardMicros > nowMicros) {
            heardMicros = nowMicros;
        }
        boolean silent = readUpToMicros - heardMicros >= allowedMicros;
        if (silent || phase != Phase.SENDING) {
            beginWindow(Long.MAX_VALUE);
            starved = false;
        } else {
            judgeWindow(readUpToMicros, Math.max(WINDOW_MICROS, 3 * allowedMicros));
        }
        reported |= silent;
        if (silent) {
            return new Silence(heardMicros, reason(phase, expectedBack));
        }
        return starved
                ? new Silence(readUpToMicros - WINDOW_MICROS, "the signal comes too slowly, or in scraps")
                : null;
    }

    private long allowedMicros(Phase phase, boolean expectedBack, Limits limits) {
        if (phase == Phase.SENDING || expectedBack || (!refusal.isEmpty() && phase == Phase.NOT_BEGUN)) {
            return limits.micros(Limit.NO_DATA);
        }
        if (admitted && limits.get(Limit.FIRST_SIGNAL) > 0) {
            return limits.micros(Limit.FIRST_SIGNAL);
        }
        return phase == Phase.ENDED ? limits.micros(Limit.STANDBY) : Long.MAX_VALUE;
    }

    private String reason(Phase phase, boolean expectedBack) {
        if (!refusal.isEmpty() || expectedBack || phase == Phase.SENDING) {
            return refusal;
        }
        return phase == Phase.ENDED ? "the device signed off" : "no device has sent since the admission";
    }

    private void judgeWindow(long nowMicros, long windowMicros) {
        long elapsedMicros = nowMicros - windowFromMicros;
        // A step of the clock, or a time in which nobody ticked, proves nothing.
        if (nowMicros < windowFromMicros || elapsedMicros >= 2 * windowMicros) {
            beginWindow(nowMicros);
        } else if (analysedSeconds * 2_000_000L >= windowMicros || elapsedMicros >= windowMicros) {
            starved = analysedSeconds * 2_000_000L < windowMicros;
            beginWindow(nowMicros);
        }
    }

    private void beginWindow(long nowMicros) {
        windowFromMicros = nowMicros;
        analysedSeconds = 0;
    }

    public void transfer(Fields fields) {
        heardMicros = fields.transfer("heardMicros", heardMicros);
        reported = fields.transfer("silenceReported", reported);
        admitted = fields.transfer("admitted", admitted);
        refusal = fields.transfer("refusal", refusal);
        starved = fields.transfer("starved", starved);
        windowFromMicros = fields.transfer("windowFromMicros", windowFromMicros);
        analysedSeconds = fields.transfer("analysedSeconds", analysedSeconds);
    }
}
