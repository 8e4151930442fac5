package org.isoline.lab.evaluation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.ingest.recording.Recording;
import org.isoline.lab.scoring.Patients;

/** The layouts of annotated recordings that are recognised, by the annotation files beside each header, or by PTB-XL's index. */
enum Database {
    MIT_BIH("mitdb", "MIT-BIH", "MIT-BIH Arrhythmia Database: Moody and Mark 2001 (ODC-By 1.0)."),
    LUDB("ludb", "LUDB", "Lobachevsky University Database: Kalyakulina et al. 2020 (ODC-By 1.0)."),
    EUROPEAN_ST_T("edb", "European ST-T", "European ST-T Database: Taddei et al. 1992 (ODC-By 1.0)."),
    LONG_TERM_ST("ltstdb", "Long-Term ST", "Long-Term ST Database: Jager et al. 2003 (ODC-By 1.0)."),
    PTB_XL("ptbxl", "PTB-XL", "PTB-XL: Wagner et al. 2020 (CC BY 4.0)."),
    OTHER_BEATS("other", "other annotated records", "");

    /** The first release of LUDB put the second of these before each lead's name. */
    private static final List<String> WAVE_PREFIXES = List.of("", "atr_");

    private final String id;
    private final String title;
    private final String credit;

    Database(String id, String title, String credit) {
        this.id = id;
        this.title = title;
        this.credit = credit;
    }

    static Optional<Database> of(Path header) {
        if (Files.isRegularFile(beside(header, "sta"))) {
            return Optional.of(LONG_TERM_ST);
        }
        if (Files.isRegularFile(beside(header, "atr"))) {
            String name = Recording.nameOf(header);
            return Optional.of(
                    name.matches("e\\d{4}") ? EUROPEAN_ST_T : name.matches("[12]\\d\\d") ? MIT_BIH : OTHER_BEATS);
        }
        return waveAnnotators(header).isEmpty() ? Optional.empty() : Optional.of(LUDB);
    }

    /** The extensions of the files that hold this record's wave boundaries, one for each lead. */
    static List<String> waveAnnotators(Path header) {
        return WAVE_PREFIXES.stream()
                .flatMap(prefix -> Arrays.stream(StandardLead.values())
                        .map(lead -> prefix + lead.label().toLowerCase(Locale.ROOT)))
                .filter(annotator -> Files.isRegularFile(beside(header, annotator)))
                .toList();
    }

    static Path beside(Path header, String extension) {
        return header.resolveSibling(Recording.nameOf(header) + "." + extension);
    }

    String id() {
        return id;
    }

    String title() {
        return title;
    }

    String credit() {
        return credit;
    }

    String patientOf(Path header) {
        return this == LUDB ? Recording.nameOf(header) : Patients.of(Recording.nameOf(header));
    }
}
