package org.isoline.ecg.safety.rhythm;

import org.isoline.ecg.rhythm.RhythmFindings.Event;
import org.isoline.ecg.rhythm.RhythmFindings.Kind;
import org.isoline.ecg.safety.filter.DetectionSignal;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.state.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a pacemaker, atrial or ventricular, from spikes that come a steady time before the beats, and finds the
 * intervals that it should have prevented. The figures that name no source were set by inspection of the PhysioNet
 * Challenge 2015 recordings.
 */
final class PacemakerMonitor {
    /** The rule of bedside monitors: no beat for this many of the usual intervals. */
    private static final float OVERDUE_INTERVALS = 1.75f;
    /** 60 a minute, the usual lower rate, for a patient who is marked as paced but whose spikes have not been seen. */
    private static final float ASSUMED_INTERVAL_TICKS = DetectionSignal.TICKS_PER_SECOND;

    private static final int LONGEST_DELAY_TICKS = DetectionSignal.ticksIn(0.4);
    private static final int SPIKE_IN_QRS_TICKS = DetectionSignal.ticksIn(0.08);
    private static final int STEADY_DELAY_TICKS = DetectionSignal.ticksIn(0.032);
    private static final int PROVING_BEATS = 8;
    private static final float LEARNING_RATE = 0.2f;
    /** A temporary pacemaker is switched off in the end, so one that never fires is forgotten after some minutes. */
    private static final int REMEMBERED_BEATS = 300;

    private final DetectionSignal trace;

    /** For how many more unpaced beats the patient counts as paced. */
    private int beatsLeft;

    private float pacingTicks = ASSUMED_INTERVAL_TICKS;
    private float meanTicks = ASSUMED_INTERVAL_TICKS;

    private int steadyBeats;
    private long delayTicks;
    private long overdueTick;
    /** Of an overdue interval that no status has told of; else 0. */
    private int overdueTicks;

    private boolean overdueSpiked;

    PacemakerMonitor(DetectionSignal trace) {
        this.trace = trace;
    }

    /** Takes a beat, and the tick since which there was none to be seen. */
    void onDetection(long tick, long silentSince, boolean marked) {
        long delay = tick - trace.lastSpike(tick + SPIKE_IN_QRS_TICKS);
        boolean spiked = delay <= LONGEST_DELAY_TICKS;
        boolean steady = spiked && Math.abs(delay - delayTicks) <= STEADY_DELAY_TICKS;
        delayTicks = delay;
        float interval = (float) (tick - silentSince);
        if (isOverdue(interval, marked)) {
            noteOverdue(silentSince, tick);
        } else {
            meanTicks += LEARNING_RATE * (interval - meanTicks);
        }
        steadyBeats = steady ? Math.min(steadyBeats + 1, PROVING_BEATS) : 0;
        if (steadyBeats == PROVING_BEATS) {
            pacingTicks += (beatsLeft == 0 ? 1 : LEARNING_RATE)
                    * (Math.min(interval, OVERDUE_INTERVALS * meanTicks) - pacingTicks);
            beatsLeft = REMEMBERED_BEATS;
        } else if (!spiked && beatsLeft > 0) {
            beatsLeft--;
        }
    }

    /** A pacemaker may track a faster rhythm, or wait out the pause after an early beat, so the longer one counts. */
    private boolean isOverdue(float silentTicks, boolean marked) {
        return (marked || beatsLeft > 0) && silentTicks > OVERDUE_INTERVALS * Math.max(meanTicks, pacingTicks);
    }

    private void noteOverdue(long from, long to) {
        overdueTick = from;
        overdueTicks = (int) Math.min(Integer.MAX_VALUE, to - from);
        overdueSpiked = trace.hasSpike(from + LONGEST_DELAY_TICKS / 2, to - LONGEST_DELAY_TICKS);
    }

    /** What goes on, given that there was no beat between these ticks, or has come and gone since the last call. */
    @Nullable
    Event report(long silentSince, long decidedUntil, boolean marked) {
        if (isOverdue((float) (decidedUntil - silentSince), marked)) {
            noteOverdue(silentSince, decidedUntil);
        }
        if (overdueTicks == 0) {
            return null;
        }
        float seconds = (float) overdueTicks / DetectionSignal.TICKS_PER_SECOND;
        overdueTicks = 0;
        Kind kind = overdueSpiked ? Kind.NOT_CAPTURING : Kind.NOT_PACING;
        return new Event(kind, trace.microsAt((double) overdueTick), seconds, 60 / seconds, 0);
    }

    void transfer(Fields fields) {
        beatsLeft = fields.transfer("beatsLeft", beatsLeft);
        pacingTicks = fields.transfer("pacingTicks", pacingTicks);
        meanTicks = fields.transfer("meanTicks", meanTicks);
    }

    void transferWorking(StateCodec codec) {
        steadyBeats = codec.transfer(steadyBeats);
        delayTicks = codec.transfer(delayTicks);
        overdueTick = codec.transfer(overdueTick);
        overdueTicks = codec.transfer(overdueTicks);
        overdueSpiked = codec.transfer(overdueSpiked);
    }
}
