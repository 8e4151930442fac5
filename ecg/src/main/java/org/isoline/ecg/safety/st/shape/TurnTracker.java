package org.isoline.ecg.safety.st.shape;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Knows whether the last thing that changed the beat was a turn in bed. Absolute criteria have no reference to step, and
 * a turn can carry a lead over their limit. The numbers were set by inspection of PTB-XL's training folds, turned.
 */
public final class TurnTracker {
    /** A sudden QRS change of this share is more than breathing makes. */
    private static final float LEAST_QRS_CHANGE = 0.12f;

    /** A larger one is another conduction, which an infarction can bring. */
    private static final float MOST_QRS_CHANGE = 0.8f;

    /** The levels after a turn are those of the second average, as the first may hold both shapes. */
    private static final int SETTLING_AVERAGES = 2;

    /** An episode's bound: a lead that has moved so far since the turn has changed by itself. */
    private static final float OWN_CHANGE_MICROVOLTS = 50;

    private Map<String, Double> stAfterTurn = new HashMap<>();
    private int settling;
    private boolean turning;
    private boolean turned;

    /** Whether there was a turn, and no lead's ST level has moved since. */
    public boolean turned() {
        return turned;
    }

    /** Whatever changes in the next average is no turn, as it came unwatched or with another conduction. */
    public void interrupt() {
        turned = false;
        turning = true;
    }

    /** Takes the next average, with its QRS change from the last minute as a share of its size. */
    public void accept(List<String> names, @Nullable LeadReading[] readings, float qrsChange) {
        // The change takes a minute to fade from the comparison, and is one turn all that time.
        if (qrsChange >= LEAST_QRS_CHANGE && !turning) {
            turned = true;
            settling = SETTLING_AVERAGES;
            stAfterTurn.clear();
        }
        turning = qrsChange >= LEAST_QRS_CHANGE;
        turned &= qrsChange <= MOST_QRS_CHANGE;
        for (int lead = 0; turned && lead < readings.length; lead++) {
            LeadReading reading = readings[lead];
            if (reading != null) {
                double st = reading.levels().st();
                if (settling > 0) {
                    stAfterTurn.put(names.get(lead), st);
                }
                turned = Math.abs(st - stAfterTurn.computeIfAbsent(names.get(lead), absent -> st))
                        < OWN_CHANGE_MICROVOLTS;
            }
        }
        settling = Math.max(0, settling - 1);
    }

    public void transfer(Fields fields) {
        stAfterTurn = new HashMap<>(fields.numbers("stAfterTurn", stAfterTurn));
        settling = fields.transfer("settling", settling);
        turning = fields.transfer("turning", turning);
        turned = fields.transfer("turned", turned);
    }
}
