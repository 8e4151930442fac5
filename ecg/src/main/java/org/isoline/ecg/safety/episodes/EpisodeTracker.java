package org.isoline.ecg.safety.episodes;

import java.util.function.Consumer;
import org.isoline.ecg.episode.Cause;
import org.isoline.ecg.episode.Deviation;
import org.isoline.ecg.episode.Episode;
import org.isoline.ecg.episode.EpisodeKind;
import org.isoline.ecg.episode.EpisodeRule;
import org.isoline.ecg.episode.EpisodeRules;
import org.isoline.ecg.safety.st.reference.LeadLevels;
import org.isoline.ecg.snapshot.Fields;

/**
 * Applies an {@link EpisodeRule} to one lead's deviation from its reference.
 *
 * <p>Only measured time counts. While the lead cannot be trusted, an episode neither opens nor closes.
 *
 * <p>Unless they say otherwise, the numbers were set by inspection of the Long-Term ST Database.
 */
public final class EpisodeTracker {
    /** After this long without a measurement, an excursion that has not yet opened an episode starts afresh. */
    private static final long FORGET_MICROS = 120_000_000;
    /** A shorter return inside the bound does not split an episode. */
    private static final long QUIET_MICROS = 30_000_000;
    /** The T wave wavers more. Set by inspection of one European ST-T record, whose change a short dip split in two. */
    private static final long T_QUIET_MICROS = 60_000_000;
    /** A deviation that lingers in the guard zone for longer is drift: no episode reaches further into it. */
    private static final long LINGER_MICROS = 600_000_000;
    /** The reference drifts this much more slowly while the deviation is above the upper bound. */
    private static final float RISING_FREEDOM = 0.3f;
    /** A depression that stays short of the threshold must hold the sustained level for this many holds. */
    private static final int SUSTAINED_HOLDS = 2;
    /**
     * A shallow depression is an episode once it has gathered this area beyond its bound, counted in holds at the
     * sustained level: 60 µV for three minutes, by default. Chosen by cross-validation on the Long-Term ST Database.
     */
    private static final float SHALLOW_HOLDS = 3;
    /** The share of an ST shift that is still there at the peak of the T wave. */
    private static final float CARRIED_SHARE = 0.4f;

    private final EpisodeKind kind;
    private final String lead;
    private final RateEvidence evidence = new RateEvidence();
    private boolean trusted;
    private float deviation;
    private boolean excursion;
    private boolean onsetSeen;
    private boolean open;
    private long lastMicros;
    private long startMicros;
    private long peakMicros;
    private long endMicros;
    private long heldMicros;
    private long quietMicros;
    private long lingerMicros;
    /** The area beyond the bound, as the time at the sustained level that would give as much. */
    private long shallowMicros;

    private float peak;
    private Cause cause = Cause.ISCHEMIA;

    public EpisodeTracker(EpisodeKind kind, String lead) {
        this.kind = kind;
        this.lead = lead;
    }

    /** Takes the reading of a stretch of time, and its change from the reference. */
    public void accept(
            long fromMicros,
            long toMicros,
            LeadLevels reading,
            LeadLevels change,
            EpisodeRules rules,
            Consumer<Episode> out) {
        trusted = true;
        deviation = kind == EpisodeKind.ST ? change.st() : ownChangeOfT(change);
        EpisodeRule rule = rules.of(kind, deviation);
        boolean beyondBound = Math.abs(deviation) >= rule.boundMicrovolts();
        boolean reversed = beyondBound && deviation * peak < 0;
        if (reversed || (!open && fromMicros - endMicros > FORGET_MICROS)) {
            close(out);
        }
        long micros = toMicros - fromMicros;
        boolean sustained = Math.abs(deviation) >= sustainedMicrovolts(rule);
        heldMicros = sustained ? heldMicros + micros : Math.max(0, heldMicros - micros);
        double depth = (Math.abs(deviation) - rule.boundMicrovolts())
                / Math.max(1, rule.sustainedMicrovolts() - rule.boundMicrovolts());
        shallowMicros = Math.max(0, shallowMicros + (long) (Math.min(depth, 1) * micros));
        lingerMicros = sustained ? 0 : lingerMicros + micros;
        quietMicros = beyondBound ? 0 : quietMicros + micros;
        if (beyondBound) {
            extend(fromMicros, toMicros);
            evidence.add(reading, change, deviation);
            cause = kind == EpisodeKind.ST ? evidence.causeOfSt(peak) : evidence.causeOfT();
        }
        decide(rule, out);
        lastMicros = toMicros;
    }

    /** Notes a stretch that could not be measured. */
    public void skip() {
        trusted = false;
    }

