package org.isoline.processors.topology;

/**
 * Decides when a thread commits ahead of Streams' own interval. A commit costs as much as analysing hundreds of chunks,
 * and the thread waits for it. So the less time there is to spare, the less often it commits. An urgent
 * alarm goes sooner, but several share a commit, or a burst of them would hold up the arrest behind it.
 */
final class CommitPace {
    static final long CHECK_MILLIS = 50;

    private static final long URGENT_MILLIS = 200;
    private static final long KEEPING_UP_MILLIS = 400;

    /** A chunk that waited this long for its analysis shows that the thread has no time to spare. */
    private static final long BEHIND_MILLIS = 700;

    private static final long BEHIND_REMEMBERED_MILLIS = 1000;

    /** A thread commits all its partitions together. */
    private static final ThreadLocal<CommitPace> OF_THREAD = ThreadLocal.withInitial(CommitPace::new);

    private long askedMillis;
    private long behindAtMillis;
    private boolean resultsWait;
    private boolean urgentWaits;

    static CommitPace ofThisThread() {
        return OF_THREAD.get();
    }

    /** @param overloaded whether live beds are late, as they also are when signal waits in its senders */
    void analysed(long storedMillis, boolean overloaded, long nowMillis) {
        if (overloaded || nowMillis - storedMillis > BEHIND_MILLIS) {
            behindAtMillis = nowMillis;
        }
    }

    void published() {
        resultsWait = true;
    }

    /** For a result that is urgent, such as the alarm of a lethal rhythm. */
    void hurry() {
        urgentWaits = true;
    }

    /** Once it says so, it takes the commit as made. */
    boolean isDue(long nowMillis) {
        boolean keepsUp = Math.abs(nowMillis - behindAtMillis) > BEHIND_REMEMBERED_MILLIS;
        long sinceMillis = Math.abs(nowMillis - askedMillis);
        boolean due =
                urgentWaits ? sinceMillis >= URGENT_MILLIS : resultsWait && keepsUp && sinceMillis >= KEEPING_UP_MILLIS;
        if (due) {
            askedMillis = nowMillis;
            resultsWait = false;
            urgentWaits = false;
        }
        return due;
    }
}
