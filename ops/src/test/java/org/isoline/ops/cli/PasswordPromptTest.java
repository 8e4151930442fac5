package org.isoline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;

class PasswordPromptTest {
    private static final String PASSWORD = "café au lait 2026";

    @Test
    void aPasswordIsTheSameHoweverAnEditorSavedIt() {
        for (String text : List.of(PASSWORD, PASSWORD + "\r\n", "\n" + PASSWORD + " \n\n", PASSWORD + "\r\n\u001a")) {
            assertThat(read(text, "UTF-8")).isEqualTo(PASSWORD);
            for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
                assertThat(read("\ufeff" + text, charset)).isEqualTo(PASSWORD);
            }
        }
    }

    @Test
    void whatWouldSetAPasswordThatNobodyCanTypeIsRefused() {
        assertThatThrownBy(() -> read(PASSWORD, "windows-1252")).hasMessageContaining("not UTF-8");
        assertThatThrownBy(() -> read("only plain letters", "UTF-16LE")).hasMessageContaining("save it as UTF-8");
        assertThatThrownBy(() -> read("one\ntwo", "UTF-8")).hasMessageContaining("on one line");
        assertThatThrownBy(() -> read("", "UTF-8")).hasMessageContaining("on one line");
    }

    private static String read(String text, String charset) {
        return PasswordPrompt.readFrom(new ByteArrayInputStream(text.getBytes(Charset.forName(charset))));
    }
}
