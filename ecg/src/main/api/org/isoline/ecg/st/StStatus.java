package org.isoline.ecg.st;

import java.util.List;
import org.isoline.ecg.episode.Deviation;
import org.jspecify.annotations.Nullable;

/**
 * The present ST and T state of every lead, which alarms are decided on.
 *
 * @param atMicros the end of the signal that it describes
 * @param suspension null while at least one lead is watched
 */
public record StStatus(long atMicros, @Nullable Suspension suspension, List<Lead> leads) {
    public static final StStatus INITIAL = new StStatus(0, Suspension.LEARNING, List.of());

    /** One lead's state. */
    public record Lead(String name, Deviation st, Deviation t) {}
}
