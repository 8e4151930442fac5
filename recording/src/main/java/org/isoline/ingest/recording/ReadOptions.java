package org.isoline.ingest.recording;

import java.util.List;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.Text;
import org.isoline.recording.file.VoltageUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the user knows about a file that the file does not say. Where it does give a rate or a unit, the file wins.
 *
 * @param unit {@code mV}, {@code uV}, or the size of a count, as in {@code 4.88uV}
 * @param leads the channels to read, each by its name or as {@code CHANNEL=LEAD}; in a file without names, the names of
 *     its columns in order. Empty for every ECG channel.
 */
public record ReadOptions(@Nullable Double rateHz, @Nullable String unit, List<String> leads) {
    public static final ReadOptions NONE = new ReadOptions(null, null, List.of());

    public ReadOptions {
        leads = leads.stream().map(String::strip).toList();
        if (rateHz != null && !(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new BadInputException("--rate must be a number of samples a second above 0, but is " + rateHz);
        }
        if (unit != null && VoltageUnit.microvolts(unit).isEmpty()) {
            throw new BadInputException(
                    "--unit must be V, mV, uV, nV or the size of a count such as 4.88uV, but is " + Text.quote(unit));
        }
    }
}
