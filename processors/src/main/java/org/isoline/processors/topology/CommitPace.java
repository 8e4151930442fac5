package org.isoline.processors.topology;

/**
 * Decides when a thread commits ahead of Streams' own interval. A commit costs as much as analysing hundreds of chunks,
 * and the thread waits for it, so results are committed five times a second only while analysis keeps up. An alarm is
 * always committed at once.
 */
final class CommitPace {
    /** Also the least time between two commits, which matters when a whole ward alarms together. */
    static final long CHECK_MILLIS = 50;

    private static final long RESULTS_MILLIS = 200;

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

    void published(boolean alarm) {
        resultsWait = true;
        alarmWaits |= alarm;
    }

    /** Once it says so, it takes the commit as made. */
    boolean isDue(long nowMillis) {
        long sinceMillis = Math.abs(nowMillis - askedMillis);
        boolean keepsUp = Math.abs(nowMillis - behindAtMillis) > BEHIND_REMEMBERED_MILLIS;
        boolean due =
                alarmWaits ? sinceMillis >= CHECK_MILLIS : resultsWait && keepsUp && sinceMillis >= RESULTS_MILLIS;
        if (due) {
            askedMillis = nowMillis;
            resultsWait = false;
            alarmWaits = false;
        }
        return due;
    }
}
