package org.isoline.ops.bench.path;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each chunk, the time until it was confirmed. Its answer is timed from when it was first sent. Its delay is timed
 * from its last sample, and so includes the wait for a free connection. Thread-safe.
 */
public final class AnswerTimes {
    private static final int UNANSWERED = Integer.MAX_VALUE;

    private final int beds;
    private final int[] answerMillis;
    private final int[] delayMillis;
    private long stored;
    private long deferred;

    AnswerTimes(int beds, int seconds) {
        this.beds = beds;
        answerMillis = new int[beds * seconds];
        Arrays.fill(answerMillis, UNANSWERED);
        delayMillis = answerMillis.clone();
    }

    public synchronized long stored() {
        return stored;
    }

    /** How often the gateway asked for a chunk to be sent again later. */
    public synchronized long deferred() {
        return deferred;
    }

    /** Over all chunks that have been answered. */
    synchronized int answerMillis(double percent) {
        return percentile(percent, Arrays.stream(answerMillis).filter(taken -> taken != UNANSWERED));
    }

    /** Over the chunks of one second. One that has no answer counts as taking {@code unansweredMillis}. */
    synchronized int delayMillis(double percent, int second, int unansweredMillis) {
        return percentile(
                percent,
                Arrays.stream(delayMillis, second * beds, (second + 1) * beds)
                        .map(taken -> taken == UNANSWERED ? unansweredMillis : taken));
    }

    synchronized void noteStored(int bed, int second, int answeredInMillis, int delayedByMillis) {
        answerMillis[second * beds + bed] = answeredInMillis;
        delayMillis[second * beds + bed] = delayedByMillis;
        stored++;
    }

    synchronized void noteDeferred() {
        deferred++;
    }

    private static int percentile(double percent, IntStream millis) {
        int[] sorted = millis.sorted().toArray();
        return sorted.length == 0 ? 0 : sorted[(int) Math.ceil(percent / 100 * sorted.length) - 1];
    }
}
