package org.isoline.ecg.beat;

/**
 * A beat with its class, handed on once the next beat is known, or is known to be over {@link #REACH_SECONDS} away.
 *
 * <p>While it is being handed on, the history holds the signal from 0.4 s before the previous beat to 0.1 s after the
 * next one; without such a neighbour, from 1 s before and to 1 s after this beat, as far as the signal goes.
 *
 * @param index the fiducial point in the history, near the middle of the QRS; beats of one shape are aligned on it
 * @param fraction the rest of that alignment, from -0.5 to 0.5 samples
 * @param dominant whether it has the patient's prevailing shape and so belongs in the average; in a paced rhythm the
 *     paced beats do
 * @param shapeEpoch goes up by one whenever another shape comes to prevail, upon which averages must start afresh
 * @param usableLeads bit {@code i} is set when lead {@code i} of the history can be measured on this beat
 * @param previousRr samples since the previous beat, or 0 when there is none within reach
 * @param nextRr samples until the next beat, or 0 when there is none within reach
 * @param qrsMillis a rough QRS width, for rhythm work only
 */
public record TypedBeat(
        long index,
        float fraction,
        long atMicros,
        BeatType type,
        boolean paced,
        boolean dominant,
        int shapeEpoch,
        int usableLeads,
        int previousRr,
        int nextRr,
        float qrsMillis) {
    /** A beat further away than this is no neighbour. */
    public static final double REACH_SECONDS = 2.2;

    public boolean usable(int lead) {
        return (usableLeads >> lead & 1) != 0;
    }
}
