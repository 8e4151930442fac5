package org.isoline.alerting.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.util.Optional;
import org.isoline.alerting.Exchange;
import org.isoline.alerting.Story;
import org.isoline.alerting.channel.OutgoingPage;
import org.isoline.schemas.avro.Page;
import org.junit.jupiter.api.Test;

class ConsoleChannelTest {
    @Test
    void aPageIsOneLineThatCannotSteerTheTerminal() {
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        ConsoleChannel console = new ConsoleChannel(new PrintStream(printed, true, StandardCharsets.UTF_8));
        Story alarm = Story.elevation("ICU-7\u001b[2J");
        for (Page page : new Exchange("receivers: {out: {type: console}}")
                .hears(alarm.raised(), alarm.latched(), alarm.cleared())
                .pages()) {
            console.send(
                    new OutgoingPage(page, Optional.empty(), Optional.empty(), Optional.empty(), ZoneId.of("UTC")));
        }
        assertThat(printed.toString(StandardCharsets.UTF_8).lines())
                .containsExactly(
                        "09:19:10  PAGE  MEDIUM - ICU-7 [2J: ST up 0.41 mV in III for 40 s",
                        "09:19:10        Cleared - ICU-7 [2J: ST up 0.41 mV in III for 40 s");
    }
}
