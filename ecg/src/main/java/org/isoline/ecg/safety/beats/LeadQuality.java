package org.isoline.ecg.safety.beats;

import java.util.Arrays;
import org.isoline.ecg.quality.LeadState;
import org.isoline.ecg.safety.beats.detection.QrsDetector;
import org.isoline.ecg.safety.filter.Conditioner;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.safety.filter.FrameFault;
import org.isoline.ecg.safety.filter.FrameLog;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;

/**
 * Says which leads can be measured on a beat, and what state each lead is in. Sets of leads are bit masks. The numbers
 * are design choices, from no standard and no fit.
 */
public final class LeadQuality {
    /** Noise above both of these hides the ST segment; about 50 µV RMS of muscle noise reaches the first. */
    private static final float NOISY_MICROVOLTS = 150;

    private static final float NOISY_SHARE_OF_QRS = 0.3f;
    private static final int BEFORE_TICKS = DetectionSignal.ticksIn(0.2);
    private static final int AFTER_TICKS = DetectionSignal.ticksIn(0.4);
    private static final int FLAT_TICKS = DetectionSignal.ticksIn(2.5);
    /** A lead that stays flat through this many beats of the others has come off. */
    private static final int MISSED_BEATS = 2;
    /** Each bad second adds 2 to a lead's trouble and each good one takes 1 away; it is poor from 4 until 0. */
    private static final int POOR_TROUBLE = 4;

    private static final int MOST_TROUBLE = 5;

    private final Conditioner conditioner;
    private final FrameLog log;
    private final DetectionSignal trace;
    private final QrsDetector detector;
    private final int allLeads;
    private final long[] movedAtTick;
    private final int[] missedBeats;
    private final int[] trouble;
    private int dead;
    private int absent;
    private int poor;
    private int faultyThisSecond;
    private int presentThisSecond;
    private boolean everBeat;

    public LeadQuality(Conditioner conditioner, DetectionSignal trace, QrsDetector detector, int leads) {
        this.conditioner = conditioner;
        this.trace = trace;
        this.detector = detector;
        log = conditioner.log();
        allLeads = (1 << leads) - 1;
        movedAtTick = new long[leads];
        missedBeats = new int[leads];
        trouble = new int[leads];
    }

    public void restart() {
        Arrays.fill(movedAtTick, trace.start());
    }

    /** Looks at the newest frame; returns whether any attached lead could have shown a beat in it. */
    public boolean afterFrame() {
        int missing = log.leadsNowWith(FrameFault.ABSENT);
        int jumped = log.leadsNowWith(FrameFault.JUMP);
        int still = log.leadsNowWith(FrameFault.FLAT) | missing;
        long now = trace.end();
        for (int lead = 0; lead < movedAtTick.length; lead++) {
            if ((still >> lead & 1) == 0) {
                movedAtTick[lead] = now;
                missedBeats[lead] = 0;
                dead &= ~(1 << lead);
            } else if (now - movedAtTick[lead] >= FLAT_TICKS && (!everBeat || missedBeats[lead] >= MISSED_BEATS)) {
                dead |= 1 << lead;
            }
        }
        faultyThisSecond |= missing | jumped | log.leadsNowWith(FrameFault.CLIPPED);
        presentThisSecond |= ~missing;
        return (allLeads & ~(missing | jumped | dead)) != 0;
    }

    /** Whether every attached lead was thrown off its baseline in the newest frame. */
    public boolean allDisplaced() {
        return (allLeads & ~(log.leadsNowWith(FrameFault.DISPLACED) | log.leadsNowWith(FrameFault.ABSENT) | dead)) == 0;
    }

    public void afterBeat(long tick) {
        everBeat = true;
        for (int lead = 0; lead < movedAtTick.length; lead++) {
            if (tick > movedAtTick[lead] && missedBeats[lead] < MISSED_BEATS) {
                missedBeats[lead]++;
            }
        }
    }

    /** Brings the states up to date. Fibrillation looks like noise, so noise is not held against a lead during it. */
    public void afterSecond(boolean ventricularRhythm) {
        int bad = faultyThisSecond;
        for (int channel = 0; channel < trace.channels() && !ventricularRhythm; channel++) {
            bad |= isNoisy(channel, detector.noise(channel)) ? 1 << trace.leadOf(channel) : 0;
        }
        absent = ~presentThisSecond;
        for (int lead = 0; lead < trouble.length; lead++) {
            int change = (bad >> lead & 1) == 0 ? -1 : 2;
            trouble[lead] = (absent >> lead & 1) != 0 ? 0 : Math.max(0, Math.min(trouble[lead] + change, MOST_TROUBLE));
            if (trouble[lead] >= POOR_TROUBLE) {
                poor |= 1 << lead;
            } else if (trouble[lead] == 0) {
                poor &= ~(1 << lead);
            }
        }
        faultyThisSecond = 0;
        presentThisSecond = 0;
    }

    public LeadState stateOf(int lead) {
        if (((absent | dead) >> lead & 1) != 0) {
            return LeadState.OFF;
        }
        return (poor >> lead & 1) == 0 ? LeadState.GOOD : LeadState.POOR;
    }

    /** The leads of the history, derived ones included, that can be measured on a beat with this noise by channel. */
    public int usableLeads(long tick, float[] noise) {
        long from = (long) trace.indexAt((double) (tick - BEFORE_TICKS));
        long to = (long) trace.indexAt((double) (tick + AFTER_TICKS));
        int usable = allLeads & ~(log.blindLeads(from, to) | log.leadsWith(FrameFault.CLIPPED, from, to));
        for (int lead = 0; lead < movedAtTick.length; lead++) {
            usable &= movedAtTick[lead] < tick ? ~(1 << lead) : ~0;
        }
        for (int channel = 0; channel < noise.length; channel++) {
            usable &= isNoisy(channel, noise[channel]) ? ~(1 << trace.leadOf(channel)) : ~0;
        }
        return conditioner.withDerivedLeads(usable);
    }

    private boolean isNoisy(int channel, float noise) {
        return noise > Math.max(NOISY_MICROVOLTS, NOISY_SHARE_OF_QRS * detector.beatSize(channel));
    }

    /** What a new stream with the same leads takes over. */
    public void transfer(Fields fields) {
        everBeat = fields.transfer("everBeat", everBeat);
        dead = fields.transfer("dead", dead);
    }

    public void transferWorking(StateCodec codec) {
        codec.transfer(movedAtTick);
        codec.transfer(missedBeats);
        codec.transfer(trouble);
        absent = codec.transfer(absent);
        poor = codec.transfer(poor);
        faultyThisSecond = codec.transfer(faultyThisSecond);
        presentThisSecond = codec.transfer(presentThisSecond);
    }
}
