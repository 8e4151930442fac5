package org.isoline.ecg.monitor;

import org.isoline.ecg.state.StateCodec;

/** Tells a device that goes on sending beside a newer one from the last stragglers of a stream that has ended. */
final class SecondDevice {
    private static final long PATIENCE_MICROS = 10_000_000;

    private long sinceMicros;
    private long seenMicros;

    /** Notes an ignored chunk, and says whether they have kept coming. */
    boolean persists(long arrivedMicros) {
        if (stoppedBy(arrivedMicros)) {
            sinceMicros = arrivedMicros;
        }
        seenMicros = arrivedMicros;
        return seenMicros - sinceMicros >= PATIENCE_MICROS;
    }

    boolean stoppedBy(long micros) {
        return micros - seenMicros > PATIENCE_MICROS;
    }

    long sinceMicros() {
        return sinceMicros;
    }

    void transfer(StateCodec codec) {
        sinceMicros = codec.transfer(sinceMicros);
        seenMicros = codec.transfer(seenMicros);
    }
}
