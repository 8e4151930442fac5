package org.isoline.ecg.safety.order;

import org.isoline.ecg.ordering.Chunk;
import org.isoline.ecg.snapshot.Fields;

/**
 * Tells a device that goes on sending beside a newer one from the last stragglers of a stream that has ended. The
 * numbers are design choices, from no standard and no fit.
 */
public final class SecondDevice {
    private static final long PATIENCE_MICROS = 10_000_000;

    private long sinceMicros;

    /** When its next chunk should arrive, if it is as long as the last. */
    private long dueMicros;

    /** Notes an ignored chunk, and says whether they have kept coming. */
    public boolean persists(Chunk chunk) {
        long arrivedMicros = chunk.arrivedMicros();
        if (stoppedBy(arrivedMicros)) {
            sinceMicros = arrivedMicros;
        }
        dueMicros =
                arrivedMicros + chunk.stream().layout().microsAt(chunk.block().length());
        return arrivedMicros - sinceMicros >= PATIENCE_MICROS;
    }

    public boolean stoppedBy(long micros) {
        return micros - dueMicros > PATIENCE_MICROS;
    }

    public long sinceMicros() {
        return sinceMicros;
    }

    public void transfer(Fields fields) {
        sinceMicros = fields.transfer("sinceMicros", sinceMicros);
        dueMicros = fields.transfer("dueMicros", dueMicros);
    }
}
