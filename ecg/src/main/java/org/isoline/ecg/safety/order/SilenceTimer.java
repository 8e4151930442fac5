package org.isoline.ecg.safety.order;

import org.isoline.ecg.limit.Limit;
import org.isoline.ecg.limit.Limits;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** Decides, on the wall clock, when a patient has gone unwatched for lack of signal, and why. */
public final class SilenceTimer {
    // All set by inspection. A patient of whom less than half is seen runs up a shortfall, which is a silence too.
    private static final long CREDIT_PER_SECOND_MICROS = 2_000_000;
    private static final long SHORTFALL_BEYOND_SILENCE_MICROS = 30_000_000;
    private static final long RECOVERY_MICROS = 10_000_000;

    /** With less signal than this between them, two silences are one. */
    private static final int SECONDS_BETWEEN_SILENCES = 20;

    /** A chunk that is of no use this soon after a good one is an ordinary repeat. */
    private static final long REPEAT_MICROS = 3_000_000;

    private static final String SCRAPS = "the signal comes too slowly, or in scraps";

    private long heardMicros;
    private boolean reported;
    private boolean admitted;
    private String refusal = "";

    private long checkedMicros = Long.MAX_VALUE;
    private long shortfallMicros;
    private long shortfallWhenHeardMicros;
    private int secondsSinceSilence = SECONDS_BETWEEN_SILENCES;
    private boolean starved;
    private boolean jumped;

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
        // Or a device that speaks up just after each alarm would clear them all before anyone is paged.
        if (reported && secondsSinceSilence >= SECONDS_BETWEEN_SILENCES) {
            shortfallMicros = Math.min(shortfallMicros, shortfallWhenHeardMicros);
            starved = false;
            secondsSinceSilence = 0;
        }
        shortfallWhenHeardMicros = shortfallMicros;
    }

    /** The signal that is missing so far was not expected. */
    public void forgive() {
        shortfallMicros = 0;
        shortfallWhenHeardMicros = 0;
        starved = false;
    }

    /** Whether the silence before these samples has had its alarm. */
    public boolean wasReported() {
        return reported;
    }

    public void samplesHandedOn() {
        reported = false;
    }

    /** The samples that follow are far from the last. If all are, nothing is watched, so they earn no credit. */
    public void jumped() {
        jumped = true;
    }

    public void analysed(int seconds) {
        if (jumped) {
            jumped = false;
            return;
        }
        shortfallMicros = Math.max(0, shortfallMicros - seconds * CREDIT_PER_SECOND_MICROS);
        secondsSinceSilence = Math.min(SECONDS_BETWEEN_SILENCES, secondsSinceSilence + seconds);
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
        if (phase == Phase.SENDING) {
            runUpShortfall(readUpToMicros, allowedMicros);
        }
        checkedMicros = readUpToMicros;
        reported |= silent;
        if (silent) {
            boolean scraps = starved && secondsSinceSilence < SECONDS_BETWEEN_SILENCES && refusal.isEmpty();
            return new Silence(heardMicros, scraps ? SCRAPS : reason(phase, expectedBack));
        }
        return starved ? new Silence(readUpToMicros - shortfallMicros, SCRAPS) : null;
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

    private void runUpShortfall(long nowMicros, long allowedMicros) {
        long mostMicros = allowedMicros + SHORTFALL_BEYOND_SILENCE_MICROS;
        // Bounded, as the clock may have stepped.
        long passedMicros = nowMicros < checkedMicros ? 0 : Math.min(allowedMicros, nowMicros - checkedMicros);
        shortfallMicros = Math.min(mostMicros, shortfallMicros + passedMicros);
        starved = shortfallMicros >= (starved ? mostMicros - RECOVERY_MICROS : mostMicros);
    }

    public void transfer(Fields fields) {
        heardMicros = fields.transfer("heardMicros", heardMicros);
        reported = fields.transfer("silenceReported", reported);
        admitted = fields.transfer("admitted", admitted);
        refusal = fields.transfer("refusal", refusal);
        jumped = fields.transfer("jumped", jumped);
        starved = fields.transfer("starved", starved);
        checkedMicros = fields.transfer("checkedMicros", checkedMicros);
        shortfallMicros = fields.transfer("shortfallMicros", shortfallMicros);
        shortfallWhenHeardMicros = fields.transfer("shortfallWhenHeardMicros", shortfallWhenHeardMicros);
        secondsSinceSilence = fields.transfer("secondsSinceSilence", secondsSinceSilence);
    }
}
