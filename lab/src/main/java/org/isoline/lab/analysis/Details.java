package org.isoline.lab.analysis;

import org.isoline.ecg.monitor.StayListener;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/** Takes what is too much to keep of a recording, as it comes: samples, beats, their labels, trend points and findings. */
public interface Details extends StayListener {
    Details IGNORED = new Details() {};

    default void onSamples(SignalLayout layout, SampleBlock block) {}
}
