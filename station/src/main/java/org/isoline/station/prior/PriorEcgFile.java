package org.isoline.station.prior;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.isoline.ecg.context.PatientContext;
import org.isoline.ecg.delineation.Complex;
import org.isoline.ecg.measurement.AveragedBeat;
import org.isoline.ecg.monitor.AnalysisSettings;
import org.isoline.ecg.monitor.BedMonitor;
import org.isoline.ecg.monitor.MonitorListener;
import org.isoline.ecg.safety.st.prior.BeatLevels;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ingest.recording.Recording;
import org.isoline.platform.input.BadInputException;
import org.isoline.schemas.avro.ComplexRecord;
import org.isoline.schemas.avro.PriorEcg;
import org.isoline.schemas.samples.PackedSamples;
import org.jspecify.annotations.Nullable;

/** An uploaded ECG, measured by the engine that measures the bedside signal, so that like is compared with like. */
record PriorEcgFile(
        AveragedBeat beat, PatientContext patient, @Nullable LocalDateTime recordedAt, List<String> notes) {
    private static final int MEASURED_SECONDS = 60;

    /** The readers need a file. It is in a folder of its own, which only this user can open, and only meanwhile. */
    static PriorEcgFile read(byte[] content) throws IOException {
        Path folder = Files.createTempDirectory("isoline-prior");
        Path file = folder.resolve("upload.bin");
        try (Recording recording = Recording.open(Files.write(file, content))) {
            return new PriorEcgFile(
                    bestAverage(recording),
                    recording.patient(),
                    recording.recordedAt().orElse(null),
                    recording.notes());
        } catch (BadInputException refusal) {
            String reason = String.valueOf(refusal.getMessage()).replace(file + ": ", "");
            // There are no flags here to advise.
            throw new BadInputException(
                    "this file cannot be attached: " + reason.replaceFirst("; [^;]*--\\w.*", ""), refusal);
        } finally {
            Files.deleteIfExists(file);
            Files.delete(folder);
        }
    }

    private static AveragedBeat bestAverage(Recording recording) {
        List<AveragedBeat> averages = new ArrayList<>();
        MonitorListener listener = new MonitorListener() {
            @Override
            public void onAverage(AveragedBeat average) {
                averages.add(average);
            }
        };
        BedMonitor monitor = new BedMonitor(AnalysisSettings.DEFAULT);
        monitor.startStream(recording.layout(), 0);
        double end = MEASURED_SECONDS * recording.layout().sampleRateHz();
        for (SampleBlock block = recording.next();
                block != null && block.firstSample() < end;
                block = recording.next()) {
            monitor.accept(block, listener);
        }
        monitor.finish(listener);
        Comparator<AveragedBeat> byLeads =
                Comparator.comparingInt(one -> BeatLevels.of(one).jMicrovolts().size());
        return averages.stream()
                .filter(one -> !BeatLevels.of(one).jMicrovolts().isEmpty())
                .max(byLeads.thenComparingInt(AveragedBeat::beats))
                .orElseThrow(() -> new BadInputException("no standard lead has beats that can be measured in its first "
                        + MEASURED_SECONDS + " s; its leads are "
                        + String.join(", ", recording.layout().leads())));
    }

    PriorEcg toRecord(String stay, String by, Instant now) {
        Complex complex = beat.complex();
        BeatLevels levels = BeatLevels.of(beat);
        return PriorEcg.newBuilder()
                .setStay(stay)
                .setAttachedBy(by)
                .setAttachedAt(now)
                .setRecordedAt(recordedAt == null ? null : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(recordedAt))
                .setHeartRate(known(beat.heartRate()))
                .setNotes(notes)
                .setBeat(ComplexRecord.newBuilder()
                        .setStay(stay)
                        .setReference(false)
                        .setAtMicros(beat.atMicros())
                        .setSampleRateHz(complex.sampleRateHz())
                        .setLeads(complex.leads())
                        .setMicrovolts(
                                PackedSamples.packRounded(complex.microvolts(), complex.length(), complex::usable))
                        .setIsoelectricMillis(known(beat.boundaries().isoelectricMillis() - complex.millisAt(0)))
                        .setJMillis(known(beat.boundaries().jMillis() - complex.millisAt(0)))
                        .setStMillis(known(beat.stMillis() - complex.millisAt(0)))
                        .setQrsMillis(levels.qrsMillis())
                        .setJMicrovolts(levels.jMicrovolts())
                        .setStMicrovolts(levels.stMicrovolts())
                        .build())
                .build();
    }

    private static @Nullable Float known(float value) {
        return Float.isFinite(value) ? value : null;
    }
}
