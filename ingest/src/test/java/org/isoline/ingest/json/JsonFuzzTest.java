package org.isoline.ingest.json;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.isoline.ingest.intake.Mutations;
import org.isoline.ingest.intake.RecordingIntake;
import org.isoline.ingest.waveform.BatchSplicer;
import org.isoline.ingest.waveform.SkippedWaveforms;
import org.isoline.platform.input.BadInputException;
import org.junit.jupiter.api.Test;

class JsonFuzzTest {
    private static final int ROUNDS = Integer.getInteger("isoline.fuzz.rounds", 2000);

    @Test
    void damagedMessagesGiveOnlyTheDeclaredError() {
        BatchSplicer splicer = new BatchSplicer(new RecordingIntake());
        fuzz(ChunkJsonTest.CHUNK, ChunkJson::read);
        fuzz(
                FhirJsonTest.OBSERVATION,
                json -> FhirJson.read(json, FhirJsonTest.HINTS, new SkippedWaveforms())
                        .forEach(splicer::splice));
        fuzz(PatientJsonTest.ADMISSION, PatientJson::admission);
        fuzz(PatientJsonTest.RESULT, PatientJson::troponin);
    }

    private static void fuzz(String message, Consumer<InputStream> reader) {
        List<String> reasons = new ArrayList<>();
        Mutations.of(message, ROUNDS).forEach(damaged -> {
            try {
                reader.accept(new ByteArrayInputStream(damaged));
            } catch (BadInputException declared) {
                reasons.add(declared.getMessage());
            }
        });
        assertThat(reasons)
                .hasSizeBetween(1, ROUNDS - 1)
                .allMatch(reason -> reason.lines().count() == 1);
    }
}
