package org.isoline.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.dicom.DicomFile;
import org.isoline.recording.edf.EdfFile;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.RecordFiles;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;
import org.isoline.recording.ishne.IshneFile;
import org.isoline.recording.scp.ScpFile;
import org.isoline.recording.text.RecordingInARow;
import org.isoline.recording.text.TextFile;
import org.isoline.recording.wfdb.MatlabExport;
import org.isoline.recording.wfdb.WfdbRecord;
import org.isoline.recording.xml.XmlFormats;

/** Chooses the reader for a file. */
public final class Formats {
    private static final int SNIFFED_CHARACTERS = 256;
    private static final Set<String> WFDB_COMPANIONS = Set.of("", "dat", "mat", "atr", "info");
    private static final Pattern EDF =
            Pattern.compile("(?s)(0 {7}|\u00ffBIOSEMI).{160}(\\d\\d\\D\\d\\d\\D\\d\\d){2}.*");

    /** With its preamble, or without one and starting in the group of the meta information or of the identifiers. */
    private static final Pattern DICOM =
            Pattern.compile("(?s)(.{128})?DICM.*|[\\x02\\x08]\\x00.\\x00([A-Z]{2}|.\\x00\\x00\\x00).*");

    /** Section 0 names the format, or at least points to itself. */
    private static final Pattern SCP =
            Pattern.compile("(?s).{16}SCPECG.*|.{8}\\x00{2}(.{4}).{8}\\x00{2}\\1\\x07\\x00{3}.*");

    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "PK\u0003\u0004.*", "a workbook or a ZIP archive; save the sheet as CSV, or unpack it",
            "\u00d0\u00cf\u0011\u00e0.*", "an Excel workbook; save the sheet as CSV",
            "\u001f\u008b.*", "compressed with gzip; unpack it",
            "%PDF.*", "a PDF, which holds a picture of the ECG; export the samples as CSV",
            "ANN  1\\.0.*", "an ISHNE annotation file; name the .ecg file beside it",
            "@ MFR .*", "MFER, which is not supported; convert it to EDF or CSV");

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
        return switch (format(file, start)) {
            case "ishne" -> new IshneFile(file, notes);
            case "dicom" -> DicomFile.open(file, notes);
            case "scp-ecg" -> ScpFile.open(file, notes);
            case "hea" -> WfdbRecord.open(file, options, notes);
            case "info" -> MatlabExport.open(file, notes);
            case "edf", "bdf" -> new EdfFile(file, notes);
            default -> openText(file, options, notes);
        };
    }

    /** What the content shows, or else the extension. */
    private static String format(Path file, String start) {
        if (start.startsWith("ISHNE1.0")) {
            return "ishne";
        }
        if (EDF.matcher(start).matches()) {
            return "edf";
        }
        if (SCP.matcher(start).matches()) {
            return "scp-ecg";
        }
        return DICOM.matcher(start).matches() ? "dicom" : RecordFiles.extension(file);
    }

    private static SignalFile openText(Path file, ReadOptions options, ReadNotes notes) throws IOException {
        if (XmlFormats.isXml(file)) {
            return XmlFormats.open(file, notes);
        }
        if (Text.isBinary(file)) {
            throw new BadInputException(
                    WFDB_COMPANIONS.contains(RecordFiles.extension(file))
                            ? "it cannot be read without its WFDB header, "
                                    + Text.quote(RecordFiles.stem(file) + ".hea")
                            : "it is not WFDB, EDF, BDF, DICOM, SCP-ECG, ISHNE, XML or text");
        }
        Optional<SignalFile> inARow = RecordingInARow.open(file, options, notes);
        return inARow.isPresent() ? inARow.get() : new TextFile(file, options, notes);
    }
}
