package org.isoline.recording.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.isoline.recording.Strips.assertHolds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.isoline.ingest.recording.ReadOptions;
import org.isoline.recording.Read;
import org.isoline.recording.Strips;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WearableExportTest {
    private static final int[] COUNTS = Strips.lead(0, 9000);

    @TempDir
    Path folder;

    private Path file(String text) throws IOException {
        return Files.writeString(folder.resolve("ecg.csv"), text);
    }

    private static String samples(IntFunction<String> written, String between) {
        return Arrays.stream(COUNTS).mapToObj(written).collect(Collectors.joining(between));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Frecuencia de muestreo,512 hercios | Derivación,Derivación I | Unidad,µV
            Fréquence d'échantillonnage,"512,000 hertz" | Dérivation,Dérivation I | Unité,µV
            Częstotliwość próbkowania,512 herców | Odprowadzenie,Odprowadzenie I | Jednostka,µV
            Näytetaajuus,512 hertsiä | Kytkentä,I-kytkentä | Yksikkö,µV
            Частота замеров,512 герц | Отведение,Отведение І | Единица,мкВ
            サンプルレート,512ヘルツ | リード,第Ⅰ誘導 | 単位,μV
            采样速率,512赫兹 | 导联,导联I | 单位,微伏
            샘플률,512헤르츠 | 유도,유도 I | 단위,µV
            معدل العينة,٥١٢ هرتز | القطب,القطب I | الوحدة,µV
            """)
    void aWatchIsReadInAnyLanguage(String rate, String lead, String unit) throws IOException {
        for (String device : List.of("\"Watch6,2\"", "X")) {
            Read read = Read.of(file("a,X X\nb,1.90\nc,%s\n%s\n\n\n%s\n%s\n\n".formatted(device, rate, lead, unit)
                    + samples(count -> count + ",000", "\n")));
            assertThat(read.rateHz).isEqualTo(512);
            assertThat(read.leads).containsExactly("I");
            assertHolds(read.microvolts[0], COUNTS, 1);
        }
    }

    @Test
    void anAppleWatchNeedsNoLatinLetterOrDigitBesideItsModel() throws IOException {
        String arabic = samples(count -> "\u200e" + count + "\u066b0", "\n")
                .chars()
                .map(c -> Character.isDigit(c) ? c - '0' + '\u0660' : c)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        Read read = Read.of(file("الجهاز,\"Watch6,2\"\nالمعدل,٥١٢ هرتز\nالقطب,الأول\nالوحدة,ميكروفولت\n" + arabic));
        assertThat(read.leads).containsExactly("I");
        assertHolds(read.microvolts[0], COUNTS, 1);
    }

    @Test
    void aWatchsDecimalCommaIsNeverTakenForASecondLead() throws IOException {
        String header = "Frecuencia,512 hercios\nx,Derivación I\ny,µV\n";
        assertHolds(
                Read.of(file(header + samples(count -> Math.abs(count) + ",25", "\n"))).microvolts[0],
                Arrays.stream(COUNTS).map(Math::abs).toArray(),
                1);
        assertThat(Read.refusal(file(header.replace(',', ';') + samples(count -> count + ";25", "\n"))))
                .contains("split its values at their decimal commas");
    }

    @Test
    void aWeightIsNoRate() throws IOException {
        assertThat(Read.refusal(file("Weight,120 kg\nLead,I\nUnit,uV\n" + samples(String::valueOf, "\n"))))
                .contains("--rate");
    }

    @Test
    void oneRecordingInARowIsReadAndSeveralAreRefusedByTheirLayout() throws IOException {
        String header = "date,type,frequency,duration,wearposition,signal\n";
        String row = "\"2024-05-01 07:30:12\",ECG,300,30,1,\"" + samples(String::valueOf, ",") + "\"\n";
        ReadOptions advised = new ReadOptions(300.0, "uV", List.of());
        for (ReadOptions options : List.of(ReadOptions.NONE, advised)) {
            Read read = Read.of(file(header + row), options);
            assertThat(read.seconds).isEqualTo(30);
            assertHolds(read.microvolts[0], COUNTS, 1);
            String resaved = "A title\n" + header.replace(',', ';') + "x;ECG;300;30;1;" + samples(String::valueOf, ",");
            assertHolds(Read.of(file(resaved), options).microvolts[0], COUNTS, 1);
            for (String text : List.of(
                    header + row + row,
                    (samples(count -> count + ".0", ",") + "\n").repeat(3),
                    ("0.5,".repeat(187) + "1\n").repeat(300))) {
                assertThat(Read.refusal(file(text), options)).contains("in each row");
            }
        }
    }
}
