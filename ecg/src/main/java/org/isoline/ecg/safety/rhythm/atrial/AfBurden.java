package org.isoline.ecg.safety.rhythm.atrial;

import org.isoline.ecg.snapshot.Fields;
import org.jspecify.annotations.Nullable;

/** The share of atrial fibrillation in the time that was judged, over this hour of the clock and the 23 before. */
final class AfBurden {
    private static final int HOURS = 24;
    private static final long HOUR_MICROS = 3_600_000_000L;

    private final float[] judgedSeconds = new float[HOURS];
    private final float[] fibrillationSeconds = new float[HOURS];
    private long newestHour;

    void add(long fromMicros, long toMicros, boolean fibrillation) {
        int place = advanceTo(toMicros);
        float seconds = Math.max(0, toMicros - fromMicros) / 1e6f;
        judgedSeconds[place] += seconds;
        fibrillationSeconds[place] += fibrillation ? seconds : 0;
    }

    @Nullable
    Float percentAt(long nowMicros) {
        advanceTo(nowMicros);
        float judged = 0;
        float fibrillation = 0;
        for (int place = 0; place < HOURS; place++) {
            judged += judgedSeconds[place];
            fibrillation += fibrillationSeconds[place];
        }
        return judged > 0 ? 100 * (fibrillation / judged) : null;
    }

    private int advanceTo(long micros) {
        long hour = Math.floorDiv(micros, HOUR_MICROS);
        for (long stale = Math.max(newestHour, hour - HOURS) + 1; stale <= hour; stale++) {
            judgedSeconds[Math.floorMod(stale, HOURS)] = 0;
            fibrillationSeconds[Math.floorMod(stale, HOURS)] = 0;
        }
        newestHour = Math.max(newestHour, hour);
        return Math.floorMod(newestHour, HOURS);
    }

    void transfer(Fields fields) {
        fields.transfer("judgedSeconds", judgedSeconds);
        fields.transfer("fibrillationSeconds", fibrillationSeconds);
        newestHour = fields.transfer("newestHour", newestHour);
    }
}
