package org.isoline.ops.wiring;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * A long-running command, from start to orderly stop. Ctrl-C and SIGTERM end its waiting; the command then closes this,
 * which closes its parts, and the process exits with status 0.
 */
public final class Lifetime implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration LONGEST_STOP = Duration.ofSeconds(40);
    /** A start may be waiting for a cluster that never comes, and what it has stored survives a sudden end. */
    private static final Duration LONGEST_STOP_WHILE_STARTING = Duration.ofSeconds(8);

    private final Closer parts = new Closer();
    private final CountDownLatch stopAsked = new CountDownLatch(1);
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopOnSignal, "stop");
    private volatile boolean started;

    public Lifetime() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Parts are closed in reverse order. */
    public <T extends AutoCloseable> T add(T part) {
        return parts.add(part);
    }

    /** Returns true once the condition holds, or false when a stop is asked for first. */
    public boolean await(BooleanSupplier condition) throws InterruptedException {
        started = true;
        while (stopAsked.getCount() > 0) {
            if (condition.getAsBoolean()) {
                return true;
            }
            stopAsked.await(POLL.toMillis(), TimeUnit.MILLISECONDS);
        }
        return false;
    }

    @Override
    public void close() {
        parts.close();
        stopped.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyStopping) {
            // The hook ends the process.
        }
    }

    private void stopOnSignal() {
        stopAsked.countDown();
        boolean clean;
        try {
            clean = stopped.await(
                    (started ? LONGEST_STOP : LONGEST_STOP_WHILE_STARTING).toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            clean = false;
        }
        // Without this the status would be the signal's, which service managers count as a failure.
        Runtime.getRuntime().halt(clean || !started ? 0 : 1);
    }
}
