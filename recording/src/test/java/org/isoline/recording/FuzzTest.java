package org.isoline.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.isoline.ecg.signal.SampleBlock;
import org.isoline.ingest.recording.Recording;
import org.isoline.platform.input.BadInputException;
import org.isoline.recording.annotation.Annotation;
import org.isoline.recording.annotation.AnnotationFile;
import org.isoline.recording.annotation.AnnotationWriter;
import org.isoline.recording.dicom.DicomBuilder;
import org.isoline.recording.edf.EdfBuilder;
import org.isoline.recording.ishne.IshneTest;
import org.isoline.recording.scp.ScpBuilder;
import org.isoline.recording.xml.CartXml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damages good files at random, from a fixed seed. Each must be read, or refused with the declared error. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("isoline.fuzzRounds", 400);
    private static final List<String> TOKENS = List.of(
            "0",
            "-1",
            "99999999",
            "1e99",
            "1e-99",
            "NaN",
            " ",
            "\n",
            ",",
            ";",
            "\"",
            ".",
            "x9",
            ":7",
            "+3",
            "/2",
            "(",
            "~",
            "\0",
            "#");

    @TempDir
    Path folder;

    private final SplittableRandom random = new SplittableRandom(1957);

    @Test
    void wfdbHeaders() throws IOException {
        byte[] samples = new byte[3000];
        random.nextBytes(samples);
        Files.write(folder.resolve("r.dat"), samples);
        Files.write(folder.resolve("s.dat"), samples);
        fuzz("r.hea", """
                r 3 125/2 400 12:00:00
                r.dat 212x2 200(12)/mV 12 0 5 77 0 MLII
                r.dat 212:3 200/mV 12 0 5 0 0 V5
                s.dat 8+16 0.2/uV 8 0 5 0 0 V1
                # a comment
                """);
    }

    @Test
    void wfdbSegments() throws IOException {
        Files.write(folder.resolve("a.dat"), new byte[600]);
        Files.writeString(
                folder.resolve("a.hea"), "a 2 250 100\na.dat 16 200 16 0 0 0 0 II\na.dat 16x2 100 16 0 0 0 0 V\n");
        Files.writeString(folder.resolve("b.hea"), "b 1 250 150\na.dat 310 100 10 0 0 0 0 II\n");
        fuzz("r.hea", "r/4 2 250 400\na 100\n~ 50\nb 150\na 100\n");
    }

    @Test
    void matlabInfo() throws IOException {
        byte[] matrix = new byte[424];
        matrix[0] = 30;
        System.arraycopy("val".getBytes(StandardCharsets.US_ASCII), 0, matrix, 20, 3);
        Files.write(folder.resolve("m.mat"), matrix);
        fuzz("m.info", "val has 1 row (signal) and 200 columns\nSampling frequency: 360 Hz\n1\tV5\t200\t0\tmV\n");
    }

    @Test
    void edf() throws IOException {
        byte[] good = new EdfBuilder(2)
                .signal("II", "uV", 60, i -> i)
                .signal("V1", "mV", 50, i -> i % 3)
                .at(0, 1, 5);
        fuzz("night.edf", good, false);
    }

    @Test
    void textWithClockTimes() throws IOException {
        fuzz(
                "ecg.csv",
                "Title\n'Time','II','V1'\n'','mV','mV'\n"
                        + lines(i -> "2026-01-31 23:59:59.%03d,0.%d,-1.%d".formatted(10 * i, i * 7 % 10, i * 3 % 10)));
    }

    @Test
    void textWithDecimalCommas() throws IOException {
        fuzz(
                "ecg.txt",
                "Sample rate;250 Hz\nUnit;mV\nt [ms];I;II\n"
                        + lines(i -> "%d;0,%d;-1,%d".formatted(4 * i, i * 7 % 10, i * 3 % 10)));
    }

    @Test
    void cartsXml() throws IOException {
        int[] lead = Strips.lead(0, 60);
        fuzz("muse.xml", CartXml.muse(CartXml.museLead("I", lead), CartXml.museLead("V1", lead)));
        fuzz("sierra.xml", CartXml.sierraWithXli(lead, lead, lead, lead, lead, lead));
        fuzz(
                "aecg.xml",
                CartXml.aecg(CartXml.aecgSet("20200229235958", "I", lead), CartXml.aecgSet("20200301", "II", lead)));
    }

    @Test
    void dicom() throws IOException {
        for (DicomBuilder dicom : List.of(
                new DicomBuilder(DicomBuilder.EXPLICIT, true),
                new DicomBuilder(DicomBuilder.IMPLICIT, false),
                new DicomBuilder(DicomBuilder.EXPLICIT + ".99", false))) {
            byte[][] channels = {dicom.channel("2:1", "Lead I"), dicom.channel("2:3", "")};
            fuzz(
                    "ecg.dcm",
                    dicom.file(
                            dicom.group("RHYTHM", 0, channels, new int[][] {Strips.lead(0, 60), Strips.lead(1, 60)})),
                    false);
        }
    }

    @Test
    void scp() throws IOException {
        fuzz(
                "ecg.scp",
                new ScpBuilder().withoutChecksums().ownTables().rhythm(2).build(),
                false);
        fuzz(
                "ecg.scp",
                new ScpBuilder().withoutChecksums().defaultTable().subtracted(4).build(),
                false);
    }

    @Test
    void ishne() throws IOException {
        fuzz("holter.ecg", IshneTest.holter(20, 20), false);
    }

    @Test
    void aRecordingInARow() throws IOException {
        fuzz("signal.csv", "frequency,wearposition,signal\n300,1,\"" + "12,-7,".repeat(40) + "0\"\n");
    }

    @Test
    void annotations() throws IOException {
        Path file = folder.resolve("r.atr");
        try (AnnotationWriter out = new AnnotationWriter(file)) {
            for (int i = 0; i < 20; i++) {
                out.write(new Annotation(700L * i * i, Annotation.ST_CHANGE, i % 3, i % 2, "(ST0+"));
            }
        }
        byte[] good = Files.readAllBytes(file);
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = damage(good, true);
            assertThat(AnnotationFile.read(Files.write(file, damaged)).annotations())
                    .hasSizeLessThanOrEqualTo(damaged.length / 2);
        }
    }

    private static String lines(IntFunction<String> line) {
        return IntStream.range(0, 70).mapToObj(line).collect(Collectors.joining("\n"));
    }

    private void fuzz(String name, String good) throws IOException {
        fuzz(name, good.getBytes(StandardCharsets.UTF_8), true);
    }

    private void fuzz(String name, byte[] good, boolean insert) throws IOException {
        Path file = Files.write(folder.resolve(name), good);
        readAll(file);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] damaged = damage(good, insert);
            try {
                readAll(Files.write(file, damaged));
            } catch (BadInputException declared) {
                assertThat(declared.getMessage()).startsWith(file.toString()).hasLineCount(1);
                refused++;
            } catch (RuntimeException | AssertionError undeclared) {
                throw new AssertionError(
                        "round " + round + ": " + new String(damaged, StandardCharsets.ISO_8859_1), undeclared);
            }
        }
        assertThat(refused)
                .as("refusals, which show that the damage is neither harmless nor always fatal")
                .isBetween(1, ROUNDS - 1);
    }

    private static void readAll(Path file) {
        try (Recording recording = Recording.open(file)) {
            long end = 0;
            for (SampleBlock block = recording.next(); block != null; block = recording.next()) {
                assertThat(block.firstSample()).isGreaterThanOrEqualTo(end);
                assertThat(block.counts())
                        .hasDimensions(recording.layout().leads().size(), block.length());
                end = block.endSample();
            }
        }
    }

    /** @param insert false keeps every field at its offset, but for a cut */
    private byte[] damage(byte[] good, boolean insert) {
        StringBuilder bytes = new StringBuilder(new String(good, StandardCharsets.ISO_8859_1));
        for (int edits = random.nextInt(1, 5); edits > 0 && bytes.length() > 0; edits--) {
            // Most of a parser's decisions are made near the start.
            int at = random.nextInt(1 + random.nextInt(bytes.length()));
            String token = TOKENS.get(random.nextInt(TOKENS.size()));
            switch (random.nextInt(10)) {
                case 0 -> bytes.setLength(bytes.length() - at);
                case 1, 2 -> bytes.setCharAt(at, (char) random.nextInt(256));
                default -> bytes.replace(at, at + (insert ? random.nextInt(4) : token.length()), token);
            }
        }
        return bytes.toString().getBytes(StandardCharsets.ISO_8859_1);
    }
}
