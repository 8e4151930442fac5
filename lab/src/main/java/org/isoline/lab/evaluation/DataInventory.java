package org.isoline.lab.evaluation;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isoline.lab.scoring.HandheldLabels;
import org.isoline.lab.training.corpus.PtbXlIndex;
import org.isoline.platform.input.BadInputException;

/**
 * What a folder and those below it hold that can be evaluated.
 *
 * @param noise the folder of the Noise Stress Test Database's three noise records, if it is there
 */
record DataInventory(List<RecordSet> sets, Optional<Path> noise) {
    private static final int DEEPEST = 8;

    static DataInventory of(Path root) {
        if (!Files.isDirectory(root)) {
            throw new BadInputException(
                    root + (Files.exists(root) ? " is a file; give its folder" : ": no such folder"));
        }
        List<Path> indexed = new ArrayList<>();
        Map<Path, List<Path>> headersByFolder = headersByFolder(root, indexed::add);
        List<RecordSet> sets = new ArrayList<>();
        for (Path folder : indexed.stream().sorted().toList()) {
            if (HandheldLabels.isIn(folder)) {
                List<RecordSet.Entry> entries = HandheldLabels.read(folder).keySet().stream()
                        .filter(Files::isRegularFile)
                        .map(header -> new RecordSet.Entry(header, Database.nameOf(header)))
                        .toList();
                sets.add(new RecordSet(
                        id(Database.HANDHELD, sets), Database.HANDHELD, folder, place(root, folder), entries));
                continue;
            }
            List<RecordSet.Entry> entries = TwelveLeadCheck.testRecords(folder).stream()
                    .map(record -> new RecordSet.Entry(record.at100Hz(), record.patient()))
                    .toList();
            sets.add(new RecordSet(id(Database.PTB_XL, sets), Database.PTB_XL, folder, place(root, folder), entries));
        }
        headersByFolder.forEach((folder, headers) -> {
            Map<Database, List<RecordSet.Entry>> entries = new EnumMap<>(Database.class);
            for (Path header : headers) {
                Database.of(header)
                        .ifPresent(database -> entries.computeIfAbsent(database, key -> new ArrayList<>())
                                .add(new RecordSet.Entry(header, database.patientOf(header))));
            }
            entries.forEach((database, found) ->
                    sets.add(new RecordSet(id(database, sets), database, folder, place(root, folder), found)));
        });
        if (sets.isEmpty()) {
            throw new BadInputException(
                    root + " holds no annotated WFDB records: expected .hea files with .atr (MIT-BIH,"
                            + " European ST-T), .sta (Long-Term ST) or .i to .v6 (LUDB) files beside them, the 2015"
                            + " Challenge's headers, the 2017 Challenge's " + HandheldLabels.FILE + ", or PTB-XL's "
                            + PtbXlIndex.FILE);
        }
        sets.sort(Comparator.comparing(RecordSet::database));
        return new DataInventory(
                sets,
                headersByFolder.keySet().stream()
                        .filter(DataInventory::holdsNoise)
                        .findFirst());
    }

    static boolean holdsNoise(Path folder) {
        return Stream.of("bw", "em", "ma").allMatch(name -> Files.isRegularFile(folder.resolve(name + ".hea")));
    }

    /** A folder with PTB-XL's index or the 2017 Challenge's goes to {@code indexed}, and is not searched. */
    private static Map<Path, List<Path>> headersByFolder(Path root, Consumer<Path> indexed) {
        Map<Path, List<Path>> headers = new TreeMap<>();
        try {
            Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    if (Files.isRegularFile(folder.resolve(PtbXlIndex.FILE)) || HandheldLabels.isIn(folder)) {
                        indexed.accept(folder);
                        return FileVisitResult.SKIP_SUBTREE;
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    // A Mac leaves a "._" file beside each one that it copies.
                    if ((file.toString().endsWith(".hea") || Database.holdsBeatTimes(file))
                            && !String.valueOf(file.getFileName()).startsWith(".")) {
                        headers.computeIfAbsent(file.resolveSibling(""), folder -> new ArrayList<>())
                                .add(file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                    if (failure instanceof FileSystemLoopException) {
                        return FileVisitResult.CONTINUE;
                    }
                    throw failure;
                }
            });
        } catch (IOException failure) {
            throw new BadInputException(failure.getMessage() + " cannot be read", failure);
        }
        headers.values().forEach(Collections::sort);
        return headers;
    }

    private static String id(Database database, List<RecordSet> earlier) {
        long same = earlier.stream().filter(set -> set.database() == database).count();
        return database.id() + (same == 0 ? "" : "-" + (same + 1));
    }

    private static String place(Path root, Path folder) {
        return root.equals(folder)
                ? String.valueOf(root.toAbsolutePath().normalize().getFileName())
                : root.relativize(folder).toString();
    }
}
