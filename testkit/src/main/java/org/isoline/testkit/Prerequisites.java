package org.isoline.testkit;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.opentest4j.TestAbortedException;

/** Finds what a test needs from outside. Without it the test skips with a reason, or fails where nothing may skip. */
public final class Prerequisites {
    /** Debian's packages install for Debian's own interpreter, whichever one is first on the path. */
    private static final Path DEBIAN_PYTHON = Path.of("/usr/bin/python3");

    private Prerequisites() {}

    /** The checkout's top folder. */
    public static Path projectRoot() {
        return Path.of(System.getProperty("isoline.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    /** The folder of one set of recordings, such as {@code edb}, under {@code ISOLINE_DATA}. */
    public static Path recordings(String set) {
        String data = System.getenv("ISOLINE_DATA");
        if (data == null || !Files.isDirectory(Path.of(data, set))) {
            throw missing("ISOLINE_DATA does not name a folder that holds the recordings '" + set + "'");
        }
        return Path.of(data, set);
    }

    /** The jar of the last release, with its libraries beside it, in the built checkout that {@code ISOLINE_RELEASED} names. */
    public static Path releasedJar() {
        Path jar = Path.of(
                Objects.requireNonNullElse(System.getenv("ISOLINE_RELEASED"), "unset"), "ops/target/isoline.jar");
        if (!Files.isRegularFile(jar)) {
            throw missing("ISOLINE_RELEASED does not name a built checkout of the last release");
        }
        return jar;
    }

    /** A folder of the checkout in which {@code npm ci} has installed this package. */
    public static Path nodePackage(String folder, String name) {
        if (!Files.isDirectory(
                projectRoot().resolve(folder).resolve("node_modules").resolve(name))) {
            throw missing(name + " is not installed: run 'npm ci' in " + folder);
        }
        return projectRoot().resolve(folder);
    }

    public static Path program(String name) {
        String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
        return Arrays.stream(folders.split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> missing("the program " + name + " is not installed"));
    }

    /** The Python interpreter that can import this module. */
    public static Path pythonModule(String module) {
        String reason = DEBIAN_PYTHON + " cannot import " + module;
        try {
            Process check = new ProcessBuilder(DEBIAN_PYTHON.toString(), "-c", "import " + module)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (check.onExit().join().exitValue() != 0) {
                throw missing(reason);
            }
            return DEBIAN_PYTHON;
        } catch (IOException e) {
            throw missing(reason);
        }
    }

    private static RuntimeException missing(String reason) {
        if (Boolean.parseBoolean(System.getenv("ISOLINE_NO_SKIPS"))) {
            return new IllegalStateException(reason + ", and ISOLINE_NO_SKIPS forbids skipping");
        }
        System.out.println("Skipping: " + reason);
        return new TestAbortedException(reason);
    }
}
