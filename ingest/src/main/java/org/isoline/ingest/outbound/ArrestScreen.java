package org.isoline.ingest.outbound;

import java.util.Arrays;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/**
 * Picks out, at little cost, the signal of one bed that may be an arrest: two seconds without a beat, or without any
 * quiet baseline. It raises no alarm and only decides whose signal is analysed first, so a miss costs time alone.
 * The numbers were chosen on the MIT-BIH, Creighton, malignant ventricular arrhythmia and 2015 Challenge databases.
 */
public final class ArrestScreen {
    private static final double WINDOW_SECONDS = 0.1;
    private static final int WINDOWS = 20;
    private static final double SMALLEST_BEAT_MICROVOLTS = 200;

    /** Between beats, at least this many windows swing by less than {@link #QUIET_SHARE} of the largest. */
    private static final int QUIET_WINDOWS = 3;

    private static final double QUIET_SHARE = 0.2;

    /** Long enough for any rhythm alarm to be decided. */
    private static final int SUSPECT_WINDOWS = 150;

    private final double[] swingsMicrovolts = new double[WINDOWS];
    private final int[] lowest = new int[SignalLayout.MAX_LEADS];
    private final int[] highest = new int[SignalLayout.MAX_LEADS];
    private int samplesInWindow;
    private long windows;
    private int suspectFor;

    /** Takes the bed's next chunk, and says whether it should go ahead of the others. */
    public boolean isSuspect(SignalLayout layout, SampleBlock block) {
        boolean suspect = suspectFor > 0;
        int windowSamples = (int) Math.round(layout.sampleRateHz() * WINDOW_SECONDS);
        for (int from = 0; from < block.length(); ) {
            int to = Math.min(block.length(), from + Math.max(1, windowSamples - samplesInWindow));
            widen(block, from, to);
            from = to;
            if (samplesInWindow >= windowSamples) {
                swingsMicrovolts[(int) (windows++ % WINDOWS)] = largestSwing(layout);
                samplesInWindow = 0;
                suspectFor = windows >= WINDOWS && lacksBeatsOrBaseline(WINDOWS)
                        ? SUSPECT_WINDOWS
                        : Math.max(0, suspectFor - 1);
                suspect |= suspectFor > 0;
            }
        }
        return suspect;
    }

    /** Whether the last second had both a beat and a baseline, as an arrest under way seldom has. */
    public boolean lastSecondWasOrdinary() {
        return windows >= WINDOWS && !lacksBeatsOrBaseline(WINDOWS / 2);
    }

    private boolean lacksBeatsOrBaseline(int lastWindows) {
        double largest = 0;
        for (int age = 1; age <= lastWindows; age++) {
            largest = Math.max(largest, swingOf(age));
        }
        int quiet = 0;
        for (int age = 1; age <= lastWindows; age++) {
            quiet += swingOf(age) < QUIET_SHARE * largest ? 1 : 0;
        }
        return largest < SMALLEST_BEAT_MICROVOLTS || quiet < QUIET_WINDOWS;
    }

    private double swingOf(int age) {
        return swingsMicrovolts[(int) ((windows - age) % WINDOWS)];
    }

    private void widen(SampleBlock block, int from, int to) {
        if (samplesInWindow == 0) {
            Arrays.fill(lowest, Short.MAX_VALUE);
            Arrays.fill(highest, Short.MIN_VALUE);
        }
        samplesInWindow += to - from;
        for (int lead = 0; lead < block.counts().length; lead++) {
            short[] counts = block.counts()[lead];
            int low = lowest[lead];
            int high = highest[lead];
            for (int i = from; i < to; i++) {
                if (counts[i] != SampleBlock.MISSING) {
                    low = Math.min(low, counts[i]);
                    high = Math.max(high, counts[i]);
                }
            }
            lowest[lead] = low;
            highest[lead] = high;
        }
    }

    private double largestSwing(SignalLayout layout) {
        double largest = 0;
        for (int lead = 0; lead < layout.leads().size(); lead++) {
            largest = Math.max(
                    largest,
                    (highest[lead] - lowest[lead]) * layout.microvoltsPerUnit().get(lead));
        }
        return largest;
    }
}
