package org.isoline.ingest.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.util.List;
import org.isoline.platform.input.BadInputException;

/** All that a reader gives for a small file. */
final class Read {
    final double rateHz;
    final double seconds;
    final List<String> leads;
    final float[][] microvolts;
    final List<String> notes;

    private Read(Recording recording) {
        rateHz = recording.layout().sampleRateHz();
        seconds = recording.seconds();
        leads = recording.layout().leads();
        microvolts = recording.readMicrovolts();
        notes = recording.notes();
    }

    static Read of(Path file) {
        return of(file, ReadOptions.NONE);
    }

    static Read of(Path file, ReadOptions options) {
        try (Recording recording = Recording.open(file, options)) {
            return new Read(recording);
        }
    }

    static String refusal(Path file) {
        return refusal(file, ReadOptions.NONE);
    }

    /** The message, which must be one line that names the file. */
    static String refusal(Path file, ReadOptions options) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> of(file, options));
        assertThat(refusal).as("a refusal").isNotNull();
        return assertThat(refusal.getMessage())
                .startsWith(file + ": ")
                .hasLineCount(1)
                .actual();
    }

    static ReadOptions leads(String... names) {
        return new ReadOptions(null, null, List.of(names));
    }
}
