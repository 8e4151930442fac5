package org.isoline.ingest.intake;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.concurrent.Semaphore;
import java.util.function.Function;

/**
 * The memory that messages may take while they are being received. A message of the usual size needs none of it, so
 * senders that stall in the middle of large ones can hold up only other large ones. Thread-safe.
 */
public final class MemoryBudget {
    private static final int FREE_BYTES = 64 << 10;
    private static final int SHARED_BYTES = 32 << 20;
    private static final int HUGE_BYTES = 512 << 10;
    private static final int FIRST_BYTES = 8 << 10;

    private final Semaphore shared = new Semaphore(SHARED_BYTES);
    private final Object readingHuge = new Object();

    public Buffer buffer(int limitBytes) {
        return new Buffer(limitBytes);
    }

    /** One message's bytes. Closing it gives the memory back. */
    public final class Buffer implements AutoCloseable {
        private final int limitBytes;
        private byte[] bytes = new byte[0];
        private int length;
        private int borrowed;

        private Buffer(int limitBytes) {
            this.limitBytes = limitBytes;
        }

        /** Throws {@link TooLargeException} past the limit, and {@link BusyException} when the allowance is spent. */
        public synchronized void append(ByteBuffer more) {
            int count = more.remaining();
            if (length + count > limitBytes) {
                throw TooLargeException.beyond(limitBytes);
            }
            if (length + count > bytes.length) {
                int capacity = Math.min(limitBytes, Math.max(length + count, Math.max(FIRST_BYTES, 2 * bytes.length)));
                int needed = Math.max(0, capacity - FREE_BYTES) - borrowed;
                if (!shared.tryAcquire(needed)) {
                    throw new BusyException("too many large messages are arriving at once");
                }
                borrowed += needed;
                bytes = Arrays.copyOf(bytes, capacity);
            }
            more.get(bytes, length, count);
            length += count;
        }

        public int limitBytes() {
            return limitBytes;
        }

        public synchronized ByteArrayInputStream content() {
            return new ByteArrayInputStream(bytes, 0, length);
        }

        /** Reading a message takes several times its size, so huge ones take turns. */
        public <T> T read(Function<ByteArrayInputStream, T> reading) {
            ByteArrayInputStream content = content();
            if (content.available() < HUGE_BYTES) {
                return reading.apply(content);
            }
            synchronized (readingHuge) {
                return reading.apply(content);
            }
        }

        @Override
        public synchronized void close() {
            shared.release(borrowed);
            borrowed = 0;
            length = 0;
            bytes = new byte[0];
        }
    }
}
