package org.isoline.ecg.safety.st.stemi;

import org.isoline.ecg.snapshot.Fields;

/**
 * Keeps a turn in bed, or a swap of wires, from making a pattern or making one graver. Until the ST segment itself
 * changes, a pattern counts for no more than it did before. The numbers are design choices, from no standard and no
 * fit.
 */
public final class TurnGate {
    /** The verdicts of two minutes count, so that noise just before a turn loses no pattern. */
    private static final int AVERAGES = 12;

    /** With fewer, the patient has not been seen for long enough to say that there was no pattern. */
    private static final int FEWEST_AVERAGES = 3;

    private static final int NO_PATTERN = 0;

    /** The latest last: {@link #NO_PATTERN}, or one more than the ordinal of a {@link Likelihood}. */
    private final int[] verdicts = new int[AVERAGES];

    private int count;
    private boolean closed;

    /**
     * Takes the state after the next average.
     *
     * @param turned whether the beat has changed by a turn or a swap alone
     */
    public void follow(StemiState state, boolean turned) {
        closed = turned && count >= FEWEST_AVERAGES;
        if (!closed) {
            System.arraycopy(verdicts, 1, verdicts, 0, AVERAGES - 1);
            verdicts[AVERAGES - 1] = state instanceof StemiState.Met met ? verdictOf(met.likelihood()) : NO_PATTERN;
            count = Math.min(count + 1, AVERAGES);
        }
    }

    public StemiState pass(StemiState state) {
        if (!closed || !(state instanceof StemiState.Met met)) {
            return state;
        }
        int gravest = NO_PATTERN;
        // The last average before a turn was noticed may already hold some of it.
        for (int average = 0; average < AVERAGES - 1; average++) {
            gravest = Math.max(gravest, verdicts[average]);
        }
        if (gravest == NO_PATTERN) {
            return StemiState.NOT_MET;
        }
        Likelihood most = Likelihood.values()[Math.min(gravest, verdictOf(met.likelihood())) - 1];
        return new StemiState.Met(met.sinceMicros(), met.confirmedMicros(), met.pattern(), most);
    }

    private static int verdictOf(Likelihood likelihood) {
        return likelihood.ordinal() + 1;
    }

    public void transfer(Fields fields) {
        fields.transfer("verdicts", verdicts);
        count = fields.transfer("count", count);
        closed = fields.transfer("closed", closed);
    }
}
