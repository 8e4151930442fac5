package org.isoline.station.disclosure;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ecg.signal.SignalLayout;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.edf.EdfWriter;
import org.isoline.recording.wfdb.WfdbWriter;
import org.isoline.schemas.avro.Patient;
import org.isoline.schemas.avro.Sex;
import org.jspecify.annotations.Nullable;

/** The kinds of file that stored signal is downloaded as. */
enum RecordingFile {
    EDF("edf", "application/octet-stream"),
    /** A zip of header and signal files: one record, or one more after each long gap. */
    WFDB("zip", "application/zip");

    final String extension;
    final String contentType;

    RecordingFile(String extension, String contentType) {
        this.extension = extension;
        this.contentType = contentType;
    }

    static RecordingFile named(@Nullable String format) {
        return switch (Objects.requireNonNullElse(format, "edf").toLowerCase(Locale.ROOT)) {
            case "edf" -> EDF;
            case "wfdb" -> WFDB;
            default -> throw new BadInputException("format must be edf or wfdb");
        };
    }

    /** Writes the file into the folder. The name holds nothing but letters, digits, dashes and underscores. */
    Path write(StoredSignal signal, Path folder, String name, Optional<Patient> patient) throws IOException {
        Path file = folder.resolve(name + "." + extension);
        Instant start = Instant.EPOCH.plus(signal.startMicros(), ChronoUnit.MICROS);
        EdfWriter.Subject subject = new EdfWriter.Subject(
                patient.map(Patient::getRecordNumber).orElse(""),
                patient.map(Patient::getSex)
                        .filter(sex -> sex != Sex.UNKNOWN)
                        .map(sex -> sex.name().substring(0, 1))
                        .orElse(""),
                patient.map(Patient::getName).orElse(""));
        if (this == EDF) {
            try (EdfWriter writer = new EdfWriter(file, signal.layout(), start, subject)) {
                signal.copyTo(block -> {
                    writer.write(block);
                    StoredSignal.requireWithinLimit(Files.size(file));
                });
            }
        } else {
            Path parts = Files.createDirectory(folder.resolve("records"));
            try (WfdbRecords records = new WfdbRecords(parts, name, signal.layout(), start, subject)) {
                signal.copyTo(records);
            }
            zip(parts, file);
        }
        return file;
    }

    private static void zip(Path parts, Path file) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
                Stream<Path> listed = Files.list(parts)) {
            zip.setLevel(1);
            for (Path part : listed.sorted().toList()) {
                zip.putNextEntry(new ZipEntry(part.getFileName().toString()));
                Files.copy(part, zip);
            }
        }
    }

    private static final class WfdbRecords implements StoredSignal.Sink, Closeable {
        private final Path folder;
        private final String name;
        private final SignalLayout layout;
        private final Instant start;
        private final EdfWriter.Subject subject;
        private @Nullable WfdbWriter writer;
        private int count;
        private long origin;
        private long end;
        private long samplesBefore;

        WfdbRecords(Path folder, String name, SignalLayout layout, Instant start, EdfWriter.Subject subject) {
            this.folder = folder;
            this.name = name;
            this.layout = layout;
            this.start = start;
            this.subject = subject;
        }

        @Override
        public void write(SampleBlock block) throws IOException {
            if (writer == null
                    || block.firstSample() - end > EdfWriter.LONGEST_FILLED_SECONDS * layout.sampleRateHz()) {
                close();
                samplesBefore += end - origin;
                origin = block.firstSample();
                List<String> comments = List.of(
                        "start: " + start.plus(layout.microsAt(origin), ChronoUnit.MICROS),
                        "record number: " + subject.recordNumber(),
                        "name: " + subject.name());
                writer = new WfdbWriter(folder, ++count == 1 ? name : name + "_" + count, layout, comments);
            }
            end = Math.max(end, block.endSample());
            StoredSignal.requireWithinLimit(
                    (samplesBefore + end - origin) * layout.leads().size() * Short.BYTES);
            writer.write(new SampleBlock(block.firstSample() - origin, block.counts()));
        }

        @Override
        public void close() throws IOException {
            if (writer != null) {
                writer.close();
            }
        }
    }
}
