package org.isoline.lab.training.corpus;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.isoline.lab.training.learner.Samples;
import org.isoline.platform.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** The public data sets under one folder. Each is read when it is first needed. */
public final class Corpora {
    private static final int DEEPEST_FOLDER = 3;

    private final Path root;
    private @Nullable PtbXl ptbXl;
    private @Nullable List<Ptb.Ecg> ptb;

    public Corpora(Path root) {
        this.root = root;
    }

    public PtbXl ptbXl() {
        if (ptbXl == null) {
            Path more = root.resolve("ptbxl-more");
            ptbXl = new PtbXl(Files.isDirectory(more) ? List.of(folder("ptbxl"), more) : List.of(folder("ptbxl")));
        }
        return ptbXl;
    }

    public List<Ptb.Ecg> ptb() {
        if (ptb == null) {
            ptb = Ptb.read(folder("ptb"));
        }
        return ptb;
    }

    public Samples uciHeart() {
        return UciHeart.read(folder("uci-heart"));
    }

    public List<Holter> europeanStT() {
        return Engine.each(files(folder("edb"), ".hea"), header -> Holter.read(header, Holter.Source.EUROPEAN));
    }

    public List<Holter> longTermSt() {
        return Engine.each(files(folder("ltst"), ".hea"), header -> Holter.read(header, Holter.Source.LONG_TERM));
    }

    /** Refuses a data set that is not there. */
    public Path folder(String set) {
        Path folder = root.resolve(set);
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(
                    root + ": it has no folder \"" + set + "\"; docs/models.md lists the data sets");
        }
        return folder;
    }

    static List<Path> files(Path folder, String ending) {
        try (Stream<Path> all = Files.walk(folder, DEEPEST_FOLDER, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> found = all.filter(file -> {
                        String name = String.valueOf(file.getFileName());
                        return name.endsWith(ending) && !name.startsWith(".");
                    })
                    .sorted()
                    .toList();
            if (found.isEmpty()) {
                throw new BadInputException(folder + ": it holds no " + ending + " file");
            }
            return found;
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException(folder + ": it cannot be read (" + e + ")", e);
        }
    }
}
