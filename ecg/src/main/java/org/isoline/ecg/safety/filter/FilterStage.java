package org.isoline.ecg.safety.filter;

import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.snapshot.Fields;
import org.isoline.ecg.snapshot.StreamStage;
import org.isoline.ecg.state.StateCodec;

/** Turns one stream's raw counts into a history of conditioned signal, a frame at a time. */
public final class FilterStage implements StreamStage {
    private static final int KEPT_BEFORE_BEAT_TICKS = DetectionSignal.ticksIn(1);
    private static final int LEAST_KEPT_TICKS = DetectionSignal.ticksIn(3.2);

    private final Conditioner conditioner;
    private final DetectionSignal signal;
    private boolean running;

    public FilterStage(SignalLayout layout, long startMicros) {
        conditioner = new Conditioner(layout, startMicros);
        signal = new DetectionSignal(conditioner, layout.leads());
    }

    public Conditioner conditioner() {
        return conditioner;
    }

    public DetectionSignal signal() {
        return signal;
    }

    /** False for the first block, and for one that leaves a gap. */
    public boolean followsOn(SampleBlock block) {
        return running && block.firstSample() == conditioner.nextSample();
    }

    public void restartAt(long sample) {
        conditioner.restartAt(sample);
        running = true;
    }

    public void accept(SampleBlock block, Runnable afterFrame) {
        conditioner.accept(block, afterFrame);
    }

    /** Brings the history up to the last sample taken; false if there has been none since the last flush. */
    public boolean flush() {
        if (!running) {
            return false;
        }
        running = false;
        conditioner.flush();
        return true;
    }

    /** Lets go of the signal that no beat from this tick on needs, which keeps a snapshot small. */
    public void forgetBefore(long beatTick) {
        long needed = Math.min(beatTick - KEPT_BEFORE_BEAT_TICKS, signal.end() - LEAST_KEPT_TICKS);
        conditioner.history().forgetBefore((long) signal.indexAt((double) needed));
    }

    @Override
    public void transfer(Fields known) {}

    @Override
    public void transferWorking(StateCodec codec) {
        running = codec.transfer(running);
        conditioner.transfer(codec);
    }

    @Override
    public int workingVersion() {
        return 1;
    }
}
