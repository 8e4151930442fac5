package org.isoline.station.trial;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.isoline.ecg.limit.Limits;
import org.isoline.platform.job.BackgroundJob;
import org.jspecify.annotations.Nullable;

/** Makes limit trials. The station only offers them: it has no engine of its own. */
public interface TrialSource {
    /**
     * A trial that has not begun.
     *
     * @param ward null for the whole hospital
     * @param mustWait true while live monitoring needs the machine
     */
    BackgroundJob prepare(Limits tried, @Nullable String ward, Duration span, BooleanSupplier mustWait);
}
