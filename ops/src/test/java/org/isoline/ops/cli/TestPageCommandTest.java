package org.isoline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.isoline.embedded.EmbeddedKafka;
import org.isoline.ops.drill.WebhookReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TestPageCommandTest {
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path folder;

    @Test
    void itRaisesAndClearsAMadeUpAlarmAtTheNamedReceiver() throws IOException {
        try (WebhookReceiver receiver = new WebhookReceiver()) {
            assertThat(testPage("Ward", receiver.url())).isZero();
            assertThat(receiver.pages())
                    .extracting(page -> page.type() + " " + page.text("bed"))
                    .containsExactly("alarm.raised TEST", "alarm.cleared TEST");
        }
    }

    @Test
    void itFailsWithTheCauseWhenNothingListens() throws IOException {
        assertThat(testPage("ward", "http://127.0.0.1:" + EmbeddedKafka.freePort()))
                .isEqualTo(1);
        assertThat(err.toString()).hasLineCount(1).contains("cannot connect");
    }

    @Test
    void itListsTheReceiversWhenTheNameIsUnknown() throws IOException {
        assertThat(testPage("wrad", "http://hooks.example")).isEqualTo(2);
        assertThat(err.toString()).contains("there are: ward");
    }

    private int testPage(String receiver, String url) throws IOException {
        Path file = Files.writeString(
                folder.resolve("isoline.yaml"), "paging: {receivers: {ward: {type: webhook, url: '" + url + "'}}}");
        return Isoline.commandLine()
                .setErr(new PrintWriter(err, true))
                .execute("test-page", receiver, "--config", file.toString());
    }
}
