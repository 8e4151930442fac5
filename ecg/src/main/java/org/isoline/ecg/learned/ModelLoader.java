package org.isoline.ecg.learned;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds model files by name: in a hospital's folder first, then among the shipped ones. */
public final class ModelLoader {
    public static final String EXTENSION = ".model";

    private static final int MAX_MEBIBYTES = 32;
    private static final int MAX_BYTES = MAX_MEBIBYTES << 20;

    private final Map<String, Path> unopened;
    private final Set<String> opened = new TreeSet<>();

    private ModelLoader(Map<String, Path> unopened) {
        this.unopened = unopened;
    }

    public static ModelLoader shipped() {
        return new ModelLoader(new TreeMap<>());
    }

    public static ModelLoader over(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new BadModelException(folder.toString(), "there is no such folder of models");
        }
        Map<String, Path> own = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.sorted().forEach(file -> {
                String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
                if (name.endsWith(EXTENSION) && !name.startsWith(".")) {
                    own.put(name.substring(0, name.length() - EXTENSION.length()), file);
                }
            });
        } catch (IOException e) {
            throw new BadModelException(folder.toString(), "the folder cannot be read (" + e + ")");
        }
        if (own.isEmpty()) {
            throw new BadModelException(folder.toString(), "the folder holds no " + EXTENSION + " file");
        }
        return new ModelLoader(own);
    }

    public ModelFile open(String name) {
        Path own = unopened.remove(name);
        String source = own == null ? "the shipped model " + name : own.toString();
        try (InputStream in =
                own == null ? ModelLoader.class.getResourceAsStream(name + EXTENSION) : Files.newInputStream(own)) {
            if (in == null) {
                throw new BadModelException(source, "it is missing");
            }
            ModelFile file = ModelFile.parse(source, decode(source, in.readNBytes(MAX_BYTES + 1)));
            if (!file.name().equals(name)) {
                throw file.problem("it holds the model \"" + file.name() + "\", not \"" + name + "\"");
            }
            opened.add(name);
            return file;
        } catch (IOException e) {
            throw new BadModelException(source, "it cannot be read (" + e + ")");
        }
    }

    /** A misspelt file must not leave the shipped model in use unnoticed. */
    public void refuseStrays() {
        for (Map.Entry<String, Path> stray : new TreeMap<>(unopened).entrySet()) {
            String name = stray.getKey();
            String source = stray.getValue().toString();
            if (ModelLoader.class.getResource(name + EXTENSION) == null) {
                throw new BadModelException(source, "no model has this name; they are " + opened);
            }
            // Training writes the rhythm's models too, so an exact copy of one may lie here.
            if (!open(name).version().equals(shipped().open(name).version())) {
                throw new BadModelException(
                        source, "rhythm alarms always use the release's own model; remove this file");
            }
        }
    }

    private static String decode(String source, byte[] bytes) {
        if (bytes.length > MAX_BYTES) {
            throw new BadModelException(source, "it is larger than " + MAX_MEBIBYTES + " MiB");
        }
        boolean utf16 = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[0] ^ bytes[1]) == 1;
        return new String(bytes, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    }
}
