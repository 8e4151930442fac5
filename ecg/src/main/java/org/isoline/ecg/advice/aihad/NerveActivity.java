package org.isoline.ecg.advice.aihad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.state.StateCodec;

/**
 * Sympathetic nerve activity, from the raw samples of one stream, in the ten-second steps of the averaged beats. The
 * samples run ahead of those beats, so finished steps wait here to be asked for.
 */
public final class NerveActivity {
    /** The band reaches to 500 Hz. */
    public static final int LEAST_RATE_HZ = 1000;

    private static final long STEP_MICROS = 10_000_000;
    /** No average arrives this long after its step. */
    private static final long KEPT_MICROS = 3 * STEP_MICROS;

    /** The features of each lead, and the combined power in each band. */
    record Step(long index, double[][] leads, double[] bandPowers) {}

    private final SignalLayout layout;
    private final long startMicros;
    private final NerveLead[] leads;
    private final NerveSource combined;
    private List<Step> finished = new ArrayList<>();
    private long step;
    private long nextSample;

    public NerveActivity(SignalLayout layout, long startMicros) {
        this.layout = layout;
        this.startMicros = startMicros;
        leads = layout.microvoltsPerUnit().stream()
                .map(scale -> new NerveLead(layout.sampleRateHz(), scale))
                .toArray(NerveLead[]::new);
        combined = new NerveSource(leads.length, layout.sampleRateHz());
    }

    public static boolean fitsIn(SignalLayout layout) {
        return Math.round(layout.sampleRateHz()) >= LEAST_RATE_HZ;
    }

    public void accept(SampleBlock block) {
        finished.removeIf(old -> (old.index() + 1) * STEP_MICROS < layout.microsAt(nextSample) - KEPT_MICROS);
        if (block.firstSample() != nextSample) {
            Arrays.stream(leads).forEach(NerveLead::interrupt);
        }
        double[] activities = new double[leads.length];
        for (int i = 0; i < block.length(); i++) {
            long stepOfSample = layout.microsAt(block.firstSample() + i) / STEP_MICROS;
            if (stepOfSample != step) {
                finished.add(present());
                step = stepOfSample;
                Arrays.stream(leads).forEach(NerveLead::startSegment);
                combined.startSegment();
            }
            for (int lead = 0; lead < leads.length; lead++) {
                activities[lead] = leads[lead].accept(block.counts()[lead][i]);
            }
            combined.accept(activities);
        }
        nextSample = block.endSample();
    }

    List<String> leads() {
        return layout.leads();
    }

    /** The step that an average which ends at this time was made of. */
    Optional<Step> endingAt(long atMicros) {
        long index = Math.floorDiv(atMicros - startMicros - 1, STEP_MICROS);
        return index == step
                ? Optional.of(present())
                : finished.stream().filter(old -> old.index() == index).findFirst();
    }

    /** Saves this stream's activity and returns it, or returns the stored one. */
    NerveActivity transfer(StateCodec codec) {
        SignalLayout stored = new SignalLayout(
                codec.transfer(layout.sampleRateHz()),
                codec.transferList(layout.leads(), () -> "", codec::transfer),
                codec.transferList(
                        layout.microvoltsPerUnit(), () -> 0.0, scale -> codec.transfer(scale.doubleValue())));
        long storedStart = codec.transfer(startMicros);
        NerveActivity target = codec.restoring() ? new NerveActivity(stored, storedStart) : this;
        target.transferSums(codec);
        return target;
    }

    private void transferSums(StateCodec codec) {
        step = codec.transfer(step);
        nextSample = codec.transfer(nextSample);
        Arrays.stream(leads).forEach(lead -> lead.transfer(codec));
        combined.transfer(codec);
        finished = codec.transferList(finished, this::present, old -> {
            Arrays.stream(old.leads()).forEach(codec::transfer);
            codec.transfer(old.bandPowers());
            return new Step(codec.transfer(old.index()), old.leads(), old.bandPowers());
        });
    }

    private Step present() {
        return new Step(
                step, Arrays.stream(leads).map(NerveLead::features).toArray(double[][]::new), combined.powers());
    }
}
