package org.isoline.ecg.safety.order;

import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.snapshot.Fields;

/**
 * Tells old samples from a device whose clock is wrong.
 *
 * <p>Samples that keep arriving at the pace at which they are taken are live, whatever time they carry, so their delay
 * is the clock's error. A backlog arrives faster than that. The numbers are design choices, from no standard and no
 * fit.
 */
public final class DeviceClock {
    private static final long JITTER_MICROS = 10_000_000;
    private static final long STEADY_MICROS = 30_000_000;

    private long errorMicros;
    private long delayMicros;
    private long steadySinceMicros = Long.MAX_VALUE;

    /** Returns how long ago the chunk's last sample was taken. */
    public long ageMicros(Chunk chunk, long nowMicros) {
        long delay = chunk.arrivedMicros() - chunk.endMicros();
        if (Math.abs(delay - delayMicros) > JITTER_MICROS || chunk.arrivedMicros() < steadySinceMicros) {
            delayMicros = delay;
            steadySinceMicros = chunk.arrivedMicros();
        } else if (chunk.arrivedMicros() - steadySinceMicros >= STEADY_MICROS) {
            errorMicros = delayMicros;
        }
        // Nothing arrives before it is taken.
        errorMicros = Math.min(errorMicros, delay);
        return nowMicros - chunk.endMicros() - errorMicros;
    }

    public void transfer(Fields fields) {
        errorMicros = fields.transfer("errorMicros", errorMicros);
        delayMicros = fields.transfer("delayMicros", delayMicros);
        steadySinceMicros = fields.transfer("steadySinceMicros", steadySinceMicros);
    }
}
