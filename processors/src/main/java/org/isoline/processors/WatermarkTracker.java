package org.isoline.processors;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.isoline.processors.stay.SampleLog;

/** Where one partition ended at recent times, which turns a reader's offset into how far it has come in time. */
final class WatermarkTracker {
    /** Without news of the partition for this long, its senders were probably cut off too. */
    private static final long OUTAGE_MILLIS = 3000;

    /** How long senders get to deliver what they hold, after a start or an outage. */
    private static final long SETTLING_MILLIS = 5000;

    private static final int MAX_MARKS = 2400;

    private final Deque<Mark> ahead = new ArrayDeque<>();
    private Optional<SampleLog.Reach> reached = Optional.empty();
    private long lastMillis = Long.MIN_VALUE / 2;
    private long inTouchSinceMillis;
    private long lastPassedOffset = -1;
    private long movedMillis;

    private record Mark(long endOffset, SampleLog.Reach reach) {}

    /** Notes the end at a time, and that everything before {@code passedOffset} needs no more processing. */
    synchronized void add(long millis, long endOffset, long passedOffset) {
        if (millis - lastMillis > OUTAGE_MILLIS) {
            inTouchSinceMillis = millis;
        }
        lastMillis = millis;
        if (passedOffset != lastPassedOffset || passedOffset >= endOffset) {
            lastPassedOffset = passedOffset;
            movedMillis = millis;
        }
        if (ahead.size() == MAX_MARKS) {
            ahead.removeLast();
        }
        ahead.add(new Mark(endOffset, new SampleLog.Reach(millis, millis - inTouchSinceMillis >= SETTLING_MILLIS)));
        pass(passedOffset);
    }

    synchronized Optional<SampleLog.Reach> reach(long nextOffset) {
        pass(nextOffset);
        return reached;
    }

    /** As of the last news: for how long records have waited, and none has been passed. */
    synchronized long uncommittedMillis() {
        return Math.max(0, lastMillis - Math.max(movedMillis, inTouchSinceMillis));
    }

    private void pass(long offset) {
        while (!ahead.isEmpty() && ahead.getFirst().endOffset() <= offset) {
            reached = Optional.of(ahead.removeFirst().reach());
        }
    }
}
