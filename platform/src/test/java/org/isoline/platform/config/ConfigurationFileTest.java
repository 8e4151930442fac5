package org.isoline.platform.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.isoline.platform.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationFileTest {
    private static final String CLEAN = "ward: Süd\nwait: 90s\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void anyUnicodeEncodingReadsAlikeWithOrWithoutItsMark(String encoding) throws IOException {
        for (String text : List.of(CLEAN, "\ufeff" + CLEAN, CLEAN.replace("\n", "\r\n"))) {
            assertThat(saved(text.getBytes(encoding)).text("ward")).contains("Süd");
        }
    }

    @Test
    void aLegacyCodePageIsRefusedByLineRatherThanGuessed() {
        assertThatThrownBy(() -> saved(("a: b\n" + CLEAN).getBytes(StandardCharsets.ISO_8859_1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 2", "UTF-8");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "max-wait: 90s",
                "MAX_WAIT: 1m 30s",
                "maxWait: 1,5 min",
                "Max Wait: \u201c90 seconds\u201d",
                "max-wait:\u00a0PT1M30S\t"
            })
    void keysAndDurationsReadAsPeopleTypeThem(String line) {
        Section top = parse(line);
        assertThat(top.duration("max-wait")).contains(Duration.ofSeconds(90));
        top.refuseUnknownKeys();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a:\\n  wait: 30           | line 2: wait: '30' is not a duration with its unit
            a:\\n  wait: 1s\\n  wiat: 2s | line 3: wiat is not a setting here
            a:\\n  wait: 1s\\n  WAIT: 2s | line 3: WAIT is given twice
            a:\\n  count: 1,000        | line 2: count: the comma in '1,000' is ambiguous
            a:\\n  count: 11           | line 2: count: '11' is not a whole number from 0 to 10
            a:\\n  wait: [1s           | not valid YAML
            a: text                   | line 1: expected lines of the form
            """)
    void aMistakeNamesItsLineAndCause(String yaml, String message) {
        assertThatThrownBy(() -> {
                    Section top = parse(yaml.replace("\\n", "\n"));
                    top.section("a").duration("wait");
                    top.section("a").integer("count", 0, 10);
                    top.refuseUnknownKeys();
                })
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void secretsComeFromTheEnvironmentOrAFileAndNeverShow() throws IOException {
        Files.writeString(folder.resolve("key.txt"), "from-file\n");
        Section top = saved(
                "a: {env: KEY}\nb: {file: key.txt}\nc: hunter2\nd: {env: UNSET}".getBytes(StandardCharsets.UTF_8));

        assertThat(top.secret("a").map(Secret::value)).contains("from-environment");
        assertThat(top.secret("b").map(Secret::value)).contains("from-file");
        assertThat(top.secret("b").toString()).doesNotContain("from-file");
        assertThatThrownBy(() -> top.secret("c"))
                .hasMessageContaining("is a secret")
                .hasMessageNotContaining("hunter2");
        assertThatThrownBy(() -> top.secret("d")).hasMessageContaining("UNSET is not set");
    }

    @Test
    void aHugeOrDeeplyNestedFileIsRefused() {
        assertThatThrownBy(() -> saved(new byte[2 << 20])).hasMessageContaining("limit of 1 MiB");
        assertThatThrownBy(() -> parse("a: " + "[".repeat(100_000))).hasMessageContaining("nested more than 32 deep");
    }

    private Section saved(byte[] bytes) throws IOException {
        return ConfigurationFile.read(
                Files.write(folder.resolve("isoline.yaml"), bytes), Map.of("KEY", "from-environment"));
    }

    private static Section parse(String yaml) {
        return ConfigurationFile.parse(yaml, Map.of());
    }
}
