package org.isoline.lab.evaluation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.isoline.ecg.signal.StandardLead;
import org.isoline.lab.scoring.Patients;

/** The layouts of annotated recordings that are recognised, by the files beside each header, its comments, or a set's index. */
enum Database {
    MIT_BIH("mitdb", "MIT-BIH", "MIT-BIH Arrhythmia Database: Moody and Mark 2001 (ODC-By 1.0)."),
    SUPRAVENTRICULAR(
            "svdb", "Supraventricular", "MIT-BIH Supraventricular Arrhythmia Database: Greenwald 1990 (ODC-By 1.0)."),
    ICU_ALARMS("icu", "Challenge 2015", "PhysioNet Challenge 2015: Clifford et al. 2015 (ODC-By 1.0)."),
    CREIGHTON(
            "cudb",
            "Creighton",
            "Creighton University Ventricular Tachyarrhythmia Database: Nolle et al. 1986 (ODC-By 1.0)."),
    MALIGNANT_ECTOPY(
            "vfdb", "Malignant Ectopy", "MIT-BIH Malignant Ventricular Ectopy Database: Greenwald 1986 (ODC-By 1.0)."),
    ATRIAL_FIBRILLATION("afdb", "MIT-BIH AF", Database.AFDB_CREDIT),
    FIBRILLATION_BEAT_TIMES("afdb-times", "MIT-BIH AF beat times", Database.AFDB_CREDIT),
    HANDHELD("handheld", "Challenge 2017", "PhysioNet Challenge 2017: Clifford et al. 2017 (ODC-By 1.0)."),
    LUDB("ludb", "LUDB", "Lobachevsky University Database: Kalyakulina et al. 2020 (ODC-By 1.0)."),
    EUROPEAN_ST_T("edb", "European ST-T", "European ST-T Database: Taddei et al. 1992 (ODC-By 1.0)."),
    LONG_TERM_ST("ltstdb", "Long-Term ST", "Long-Term ST Database: Jager et al. 2003 (ODC-By 1.0)."),
    PTB_XL("ptbxl", "PTB-XL", "PTB-XL: Wagner et al. 2020 (CC BY 4.0)."),
    OTHER_BEATS("other", "other annotated records", "");

    /** The extension of a file of beat times. */
    static final String BEAT_TIMES = "qrs";

    private static final String AFDB_CREDIT = "MIT-BIH Atrial Fibrillation Database: Moody and Mark 1983 (ODC-By 1.0).";

    /** The databases that have {@code .atr} files, by their records' names. */
    private static final Map<String, Database> NAMES = Map.of(
            "[12]\\d\\d", MIT_BIH,
            "8\\d\\d", SUPRAVENTRICULAR,
            "cu\\d\\d", CREIGHTON,
            "4[123]\\d|6[01]\\d", MALIGNANT_ECTOPY,
            "0\\d{4}", ATRIAL_FIBRILLATION,
            "e\\d{4}", EUROPEAN_ST_T);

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

    /** Of a header, or of a file of beat times. */
    static Optional<Database> of(Path header) {
        String name = nameOf(header);
        Database named = NAMES.entrySet().stream()
                .filter(pattern -> name.matches(pattern.getKey()))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(OTHER_BEATS);
        boolean marked = Files.isRegularFile(beside(header, "atr"));
        boolean signalless = named == ATRIAL_FIBRILLATION
                && Files.isRegularFile(beside(header, BEAT_TIMES))
                && !(Files.isRegularFile(beside(header, "hea")) && Files.isRegularFile(beside(header, "dat")));
        if (holdsBeatTimes(header) || signalless) {
            // Such a record is found once, by its beat times.
            return marked && signalless && holdsBeatTimes(header)
                    ? Optional.of(FIBRILLATION_BEAT_TIMES)
                    : Optional.empty();
        }
        if (Files.isRegularFile(beside(header, "sta"))) {
            return Optional.of(LONG_TERM_ST);
        }
        if (marked) {
            return Optional.of(named);
        }
        if (!waveAnnotators(header).isEmpty()) {
            return Optional.of(LUDB);
        }
        return IcuAlarm.of(header).map(alarm -> ICU_ALARMS);
    }

    static boolean holdsBeatTimes(Path file) {
        return file.toString().endsWith("." + BEAT_TIMES);
    }

    static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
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
        return header.resolveSibling(nameOf(header) + "." + extension);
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
        return this == LUDB ? nameOf(header) : Patients.of(nameOf(header));
    }
}
