package org.isoline.ecg.advice;

import org.isoline.ecg.snapshot.Fields;

/** Makes a reading due at once, and then once a minute of the patient's time. */
final class ReadingSchedule {
    private static final long PERIOD_MICROS = 60_000_000;
    private static final long NEVER = Long.MIN_VALUE;

    private long doneMicros = NEVER;

    /** A device whose clock was set back makes it due too. */
    boolean due(long nowMicros) {
        return doneMicros == NEVER || nowMicros < doneMicros || nowMicros - doneMicros >= PERIOD_MICROS;
    }

    void done(long nowMicros) {
        doneMicros = nowMicros;
    }

    /** Makes it due, unless it was done at this very time. */
    void hasten(long nowMicros) {
        doneMicros = doneMicros == nowMicros ? doneMicros : NEVER;
    }

    void transfer(Fields fields) {
        doneMicros = fields.transfer("doneMicros", doneMicros);
    }
}
