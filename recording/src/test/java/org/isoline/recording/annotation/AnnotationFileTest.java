package org.isoline.recording.annotation;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.isoline.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnnotationFileTest {
    private static final List<Annotation> MARKS = List.of(
            new Annotation(18, Annotation.NORMAL, ""),
            new Annotation(70_000, Annotation.ST_CHANGE, "(ST0+"),
            new Annotation(70_001, Annotation.VENTRICULAR, 2, 1, ""));

    /** As annot(5) lays them out: the long step has its high word first, and odd text is padded. */
    private static final byte[] BYTES = HexFormat.of()
            .parseHex("1204" + "00ec01005e11" + "0048" + "05fc285354302b00" + "0114" + "02f4" + "01f8" + "0000");

    @TempDir
    Path folder;

    @Test
    void marksAreWrittenInMitFormat() throws IOException {
        Path file = folder.resolve("r.iso");
        try (AnnotationWriter out = new AnnotationWriter(file)) {
            for (Annotation mark : MARKS) {
                out.write(mark);
            }
        }

        assertThat(file).hasBinaryContent(BYTES);
    }

    @Test
    void mitFormatIsRead() throws IOException {
        assertThat(AnnotationFile.read(Files.write(folder.resolve("r.atr"), BYTES)))
                .isEqualTo(new AnnotationFile(MARKS, false));
    }

    @Test
    void aFileCutShortSaysSoAndKeepsItsWholeMarks() throws IOException {
        assertThat(AnnotationFile.read(Files.write(folder.resolve("r.atr"), Arrays.copyOf(BYTES, 15))))
                .isEqualTo(new AnnotationFile(MARKS.subList(0, 1), true));
    }

    @Test
    void mitBihRecord101HasItsPublishedBeats() {
        Map<Character, Long> beats =
                AnnotationFile.read(Prerequisites.recordings("mitdb").resolve("101.atr")).annotations().stream()
                        .filter(mark -> mark.beatClass().isPresent())
                        .collect(Collectors.groupingBy(Annotation::symbol, Collectors.counting()));

        assertThat(beats).isEqualTo(Map.of('N', 1860L, 'A', 3L, 'Q', 2L));
    }
}
