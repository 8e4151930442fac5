package org.isoline.platform.job;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Lets no more threads work at once than there are cores. The system shares the cores by thread, so hundreds of
 * connections would otherwise leave next to nothing to the analysis and the compiler.
 *
 * <p>A thread that has waited for a quarter of a second goes ahead, so work that is stuck stops no other.
 */
public final class ConcurrencyLimit {
    private static final long LONGEST_WAIT_MILLIS = 250;

    private final Semaphore permits = new Semaphore(Runtime.getRuntime().availableProcessors());

    /** Work that gives a result. */
    public interface Work<T, E extends Exception> {
        T run() throws E;
    }

    public <T, E extends Exception> T run(Work<T, E> work) throws E {
        boolean permitted = false;
        try {
            permitted = permits.tryAcquire(LONGEST_WAIT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try {
            return work.run();
        } finally {
            if (permitted) {
                permits.release();
            }
        }
    }
}
