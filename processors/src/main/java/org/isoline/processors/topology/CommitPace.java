package org.isoline.processors.topology;

/**
 * Decides when a thread commits ahead of Streams' own interval. A commit costs as much as analysing hundreds of chunks,
 * and the thread waits for it. So it commits five times a second only while analysis keeps up or an alarm waits, and
 * never more often, or a burst of alarms would hold up the arrest behind it.
 */
final class CommitPace {
    static final long CHECK_MILLIS = 50;

    private static final long SHORTEST_MILLIS = 200;

    /** A chunk that waited this long for its analysis shows that the thread has no time to spare. */
    private static final long BEHIND_MILLIS = 300;

    private static final long BEHIND_REMEMBERED_MILLIS = 1000;

    /** A thread commits all its partitions together. */
    private static final ThreadLocal<CommitPace> OF_THREAD = ThreadLocal.withInitial(CommitPace::new);

    private long askedMillis;
    private long behindAtMillis;
    private boolean resultsWait;
    private boolean alarmWaits;

    static CommitPace ofThisThread() {
        return OF_THREAD.get();
    }

    void analysed(long storedMillis, long nowMillis) {
        if (nowMillis - storedMillis > BEHIND_MILLIS) {
            behindAtMillis = nowMillis;
        }
    }

    void published() {
        resultsWait = true;
    }

    /** For an alarm of high priority. */
    void hurry() {
        alarmWaits = true;
    }

    /** Once it says so, it takes the commit as made. */
    boolean isDue(long nowMillis) {
        boolean keepsUp = Math.abs(nowMillis - behindAtMillis) > BEHIND_REMEMBERED_MILLIS;
        boolean due = (alarmWaits || (resultsWait && keepsUp)) && Math.abs(nowMillis - askedMillis) >= SHORTEST_MILLIS;
        if (due) {
            askedMillis = nowMillis;
            resultsWait = false;
            alarmWaits = false;
        }
        return due;
    }
}
