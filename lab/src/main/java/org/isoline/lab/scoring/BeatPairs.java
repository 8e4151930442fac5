package org.isoline.lab.scoring;

/** Pairs found beats with the experts', one to one and within 150 ms, as ANSI/AAMI EC57 does. */
public final class BeatPairs {
    public static final int UNPAIRED = -1;

    /** With a little room, as times are sums of doubles. */
    private static final double WINDOW_SECONDS = 0.150 + 1e-9;

    private BeatPairs() {}

    /** For each reference time, the index of its found time or {@link #UNPAIRED}. Both are in rising seconds. */
    public static int[] of(double[] reference, double[] found) {
        int[] partners = new int[reference.length];
        int next = 0;
        for (int i = 0; i < reference.length; i++) {
            double time = reference[i];
            while (next < found.length && (found[next] < time - WINDOW_SECONDS || isNextNearer(found, next, time))) {
                next++;
            }
            partners[i] = next < found.length && found[next] <= time + WINDOW_SECONDS ? next++ : UNPAIRED;
        }
        return partners;
    }

    private static boolean isNextNearer(double[] found, int index, double time) {
        return index + 1 < found.length && Math.abs(found[index + 1] - time) < Math.abs(found[index] - time);
    }
}