    /** Notes a step that was explained as it came, so that {@link #endAsPosture} records it at its true size. */
    void noteStep(long fromMicros, long toMicros, float microvolts) {
        if (Math.abs(microvolts) > Math.abs(peak)) {
            deviation = microvolts;
            extend(fromMicros, toMicros);
        }
    }

    /** Ends an excursion that a change of posture explains, and records it if it was as large as an episode. */
    public void endAsPosture(EpisodeRules rules, Consumer<Episode> out) {
        if (excursion && Math.abs(peak) >= rules.of(kind, peak).thresholdMicrovolts()) {
            cause = Cause.POSTURE;
            open = true;
            out.accept(episode());
        }
        close(out);
    }

    /** Ends the episode, if one is open, at its last measurement beyond the bound. */
    public void close(Consumer<Episode> out) {
        if (open) {
            open = false;
            out.accept(episode());
        }
        excursion = false;
        heldMicros = 0;
        shallowMicros = 0;
        lingerMicros = 0;
        peak = 0;
        evidence.clear();
    }

    public boolean open() {
        return open;
    }

    /** Whether the deviation is beyond the bound, or an episode is open. */
    public boolean inExcursion() {
        return excursion;
    }

    /** How freely the reference may drift now, from 0 to 1. */
    public float freedom() {
        if (open) {
            return 0;
        }
        return excursion && peak > 0 ? RISING_FREEDOM : 1;
    }

    public Deviation state() {
        return new Deviation(deviation, trusted, open, startMicros, peak, cause);
    }

    public void transfer(Fields fields) {
        trusted = fields.transfer("trusted", trusted);
        deviation = fields.transfer("deviation", deviation);
        excursion = fields.transfer("excursion", excursion);
        onsetSeen = fields.transfer("onsetSeen", onsetSeen);
        open = fields.transfer("open", open);
        lastMicros = fields.transfer("lastMicros", lastMicros);
        startMicros = fields.transfer("startMicros", startMicros);
        peakMicros = fields.transfer("peakMicros", peakMicros);
        endMicros = fields.transfer("endMicros", endMicros);
        heldMicros = fields.transfer("heldMicros", heldMicros);
        quietMicros = fields.transfer("quietMicros", quietMicros);
        lingerMicros = fields.transfer("lingerMicros", lingerMicros);
        shallowMicros = fields.transfer("shallowMicros", shallowMicros);
        peak = fields.transfer("peak", peak);
        cause = fields.transfer("cause", cause);
        fields.group("evidence", evidence::transfer);
    }

    private void decide(EpisodeRule rule, Consumer<Episode> out) {
        if (lingerMicros >= LINGER_MICROS || quietMicros >= (kind == EpisodeKind.ST ? QUIET_MICROS : T_QUIET_MICROS)) {
            close(out);
        } else if (!open && qualifies(rule)) {
            open = true;
            out.accept(episode());
        }
    }

    /** A depression that is already there after a gap may as well be drift, so it must hold the threshold itself. */
    private double sustainedMicrovolts(EpisodeRule rule) {
        return depressed() && !onsetSeen && !open ? rule.thresholdMicrovolts() : rule.sustainedMicrovolts();
    }

    private boolean depressed() {
        return kind == EpisodeKind.ST && peak < 0;
    }

    /** Ischemic depression is often shallow, so there a longer hold makes up for a peak short of the threshold. */
    private boolean qualifies(EpisodeRule rule) {

        boolean reached = Math.abs(peak) >= rule.thresholdMicrovolts();
        if (depressed()
                && onsetSeen
                && shallowMicros >= SHALLOW_HOLDS * rule.holdMicros()
                && -peak >= rule.sustainedMicrovolts()) {
            return true;
        }
        return heldMicros > rule.holdMicros()
                && (reached || (depressed() && heldMicros >= SUSTAINED_HOLDS * rule.holdMicros()));
    }

    /** Leaves out what an ST shift of the same sign has carried the T wave along by. */
    private static float ownChangeOfT(LeadLevels change) {
        float carried = change.st() * change.t() > 0 ? CARRIED_SHARE * Math.abs(change.st()) : 0;
        return Math.copySign(Math.max(0, Math.abs(change.t()) - carried), change.t());
    }

    private Episode episode() {
        return new Episode(kind, lead, startMicros, peakMicros, endMicros, open, peak, cause);
    }

    private void extend(long fromMicros, long toMicros) {
        if (!excursion) {
            excursion = true;
            onsetSeen = fromMicros - lastMicros <= FORGET_MICROS;
            startMicros = fromMicros;
        }
        if (Math.abs(deviation) > Math.abs(peak)) {
            peak = deviation;
            peakMicros = fromMicros + (toMicros - fromMicros) / 2;
        }
        endMicros = toMicros;
    }
}
