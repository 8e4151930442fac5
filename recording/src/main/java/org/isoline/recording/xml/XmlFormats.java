package org.isoline.recording.xml;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.file.ReadNotes;
import org.isoline.recording.file.SignalFile;
import org.isoline.recording.file.Text;

/** Chooses the reader for an XML file by its root element. */
public final class XmlFormats {
    private static final int SNIFFED_CHARACTERS = 256;
    private static final Pattern START = Pattern.compile("[\\s\\ufeff]*<[?!A-Za-z]");
    private static final Pattern HTML = Pattern.compile("(?i)<(!doctype )?html");
    private static final String SUPPORTED = "; GE MUSE, Philips Sierra and HL7 aECG are";
    private static final Map<String, String> OTHER_ROOTS = Map.of(
            "cardiologyxml", "GE CardioSoft XML",
            "sapphire", "GE Sapphire XML",
            "dcarrecord", "GE Sapphire XML",
            "ecg", "Mortara ELI XML or the like",
            "schilleredi", "Schiller SEMA XML",
            "healthdata", "the XML index of an Apple Health export",
            "clinicaldocument", "an HL7 CDA report",
            "workbook", "a spreadsheet in XML");

    private XmlFormats() {}

    public static boolean isXml(Path file) throws IOException {
        return START.matcher(start(file)).lookingAt();
    }

    private static String start(Path file) throws IOException {
        char[] start = new char[SNIFFED_CHARACTERS];
        try (Reader in = Text.open(file)) {
            return new String(start, 0, Math.max(0, in.read(start)));
        }
    }

    public static SignalFile open(Path file, ReadNotes notes) throws IOException {
        if (HTML.matcher(start(file)).find()) {
            throw new BadInputException("it is a web page (HTML), not a recording; download the file itself");
        }
        XmlElement root = XmlElement.read(file, notes);
        String name = root.name().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "restingecg" -> MuseXml.read(root, notes);
            case "restingecgdata" -> SierraXml.read(root, notes);
            case "annotatedecg" -> AnnotatedEcg.read(root, notes);
            default -> {
                XmlElement wrapped = root.find("AnnotatedECG");
                if (!wrapped.isPresent()) {
                    throw new BadInputException("it is "
                            + OTHER_ROOTS.getOrDefault(name, "XML with the root element " + Text.quote(root.name()))
                            + ", which is not supported" + SUPPORTED);
                }
                yield AnnotatedEcg.read(wrapped, notes);
            }
        };
    }
}
