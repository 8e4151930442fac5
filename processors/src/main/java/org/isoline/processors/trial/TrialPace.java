package org.isoline.processors.trial;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Keeps a trial to half of one core, and to none while live monitoring is behind. */
final class TrialPace {
    private static final long SLICE_NANOS = 50_000_000;

    private final BooleanSupplier mustWait;
    private final BooleanSupplier mustStop;

    /** Begins with a rest, so that no work starts while monitoring is behind. */
    private long sliceStartNanos = System.nanoTime() - SLICE_NANOS;

    TrialPace(BooleanSupplier mustWait, BooleanSupplier mustStop) {
        this.mustWait = mustWait;
        this.mustStop = mustStop;
    }

    /** Call between pieces of work. Throws {@link CancellationException} when the trial must stop. */
    void rest() {
        boolean resting = System.nanoTime() - sliceStartNanos >= SLICE_NANOS;
        while (resting && !mustStop.getAsBoolean()) {
            LockSupport.parkNanos(SLICE_NANOS);
            resting = mustWait.getAsBoolean();
            sliceStartNanos = System.nanoTime();
        }
        if (mustStop.getAsBoolean()) {
            throw new CancellationException();
        }
    }
}
