package org.isoline.ops.bench.path;

import java.nio.ByteBuffer;
import java.time.Instant;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;

/** How one input's senders write a second of signal, and read its answer. A message is a header and then its signal. */
public sealed interface ChunkFormat permits HttpFormat, Hl7Format {
    /** What the bytes that have come back say. */
    enum Reply {
        INCOMPLETE,
        STORED,
        /** To be sent again in a second. */
        DEFERRED,
        REFUSED
    }

    /** The part that depends on neither the bed nor the time. */
    byte[] signal(SignalLayout layout, SampleBlock second);

    /** Writes the header and the signal. */
    void write(int bed, Instant streamStart, int second, byte[] signal, ByteBuffer into);

    Reply replyIn(String received);
}
