package org.isoline.ops.bench.path;

import java.util.Arrays;

/** For each chunk, the time from the end of its last sample until it was confirmed. Thread-safe. */
public final class AnswerTimes {
    private static final int UNANSWERED = -1;

    private final int beds;
    private final int[] millis;
    private long stored;
    private long deferred;

    AnswerTimes(int beds, int seconds) {
        this.beds = beds;
        millis = new int[beds * seconds];
        Arrays.fill(millis, UNANSWERED);
    }

    public synchronized long stored() {
        return stored;
    }

    /** How often the gateway asked for a chunk to be sent again later. */
    public synchronized long deferred() {
        return deferred;
    }

    /** Over the chunks of these seconds. One that has no answer counts as taking {@code unansweredMillis}. */
    public synchronized int percentileMillis(double percent, int fromSecond, int toSecond, int unansweredMillis) {
        int[] sorted = Arrays.stream(millis, fromSecond * beds, toSecond * beds)
                .map(taken -> taken == UNANSWERED ? unansweredMillis : taken)
                .sorted()
                .toArray();
        return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(percent / 100 * sorted.length) - 1];
    }

    synchronized void noteStored(int bed, int second, int takenMillis) {
        millis[second * beds + bed] = takenMillis;
        stored++;
    }

    synchronized void noteDeferred() {
        deferred++;
    }
}
