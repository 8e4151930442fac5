package org.isoline.ecg.safety.filter;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.state.StateCodec;

/**
 * Fills a {@link SignalHistory} and a {@link FrameLog} from raw counts. It works in frames of 0.2 s counted from the last
 * restart, so the size of the blocks that it is given cannot matter.
 */
public final class Conditioner {
    /** A whole number of cycles of both 50 and 60 Hz. */
    private static final double FRAME_SECONDS = 0.2;

    // Set by inspection.
    private static final int FLAT_MICROVOLTS = 50;
    private static final float JUMP_MICROVOLTS = 1000;
    private static final double JUMP_MICROVOLTS_PER_SECOND = 250_000;
    private static final float JUMP_SHARE_OF_RANGE = 0.7f;

    private final LowPass lowPass;
    private final SpikeSearch spikes;
    private final LimbLeads limbLeads;
    private final MainsCanceller[] mains;
    private final LeadInput[] inputs;
    private final SignalHistory history;
    private final FrameLog log;
    private final int frameLength;
    /** Input samples by which the output trails. */
    private final int delay;

    private final float jumpMicrovolts;
    /** The end of each lead's previous frame, which the filters still need. */
    private final float[][] tails;

    private final float[] work;
    private final float[][] output;

    private long frameStart;
    private int filled;
    private boolean firstFrame;

    public Conditioner(SignalLayout layout, long startMicros) {
        double rateHz = layout.sampleRateHz();
        int leads = layout.leads().size();
        lowPass = new LowPass(rateHz, leads);
        spikes = new SpikeSearch(rateHz);
        limbLeads = new LimbLeads(layout.leads());
        int down = lowPass.down();
        frameLength = down * (int) Math.round(FRAME_SECONDS * rateHz / down);
        delay = (lowPass.reach() + spikes.unsettled() + down - 1) / down * down;
        jumpMicrovolts = (float) Math.max(JUMP_MICROVOLTS, JUMP_MICROVOLTS_PER_SECOND / rateHz);
        mains = DoubleStream.of(50, 60)
                .filter(hz -> MainsCanceller.canRemove(hz, rateHz))
                .mapToObj(hz -> new MainsCanceller(hz, rateHz, leads, frameLength))
                .toArray(MainsCanceller[]::new);
        inputs = layout.microvoltsPerUnit().stream()
                .map(scale -> new LeadInput(rateHz, scale, frameLength))
                .toArray(LeadInput[]::new);
        history = new SignalHistory(limbLeads.allLeads(), lowPass.outputHz(rateHz), startMicros);
        log = new FrameLog((int) lowPass.outputsIn(frameLength));
        tails = new float[leads][Math.max(delay + lowPass.reach(), spikes.behind())];
        work = new float[tails[0].length + frameLength + delay];
        output = new float[history.leads().size()][(int) lowPass.outputsIn(frameLength + (long) delay)];
    }

    public SignalHistory history() {
        return history;
    }

    public FrameLog log() {
        return log;
    }

    /** The stream's index of the sample expected next. */
    public long nextSample() {
        return frameStart + filled;
    }

    /** Adds the derived leads whose sources are usable to a set of the stream's own leads. */
    public int withDerivedLeads(int usable) {
        return limbLeads.withDerived(usable);
    }

    /** Begins afresh at this index of the stream. */
    public void restartAt(long sample) {
        filled = (int) (sample % lowPass.down());
        frameStart = sample - filled;
        firstFrame = true;
        for (LeadInput input : inputs) {
            input.restart();
            Arrays.fill(input.counts(), 0, filled, SampleBlock.MISSING);
        }
        for (MainsCanceller canceller : mains) {
            canceller.restart();
        }
        history.restartAt(lowPass.outputsIn(frameStart));
        log.restartAt(history.end());
    }

    /** Takes a block, and calls {@code afterFrame} each time that the history has grown. */
    public void accept(SampleBlock block, Runnable afterFrame) {
        for (int taken = 0; taken < block.length(); ) {
            int length = Math.min(block.length() - taken, frameLength - filled);
            for (int lead = 0; lead < inputs.length; lead++) {
                System.arraycopy(block.counts()[lead], taken, inputs[lead].counts(), filled, length);
            }
            taken += length;
            filled += length;
            if (filled == frameLength) {
                condition(0);
                afterFrame.run();
            }
        }
    }

