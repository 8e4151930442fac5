package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.snapshot.Fields;

/** A plain mean of the first values, and an exponential one from then on. */
final class RunningMean {
    private final int memory;
    private float mean;
    private int count;

    /** @param memory the newest value never weighs less than one in this many */
    RunningMean(int memory) {
        this.memory = memory;
    }

    void clear() {
        mean = 0;
        count = 0;
    }

    void add(float value) {
        count = Math.min(count + 1, memory);
        mean += (value - mean) / count;
    }

    float or(float whileEmpty) {
        return count == 0 ? whileEmpty : mean;
    }

    void transfer(String name, Fields fields) {
        float[] both = {mean, count};
        fields.transfer(name, both);
        mean = both[0];
        count = (int) both[1];
    }
}
