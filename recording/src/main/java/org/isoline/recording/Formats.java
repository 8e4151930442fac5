package org.isoline.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.edf.EdfFile;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.RecordFiles;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.text.TextFile;
import org.isoline.recording.wfdb.MatlabExport;
import org.isoline.recording.wfdb.WfdbRecord;

/** Chooses the reader for a file. */
public final class Formats {
    private static final int SNIFFED_CHARACTERS = 256;
    private static final Set<String> WFDB_COMPANIONS = Set.of("", "dat", "mat", "atr", "info");
    private static final Pattern EDF =
            Pattern.compile("(?s)(0 {7}|\u00ffBIOSEMI).{160}(\\d\\d\\D\\d\\d\\D\\d\\d){2}.*");
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "PK\u0003\u0004.*", "a workbook or a ZIP archive; save the sheet as CSV, or unpack it",
            "\u00d0\u00cf\u0011\u00e0.*", "an Excel workbook; save the sheet as CSV",
            "\u001f\u008b.*", "compressed with gzip; unpack it",
            "%PDF.*", "a PDF, which holds a picture of the ECG; export the samples as CSV",
            ".{128}DICM.*", "DICOM, which is not supported; convert it to EDF or CSV",
            "(\u00ef\u00bb\u00bf)?\\s*<[?!A-Za-z].*", "XML or HTML, which is not supported; convert it to EDF or CSV");

    private Formats() {}

    /** WFDB users name a record without an extension, or by its signal file; both lead to its header. */
    public static Path mainFile(Path file) {
        return WFDB_COMPANIONS.contains(RecordFiles.extension(file))
                ? RecordFiles.exactly(file, RecordFiles.stem(file) + ".hea")
                        .or(() -> RecordFiles.exactly(file, RecordFiles.stem(file) + ".info"))
                        .orElse(file)
                : file;
    }

    public static SignalFile open(Path named, ReadOptions options, ReadNotes notes) throws IOException {
        Path file = mainFile(named);
        if (Files.isDirectory(file)) {
            throw new BadInputException("it is a folder; name the files in it, as in " + file.resolve("*.hea"));
        }
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    Files.exists(file) ? "it is a pipe or a device; save its content to a file" : "no such file");
        }
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(SNIFFED_CHARACTERS), StandardCharsets.ISO_8859_1);
        }
        OTHER_FORMATS.forEach((signature, what) -> {
            if (start.matches("(?s)" + signature)) {
                throw new BadInputException("it is " + what);
            }
        });
        return switch (EDF.matcher(start).matches() ? "edf" : RecordFiles.extension(file)) {
            case "hea" -> WfdbRecord.open(file, options, notes);
            case "info" -> MatlabExport.open(file, notes);
            case "edf", "bdf" -> new EdfFile(file, notes);
            default -> openText(file, options, notes);
        };
    }

    private static SignalFile openText(Path file, ReadOptions options, ReadNotes notes) throws IOException {
        if (Text.isBinary(file)) {
            throw new BadInputException(
                    WFDB_COMPANIONS.contains(RecordFiles.extension(file))
                            ? "it cannot be read without its WFDB header, "
                                    + Text.quote(RecordFiles.stem(file) + ".hea")
                            : "it is not WFDB, EDF, BDF or text");
        }
        return new TextFile(file, options, notes);
    }
}