    /** Brings the history up to the last sample taken. A restart must follow. */
    public void flush() {
        if (filled > 0 || !firstFrame) {
            condition(delay);
        }
    }

    private void condition(int padding) {
        if (filled > 0) {
            log.beginFrame();
        }

        int skipped = firstFrame ? delay : 0;
        int length = filled + padding - skipped;
        int spike = -1;
        lowPass.begin(length);
        for (int lead = 0; lead < inputs.length; lead++) {
            spike = Math.max(spike, clean(lead, padding > 0));
            lowPass.put(lead, work, tails[lead].length - delay + skipped);
        }
        lowPass.filter(output);
        int outputs = (int) lowPass.outputsIn(length);
        for (int lead = 0; lead < inputs.length && filled == frameLength; lead++) {
            if (isFlat(output[lead], outputs)) {
                log.mark(FrameFault.FLAT, lead);
            }
        }
        for (MainsCanceller canceller : mains) {
            canceller.endFrame();
        }
        if (spike >= 0) {
            log.markSpike(lowPass.outputsIn(frameStart + spike - tails[0].length));
        }
        limbLeads.derive(output, outputs);
        history.append(output, outputs);
        frameStart += filled;
        filled = 0;
        firstFrame = false;
    }

    /** Leaves the lead's tail and frame in {@link #work} without hum and spikes; returns where a spike was, or -1. */
    private int clean(int lead, boolean padded) {
        LeadInput input = inputs[lead];
        float[] tail = tails[lead];
        int end = tail.length + filled;
        boolean resumes = input.idle();
        int spike = -1;
        System.arraycopy(tail, 0, work, 0, tail.length);
        if (input.read(filled, work, tail.length)) {
            for (MainsCanceller canceller : mains) {
                canceller.cancel(lead, work, tail.length, filled);
            }
            if (resumes) {
                Arrays.fill(work, 0, tail.length, work[tail.length]);
            }
            boolean steep = spikes.isNeeded(work, tail.length, input.steepestMicrovolts());
            if (steep || padded) {
                Arrays.fill(work, end, work.length, work[end - 1]);
            }
            if (steep) {
                spike = spikes.run(work, tail.length, filled, input.steepestMicrovolts());
            }
            markFaults(lead, steep);
        } else {
            Arrays.fill(work, tail.length, work.length, tail[tail.length - 1]);
            if (filled > 0) {
                log.mark(FrameFault.ABSENT, lead);
            }
        }
        System.arraycopy(work, filled, tail, 0, tail.length);
        return spike;
    }

    private void markFaults(int lead, boolean steep) {
        LeadInput input = inputs[lead];
        if (input.absent()) {
            log.mark(FrameFault.ABSENT, lead);
            return;
        }
        float jump = Math.max(jumpMicrovolts, JUMP_SHARE_OF_RANGE * input.rangeMicrovolts());
        boolean inFrame = input.steepestMicrovolts() >= jump;
        int from = tails[0].length - spikes.sharpReach();
        if ((steep || inFrame)
                && SpikeRemover.steepest(work, from, from + (inFrame ? filled : spikes.sharpReach())) >= jump) {
            log.mark(FrameFault.JUMP, lead);
        }
        if (input.clipped(filled)) {
            log.mark(FrameFault.CLIPPED, lead);
        }
        if (input.displaced()) {
            log.mark(FrameFault.DISPLACED, lead);
        }
        input.followBaseline();
    }

    private static boolean isFlat(float[] samples, int length) {
        int low = SampleRounding.rank(samples[0]);
        int high = low;
        for (int i = 2; i < length; i += 2) {
            low = Math.min(low, SampleRounding.rank(samples[i]));
            high = Math.max(high, SampleRounding.rank(samples[i]));
            if (high - low >= FLAT_MICROVOLTS) {
                return false;
            }
        }
        return true;
    }

    public void transfer(StateCodec codec) {
        frameStart = codec.transfer(frameStart);
        filled = codec.transfer(filled);
        firstFrame = codec.transfer(firstFrame);
        codec.transfer(tails);
        for (LeadInput input : inputs) {
            input.transfer(codec, filled);
        }
        for (MainsCanceller canceller : mains) {
            canceller.transfer(codec);
        }
        history.transfer(codec);
        log.transfer(codec);
    }
}
