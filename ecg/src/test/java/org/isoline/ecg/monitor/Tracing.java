package org.isoline.ecg.monitor;

import java.util.function.DoubleBinaryOperator;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.ecg.simulation.Script;

/** A simulated signal that a test can spoil in ways that the simulator does not know. */
public record Tracing(SignalLayout layout, SampleBlock block) {
    public static Tracing of(Script script) {
        return new Tracing(script.layout(), script.block());
    }

    /** Between two times, replaces each lead's samples by a function of the seconds and the microvolts. */
    public Tracing change(double from, double to, DoubleBinaryOperator microvolts) {
        for (String lead : layout.leads()) {
            change(lead, from, to, microvolts);
        }
        return this;
    }

    public Tracing change(String lead, double from, double to, DoubleBinaryOperator microvolts) {
        int row = layout.leads().indexOf(lead);
        short[] counts = block.counts()[row];
        double scale = layout.microvoltsPerUnit().get(row);
        double rateHz = layout.sampleRateHz();
        for (int i = (int) (from * rateHz); i < Math.min(counts.length, to * rateHz); i++) {
            counts[i] = (short) Math.round(microvolts.applyAsDouble(i / rateHz, counts[i] * scale) / scale);
        }
        return this;
    }

    /** A smooth wave of this width and height at every multiple of {@code everySeconds}. */
    public static double bumps(double seconds, double everySeconds, double widthSeconds, double microvolts) {
        double phase = seconds % everySeconds / widthSeconds;
        return phase < 1 ? microvolts * (1 - Math.cos(2 * Math.PI * phase)) / 2 : 0;
    }
}
