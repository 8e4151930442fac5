package org.isoline.alerting.receiver;

import java.time.Duration;
import java.util.Optional;
import org.isoline.platform.config.Section;
import org.isoline.platform.config.Spellings;

/** Reads a duration that is only safe within bounds. */
public final class BoundedDurations {
    private BoundedDurations() {}

    /** The bounds are spelt as in the configuration, such as {@code 30s}, so that the error can quote them. */
    public static Optional<Duration> within(Section section, String key, String least, String most) {
        Optional<Duration> value = section.duration(key);
        if (value.isPresent()
                && (value.get().compareTo(Spellings.duration(least)) < 0
                        || value.get().compareTo(Spellings.duration(most)) > 0)) {
            throw section.problem(key, "must be from " + least + " to " + most);
        }
        return value;
    }
}
