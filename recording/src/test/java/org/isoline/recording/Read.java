package org.isoline.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.ingest.recording.Recording;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** All that a reader gives for a small file. */
public final class Read {
    public final double rateHz;
    public final double seconds;
    public final List<String> leads;
    public final float[][] microvolts;
    public final List<String> notes;
    public final PatientContext patient;
    public final @Nullable LocalDateTime recordedAt;

    private Read(Recording recording) {
        rateHz = recording.layout().sampleRateHz();
        seconds = recording.seconds();
        leads = recording.layout().leads();
        microvolts = recording.readMicrovolts();
        notes = recording.notes();
        patient = recording.patient();
        recordedAt = recording.recordedAt().orElse(null);
    }

    public static Read of(Path file) {
        return of(file, ReadOptions.NONE);
    }

    public static Read of(Path file, ReadOptions options) {
        try (Recording recording = Recording.open(file, options)) {
            return new Read(recording);
        }
    }

    public static String refusal(Path file) {
        return refusal(file, ReadOptions.NONE);
    }

    /** The message, which must be one line that names the file. */
    public static String refusal(Path file, ReadOptions options) {
        BadInputException refusal = catchThrowableOfType(BadInputException.class, () -> of(file, options));
        assertThat(refusal).as("a refusal").isNotNull();
        return assertThat(refusal.getMessage())
                .startsWith(file + ": ")
                .hasLineCount(1)
                .actual();
    }

    public static ReadOptions leads(String... names) {
        return new ReadOptions(null, null, List.of(names));
    }
}
